<script setup lang="ts">
import { X } from '@lucide/vue';
import { onMounted, useId, useTemplateRef } from 'vue';
import AppButton from './AppButton.vue';

/** `action` names the button that submits, beside Cancel. For other buttons, fill the `actions` slot. */
defineProps<{ title: string; action?: string; wide?: boolean }>();
const emit = defineEmits<{ close: []; submit: [] }>();
const dialog = useTemplateRef('dialog');
const titleId = useId();

onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" class="floating" :class="{ wide }" :aria-labelledby="titleId" @close="emit('close')">
    <form @submit.prevent="emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="stack body"><slot /></div>
      <div v-if="action || $slots.actions" class="row actions">
        <slot name="actions">
          <AppButton @click="emit('close')">Cancel</AppButton>
          <AppButton type="submit" variant="primary">{{ action }}</AppButton>
        </slot>
      </div>
      <AppButton class="close" variant="quiet" :icon="X" label="Close" @click="dialog?.close()" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  width: 460px;
  padding: 0;
  color: inherit;
}
dialog.wide {
  width: 760px;
}
dialog::backdrop {
  background: rgb(10 14 12 / 45%);
}
form {
  display: flex;
  flex-direction: column;
  max-height: 86vh;
}
h2 {
  padding: 16px 52px 8px 20px;
  font-size: 15px;
}
.body {
  padding: 4px 20px 20px;
  overflow: auto;
  overflow-wrap: anywhere;
}
.actions {
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--border);
}
.close {
  position: absolute;
  top: 12px;
  right: 12px;
}
</style>
