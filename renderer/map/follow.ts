import { shallowRef, type ShallowRef, watch } from 'vue';
import { useMessages } from '../stores/messages.ts';

/**
 * The engine's answer to a question that depends on other state. It is asked again whenever one of `inputs` changes,
 * and an answer that comes too late is dropped. The last answer stays until the next one is here.
 */
export function follow<T>(inputs: (() => unknown)[], ask: () => Promise<T> | undefined): ShallowRef<T | undefined> {
  const answer = shallowRef<T>();
  watch(
    inputs,
    async (_now, _before, onCleanup) => {
      let stale = false;
      onCleanup(() => (stale = true));
      const asked = ask();
      if (!asked) return void (answer.value = undefined);
      const result = await asked.catch((error) => void (stale || useMessages().showError(error)));
      if (!stale) answer.value = result;
    },
    { immediate: true },
  );
  return answer;
}
