<script setup lang="ts">
import { computed } from 'vue';
import type { FrameState } from '../../engine/service/api.ts';
import { useTasks } from '../stores/tasks.ts';
import AppButton from '../ui/AppButton.vue';
import { formatCount } from '../../engine/display/format.ts';
import FormField from '../ui/FormField.vue';
import NoticeBox from '../ui/NoticeBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import { useFrame } from './frame-store.ts';

const { frame } = defineProps<{ frame: FrameState }>();
const store = useFrame();
const tasks = useTasks();

const choices = computed(() => [
  ...(frame.idColumn === undefined ? [] : [frame.idColumn]),
  ...frame.columns.map(({ name }) => name),
]);

async function choose(event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  await store.chooseId(select.value || undefined);
  // A column that was refused must not stay in the box.
  select.value = frame.idColumn ?? '';
}
</script>

<template>
  <PanelSection>
    <FormField label="Id column" help="It names each unit in every export, and matches the rows of a joined table.">
      <select :value="frame.idColumn ?? ''" @change="choose">
        <option value="">Row number</option>
        <option v-for="name in choices" :key="name" :value="name">{{ name }}</option>
      </select>
    </FormField>
    <NoticeBox v-if="store.summary?.extraPieces" level="warning">
      Some sections come in pieces, and each piece would be sampled on its own. Merging them leaves
      {{ formatCount(frame.units - store.summary.extraPieces, 'unit') }}.
      <template #actions>
        <AppButton :disabled="tasks.busy" @click="store.mergePieces">Merge the pieces</AppButton>
      </template>
    </NoticeBox>
  </PanelSection>
</template>
