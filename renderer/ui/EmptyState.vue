<template>
  <div class="stack empty muted"><slot /></div>
</template>

<style scoped>
.empty {
  align-items: center;
  justify-content: center;
  max-width: 460px;
  min-height: 100%;
  margin: auto;
  padding: 16px;
  text-align: center;
}
</style>
