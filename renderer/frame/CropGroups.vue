<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { Result } from '../../engine/service/api.ts';
import AppButton from '../ui/AppButton.vue';
import { formatCodes, parseCodes } from './class-codes.ts';

type Catalogue = Result<'cdlClasses'>;
type Group = Catalogue['groups'][number];

const NAMES_SHOWN = 6;

const { classes, defaults } = defineProps<{ classes: Catalogue['classes']; defaults: Group[] }>();
const groups = defineModel<Group[]>({ required: true });
const byName = computed(() => classes.toSorted((a, b) => a.name.localeCompare(b.name)));

function describe({ codes }: Group): string {
  const names = classes.filter(({ code }) => codes.includes(code)).map(({ name }) => name);
  return (
    names.slice(0, NAMES_SHOWN).join(', ') +
    (names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '')
  );
}

function readCodes(group: Group, event: Event): void {
  const input = event.target as HTMLInputElement;
  const codes = parseCodes(input.value);
  input.setCustomValidity(codes ? '' : 'Type class codes from 1 to 255, such as 1, 5, 21-24.');
  if (codes) group.codes = codes;
  else input.reportValidity();
}

function addClass(event: Event): void {
  const select = event.target as HTMLSelectElement;
  const { code, name } = classes.find((candidate) => String(candidate.code) === select.value)!;
  const column = name
    .toLowerCase()
    .replace(/[^a-z]+/g, '_')
    .replace(/^_|_$/g, '');
  groups.value = [...groups.value, { name: column, codes: [code] }];
  select.value = '';
}
</script>

<template>
  <div class="row">
    <h3 class="grow">Crop groups</h3>
    <AppButton variant="quiet" @click="groups = defaults.map((group) => ({ ...group }))">Reset</AppButton>
    <select class="add" aria-label="Add a class as a new group" @change="addClass">
      <option value="" selected disabled>Add a class…</option>
      <option v-for="{ code, name } in byName" :key="code" :value="code">{{ name }} ({{ code }})</option>
    </select>
  </div>
  <ul>
    <li v-for="(group, index) in groups" :key="index">
      <input v-model.trim="group.name" required :aria-label="`Name of group ${index + 1}`" spellcheck="false" />
      <input
        class="figures"
        :value="formatCodes(group.codes)"
        required
        :aria-label="`Class codes of ${group.name}`"
        @change="readCodes(group, $event)"
      />
      <span class="help truncate" :title="describe(group)">{{ describe(group) }}</span>
      <AppButton
        variant="quiet"
        :icon="X"
        :label="`Remove ${group.name}`"
        @click="groups = groups.toSpliced(index, 1)"
      />
    </li>
  </ul>
  <p class="help">Each group makes a column a year, in acres. A double crop counts for both of its crops.</p>
</template>

<style scoped>
.add {
  width: 150px;
}
li {
  display: grid;
  grid-template-columns: 84px minmax(0, 3fr) minmax(0, 2fr) auto;
  align-items: center;
  gap: 8px;
  padding: 2px 0;
}
</style>
