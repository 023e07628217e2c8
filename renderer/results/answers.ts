import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Result, SavedDesign } from '../../engine/service/api.ts';
import type { Variable } from '../design/variable-rows.ts';
import { useDesigns, type DesignId } from '../stores/designs.ts';
import { useProject } from '../stores/project.ts';
import { useTasks, type CallControl } from '../stores/tasks.ts';
import type { CurvePoint } from './curve-chart.ts';

interface Curve {
  points: CurvePoint[];
  stopped: boolean;
}

/** These are saved in projects, and come with every announcement of one, so they hold only what is shown. */
interface Answers {
  sampleSize: Curve;
  strata: Curve;
  cultivated: Omit<Result<'compareWithCultivated'>, 'baseline'> & { baselineId: DesignId; furthestBehind?: string };
  otherModel: { variable: Variable; result: Result<'evaluateUnder'>[number] }[];
  otherItems: Result<'postStratify'> & { file: string };
}

type Known = Record<DesignId, Partial<Answers> | undefined>;

/** What the engine has worked out about each design on request. It is kept in the project. */
export const useAnswers = defineStore('answers', () => {
  const [project, designs, tasks] = [useProject(), useDesigns(), useTasks()];
  const known = shallowRef<Known>({});

  watch(
    () => project.openings,
    () => (known.value = (project.state?.view.answers ?? {}) as Known),
    { immediate: true, flush: 'sync' },
  );

  function about({ id }: SavedDesign): Partial<Answers> {
    return known.value[id] ?? {};
  }

  async function ask<Kind extends keyof Answers>(
    design: SavedDesign,
    kind: Kind,
    label: string,
    work: (control: CallControl) => Promise<Answers[Kind]>,
  ): Promise<Answers[Kind] | undefined> {
    const opening = project.openings;
    const answer = await tasks.run(label, work);
    if (!answer || project.openings !== opening) return undefined;
    const all: Known = { ...known.value, [design.id]: { ...about(design), [kind]: answer } };
    known.value = Object.fromEntries(designs.list.map(({ id }) => [id, all[id]]));
    project.saveView('answers', known.value);
    return answer;
  }

  return { about, ask };
});
