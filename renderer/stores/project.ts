import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { ProjectState } from '../../engine/service/api.ts';
import { engine, host } from '../host/host.ts';
import { useHistory } from './history.ts';
import { useMessages } from './messages.ts';

/** The open project, as the engine last announced it. */
export const useProject = defineStore('project', () => {
  const state = shallowRef<ProjectState>();
  /** False until the engine has said whether a project is open. */
  const known = ref(false);
  const frame = computed(() => state.value?.frame);
  const hasMap = computed(() => Boolean(frame.value?.hasPolygons || frame.value?.hasLocations));

  host.onProject((next) => {
    if (next?.path !== state.value?.path) {
      useHistory().clear();
      for (const note of next?.notes ?? []) useMessages().show(note.text, note.level);
    }
    state.value = next ?? undefined;
    known.value = true;
  });

  /** Keeps some of the window's own state in the project. It comes back in `state.view`. */
  function saveView(key: string, value: unknown): void {
    if (state.value) engine.saveView({ key, value }).catch(useMessages().showError);
  }

  return { state, known, frame, hasMap, saveView };
});
