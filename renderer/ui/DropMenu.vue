<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';

export interface MenuItem {
  label: string;
  hint?: string;
  disabled?: boolean;
  /** Starts a new group of items. */
  separated?: boolean;
  run: () => unknown;
}

const { align = 'end' } = defineProps<{ items: readonly MenuItem[]; align?: 'start' | 'end' }>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal to="main">
      <DropdownMenuContent class="floating drop-menu" :align="align" :side-offset="4" :collision-padding="8">
        <template v-for="item in items" :key="item.label">
          <DropdownMenuSeparator v-if="item.separated" class="separator" />
          <DropdownMenuItem class="row item" :disabled="item.disabled" @select="item.run()">
            <span class="grow">{{ item.label }}</span>
            <span v-if="item.hint" class="help">{{ item.hint }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.drop-menu {
  z-index: 30;
  min-width: 160px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 4px;
  overflow: auto;
  outline: 0;
}
.drop-menu .item {
  gap: 24px;
  padding: 5px 8px;
  border-radius: 4px;
  outline: 0;
  cursor: default;
}
.drop-menu .item[data-highlighted] {
  background: var(--accent-soft);
}
.drop-menu .item[data-disabled] {
  opacity: 0.5;
}
.drop-menu .separator {
  margin: 4px 0;
  border-top: 1px solid var(--border);
}
</style>
