import { defineStore } from 'pinia';
import { computed, shallowReactive } from 'vue';
import { useMessages } from './messages.ts';

export interface Change {
  /** Completes "Undo …". */
  label: string;
  undo: () => unknown;
  redo: () => unknown;
}

/** The one undo stack of the window. */
export const useHistory = defineStore('history', () => {
  const done = shallowReactive<Change[]>([]);
  const undone = shallowReactive<Change[]>([]);
  const lastDone = computed(() => done.at(-1));
  const lastUndone = computed(() => undone.at(-1));

  /** Records a change that has just been made. */
  function record(change: Change): void {
    done.push(change);
    undone.length = 0;
  }

  async function replay(from: Change[], to: Change[], way: 'undo' | 'redo'): Promise<void> {
    const change = from.pop();
    if (!change) return;
    to.push(change);
    try {
      await change[way]();
    } catch (error) {
      useMessages().showError(error);
    }
  }

  function clear(): void {
    done.length = undone.length = 0;
  }

  return {
    lastDone,
    lastUndone,
    record,
    clear,
    undo: () => replay(done, undone, 'undo'),
    redo: () => replay(undone, done, 'redo'),
  };
});
