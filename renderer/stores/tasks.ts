import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import { useMessages } from './messages.ts';

export interface Task {
  label: string;
  stage?: string;
  fraction?: number;
  cancel: () => void;
}

/** The second argument of an engine call. */
export interface CallControl {
  signal: AbortSignal;
  onProgress: (fraction: number, stage: string) => void;
}

/** The engine's long tasks, each shown in the title bar with its progress and a cancel button. */
export const useTasks = defineStore('tasks', () => {
  const messages = useMessages();
  const running = shallowReactive<Task[]>([]);
  const current = computed(() => running.at(-1));
  const busy = computed(() => running.length > 0);

  /** Resolves with undefined when the work is cancelled, or fails and its error has been shown. */
  async function run<T>(label: string, work: (control: CallControl) => Promise<T>): Promise<T | undefined> {
    const controller = new AbortController();
    const task = shallowReactive<Task>({ label, cancel: () => controller.abort() });
    messages.dismissErrors();
    running.push(task);
    try {
      return await work({
        signal: controller.signal,
        onProgress: (fraction, stage) => Object.assign(task, { fraction, stage }),
      });
    } catch (error) {
      messages.showError(error);
      return undefined;
    } finally {
      running.splice(running.indexOf(task), 1);
    }
  }

  function cancelAll(): void {
    for (const task of running) task.cancel();
  }

  return { current, busy, run, cancelAll };
});
