<script setup lang="ts">
import { computed, ref } from 'vue';
import type { CdlCatalogue, TypedCropGroup } from '../../engine/service/calls/frame-cdl-calls.ts';
import AppButton from '../ui/AppButton.vue';
import CropGroupRow from './CropGroupRow.vue';

const { catalogue } = defineProps<{ catalogue: CdlCatalogue }>();
const groups = defineModel<TypedCropGroup[]>({ required: true });
const classes = computed(() => catalogue.classes.toSorted((a, b) => a.name.localeCompare(b.name)));
const chosen = ref('');

function addClass(): void {
  const { name } = catalogue.classes.find(({ code }) => String(code) === chosen.value)!;
  groups.value = [
    ...groups.value,
    {
      name: name
        .toLowerCase()
        .match(/[a-z]+/g)!
        .join('_'),
      codes: chosen.value,
    },
  ];
  chosen.value = '';
}
</script>

<template>
  <div class="row">
    <h3 class="grow">Crop groups</h3>
    <AppButton variant="quiet" @click="groups = catalogue.defaults.map((group) => ({ ...group }))">Reset</AppButton>
    <select v-model="chosen" class="classes" aria-label="Class to add">
      <option value="" disabled>Another class…</option>
      <option v-for="{ code, name } in classes" :key="code" :value="String(code)">{{ name }} ({{ code }})</option>
    </select>
    <AppButton :disabled="!chosen" @click="addClass">Add as a group</AppButton>
  </div>
  <ul>
    <CropGroupRow
      v-for="(group, index) in groups"
      :key="index"
      v-model:name="group.name"
      v-model:codes="group.codes"
      :place="index + 1"
      @remove="groups = groups.toSpliced(index, 1)"
    />
  </ul>
  <p class="help">A group lists codes or names of classes, and makes a column of acres for each year.</p>
</template>

<style scoped>
.classes {
  width: 150px;
}
</style>
