import type { Draft } from '../../engine/service/api.ts';
import { useDraft } from '../stores/draft.ts';

/** The draft's keys as properties that v-model can write to. */
export function useDraftFields(): Draft {
  const draft = useDraft();
  return new Proxy<Draft>(
    {},
    {
      get: (_, key) => draft.settings[key as keyof Draft],
      set(_, key, value) {
        draft.change({ [key]: value });
        return true;
      },
    },
  );
}
