<script setup lang="ts">
defineProps<{ label: string }>();
</script>

<template>
  <div class="data-table" role="region" :aria-label="label" tabindex="0">
    <table :aria-label="label">
      <slot />
    </table>
  </div>
</template>

<style>
.data-table {
  position: relative;
  min-width: 0;
  min-height: 0;
  max-height: 100%;
  overflow: auto;
  outline-offset: -2px;
}
.data-table table {
  font-size: 12px;
}
.data-table :is(th, td) {
  height: 28px;
  padding: 0 8px;
  border-bottom: 1px solid var(--border);
  text-align: left;
  white-space: nowrap;
}
.data-table caption {
  padding: 4px 8px;
  caption-side: bottom;
  text-align: left;
}
.data-table thead {
  position: sticky;
  z-index: 1;
  top: 0;
  background: var(--surface);
}
.data-table thead th {
  color: var(--text-muted);
  font-weight: 500;
}
.data-table th.truncate {
  max-width: 140px;
}
.data-table :is(tbody, tfoot) th,
.data-table tfoot td {
  font-weight: 500;
}
.data-table tfoot :is(th, td) {
  border-bottom: 0;
}
.data-table tbody tr:hover {
  background: var(--surface-sunken);
}
.data-table tbody tr.selected {
  background: var(--accent-soft);
}
.data-table .number {
  font-variant-numeric: tabular-nums;
  text-align: right;
}
</style>
