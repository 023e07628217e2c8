<script setup lang="ts">
import { computed, onMounted, ref, useTemplateRef } from 'vue';
import { useDraft } from '../stores/draft.ts';
import RoleCell from './RoleCell.vue';
import TargetInput from './TargetInput.vue';
import { roleOf, USUAL_TARGET, variablesOf, withRoles, type Role, type VariableRow } from './variable-rows.ts';

const { rows, heading } = defineProps<{ rows: VariableRow[]; heading: string }>();
const NEXT_ROLE = { off: 'fitted', fitted: 'heldOut', heldOut: 'off' } as const;
const draft = useDraft();
const years = computed(() => [...new Set(rows.flatMap(({ cells }) => cells.map(({ year }) => year)))].sort());
/** The one cell that Tab stops at. The arrow keys move among the others. */
const focused = ref<string>();
const tabStop = computed(() => {
  const columns = rows.flatMap(({ cells }) => cells.map(({ column }) => column));
  return columns.find((column) => column === focused.value) ?? columns[0];
});
/** So that a crop which is ticked again gets its own target back. */
const lastTargets = new Map<string, number | undefined>();

const scroller = useTemplateRef('scroller');
// Where the years do not all fit, the latest matter most.
onMounted(() => scroller.value!.scrollTo({ left: scroller.value!.scrollWidth }));

const columnOf = (row: VariableRow, year?: number): string | undefined =>
  row.cells.find((cell) => cell.year === year)?.column;
const isChosen = (row: VariableRow): boolean => variablesOf(draft.settings, row).length > 0;

function yearRole(year?: number): Role {
  const roles = rows.map((row) => roleOf(draft.settings, columnOf(row, year) ?? ''));
  return roles.find((role) => role !== 'off') ?? 'off';
}

function assign(changed: VariableRow[], roleFor: (cell: VariableRow['cells'][number]) => Role | undefined): void {
  let next = draft.settings;
  for (const row of changed) {
    if (isChosen(row)) lastTargets.set(row.key, variablesOf(next, row)[0].target);
    const roles = new Map(row.cells.map((cell) => [cell.column, roleFor(cell) ?? roleOf(next, cell.column)]));
    next = withRoles(next, row, roles, lastTargets.get(row.key) ?? USUAL_TARGET);
  }
  draft.replace(next);
}

function cycleCell(row: VariableRow, year?: number): void {
  assign([row], (cell) => (cell.year === year ? NEXT_ROLE[roleOf(draft.settings, cell.column)] : undefined));
}

function cycleYear(year?: number): void {
  const role = NEXT_ROLE[yearRole(year)];
  assign(rows.some(isChosen) ? rows.filter(isChosen) : rows, (cell) => (cell.year === year ? role : undefined));
}

function toggleRow(row: VariableRow): void {
  const followsYears = row.cells.some(({ year }) => year !== undefined && yearRole(year) !== 'off');
  if (isChosen(row)) assign([row], () => 'off');
  else assign([row], ({ year }) => (followsYears ? yearRole(year) : 'fitted'));
}

function moveFocus(event: KeyboardEvent): void {
  const move = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
  const cell = (event.target as Element).closest<HTMLTableCellElement>('.year');
  if (!move || !cell) return;
  event.preventDefault();
  const lines = cell.closest('table')!.rows;
  let [line, place] = [cell.closest('tr')!.rowIndex, cell.cellIndex];
  let next: HTMLTableCellElement | undefined;
  do next = lines[(line += move[0])]?.cells[(place += move[1])];
  while (next && !next.querySelector('button'));
  next?.querySelector('button')?.focus();
}
</script>

<template>
  <div ref="scroller" class="grid">
    <table :aria-label="`${heading}s and their targets`" @keydown="moveFocus">
      <thead>
        <tr>
          <th scope="col" class="name">{{ heading }}</th>
          <th v-for="year in years" :key="year ?? 'none'" scope="col" class="year figures">
            <button
              v-if="year"
              type="button"
              tabindex="-1"
              :aria-label="`${year}, all crops`"
              :title="`${year}: click to change every crop`"
              @click="cycleYear(year)"
            >
              {{ years.length > 4 ? String(year).slice(2) : year }}
            </button>
            <template v-else>Use</template>
          </th>
          <th scope="col" class="target">CV %</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row.key">
          <th scope="row" class="name">
            <label class="row" :title="row.name">
              <input type="checkbox" :checked="isChosen(row)" @change="toggleRow(row)" />
              <span class="truncate">{{ row.name }}</span>
            </label>
          </th>
          <td v-for="year in years" :key="year ?? 'none'" class="year">
            <RoleCell
              v-if="columnOf(row, year)"
              :state="roleOf(draft.settings, columnOf(row, year)!)"
              :name="year ? `${row.name} ${year}` : row.name"
              :tabindex="columnOf(row, year) === tabStop ? 0 : -1"
              @focus="focused = columnOf(row, year)"
              @click="cycleCell(row, year)"
            />
          </td>
          <td class="target"><TargetInput :row="row" /></td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.grid {
  margin: 0 -3px;
  overflow-x: auto;
  scroll-padding: 0 64px 0 112px;
}
table {
  font-size: 12px;
}
th,
td {
  padding: 0;
}
thead th {
  height: 22px;
  color: var(--text-muted);
  font-size: 11px;
}
thead button {
  width: 100%;
  padding: 2px;
  border-radius: 4px;
}
thead button:hover {
  background: var(--surface-hover);
}
.name,
.target {
  position: sticky;
  padding: 0 3px;
  background: var(--surface);
}
.name {
  left: 0;
  width: 100%;
  min-width: 106px;
  max-width: 0;
  text-align: left;
}
.name label {
  gap: 6px;
}
.target {
  right: 0;
  padding-left: 8px;
  text-align: right;
}
</style>
