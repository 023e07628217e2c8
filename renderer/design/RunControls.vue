<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import type { FrameSettings } from '../../engine/design/design-file.ts';
import { useDraft } from '../stores/draft.ts';
import { useSearch } from '../stores/search.ts';
import { useTasks } from '../stores/tasks.ts';
import AppButton from '../ui/AppButton.vue';
import NoticeBox from '../ui/NoticeBox.vue';

const draft = useDraft();
const search = useSearch();
const tasks = useTasks();

async function settleBadValues(badValues: FrameSettings['badValues']): Promise<void> {
  draft.change({ frame: { ...draft.settings.frame, badValues } });
  await search.runDraft();
}
</script>

<template>
  <NoticeBox v-if="search.refusal" class="refusal" role="alert" level="error">
    {{ search.refusal.message }}
    <template v-if="search.refusal.question?.option === 'badValues'" #actions>
      <AppButton @click="settleBadValues('zero')">Use 0</AppButton>
      <AppButton @click="settleBadValues('exclude')">Leave those units out</AppButton>
    </template>
  </NoticeBox>
  <AppButton v-if="search.running" class="run" :icon="Square" @click="tasks.cancelAll()">
    Stop and keep the best so far
  </AppButton>
  <AppButton
    v-else
    class="run"
    type="submit"
    form="design-settings"
    variant="primary"
    :icon="Play"
    :disabled="tasks.busy"
  >
    Run the design
  </AppButton>
</template>

<style scoped>
.run {
  --control-height: 32px;
}
.refusal {
  max-height: 40vh;
  overflow: auto;
  white-space: pre-line;
}
</style>
