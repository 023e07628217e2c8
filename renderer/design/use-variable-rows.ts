import { computed, type ComputedRef } from 'vue';
import { useDraft } from '../stores/draft.ts';
import { useProject } from '../stores/project.ts';
import { chosenVariables, groupColumns, singleRow, type VariableRow } from './variable-rows.ts';

interface VariableRows {
  crops: ComputedRef<VariableRow[]>;
  /** Chosen variables that belong to no crop. */
  singles: ComputedRef<VariableRow[]>;
  /** Numeric columns that belong to no crop, and are not chosen. */
  unused: ComputedRef<string[]>;
}

export function useVariableRows(): VariableRows {
  const [project, draft] = [useProject(), useDraft()];
  const groups = computed(() => groupColumns(project.frame?.columns ?? []));
  const chosen = computed(() => new Set(chosenVariables(draft.settings).map(({ column }) => column)));
  const crops = computed(() => groups.value.crops);
  const inCrop = (name: string): boolean =>
    crops.value.some(({ cells }) => cells.some(({ column }) => column === name));
  const place = (name: string): number => groups.value.others.indexOf(name);
  return {
    crops,
    singles: computed(() =>
      [...chosen.value]
        .filter((column) => !inCrop(column))
        .sort((a, b) => place(a) - place(b) || a.localeCompare(b))
        .map(singleRow),
    ),
    unused: computed(() => groups.value.others.filter((column) => !chosen.value.has(column))),
  };
}
