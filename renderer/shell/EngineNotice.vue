<script setup lang="ts">
import { ref } from 'vue';
import { host } from '../host/host.ts';
import { useMessages } from '../stores/messages.ts';
import NoticeBox from '../ui/NoticeBox.vue';

const messages = useMessages();
const trouble = ref<{ level: 'warning' | 'error'; text: string }>();

host.onEngine((status, message) => {
  if (status === 'ready' && trouble.value) {
    const restarted =
      'The engine stopped and was restarted. Your work is saved. Anything that was running must be run again.';
    messages.show(message || restarted, message ? 'error' : 'warning');
  }
  if (status === 'ready') trouble.value = undefined;
  else if (status === 'restarting') trouble.value = { level: 'warning', text: 'The engine stopped. Restarting it…' };
  else trouble.value = { level: 'error', text: message };
});
</script>

<template>
  <NoticeBox v-if="trouble" role="alert" :level="trouble.level">{{ trouble.text }}</NoticeBox>
</template>

<style scoped>
.notice[role='alert'] {
  padding-left: 24px;
  border-radius: 0;
}
</style>
