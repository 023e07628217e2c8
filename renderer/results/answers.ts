import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { Result, SavedDesign } from '../../engine/service/api.ts';
import type { Variable } from '../design/variable-rows.ts';
import { useTasks, type CallControl } from '../stores/tasks.ts';

interface Answers {
  sampleSize: Result<'precisionCurve'>;
  strata: Result<'precisionCurve'>;
  cultivated: Result<'compareWithCultivated'>;
  otherModel: { variable: Variable; result: Result<'evaluateUnder'>[number] }[];
  otherItems: Result<'postStratify'>;
}

/** What the engine has worked out about each design on request, kept so that it is still there after a look elsewhere. */
export const useAnswers = defineStore('answers', () => {
  const known = shallowReactive(new Map<string, Partial<Answers>>());
  const keyOf = ({ id, createdAt }: SavedDesign): string => `${id} ${createdAt}`;

  function about(design: SavedDesign): Partial<Answers> {
    return known.get(keyOf(design)) ?? {};
  }

  async function ask<Kind extends keyof Answers>(
    design: SavedDesign,
    kind: Kind,
    label: string,
    work: (control: CallControl) => Promise<Answers[Kind]>,
  ): Promise<Answers[Kind] | undefined> {
    const answer = await useTasks().run(label, work);
    if (answer) known.set(keyOf(design), { ...about(design), [kind]: answer });
    return answer;
  }

  return { about, ask };
});
