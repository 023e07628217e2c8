import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { sampleSchema, type SampleSettings } from '../../engine/design/design-file.ts';
import { formatCount } from '../../engine/display/format.ts';
import { engine } from '../host/host.ts';
import { follow } from '../map/follow.ts';
import { useDesigns } from '../stores/designs.ts';
import { useMessages } from '../stores/messages.ts';
import { useProject } from '../stores/project.ts';
import { useTasks } from '../stores/tasks.ts';

/** A field is undefined while its box holds no valid number. */
type SampleForm = Partial<Omit<SampleSettings, 'simulations'>>;

/** One leaves and one enters each year. */
const USUAL_REPLICATES = 5;

/** The shown design's sample, and the settings for the next draw. */
export const useSample = defineStore('sample', () => {
  const project = useProject();
  const designs = useDesigns();
  const tasks = useTasks();
  const form = ref<SampleForm>({});
  const tab = ref<string>();

  const hasSample = computed(() => designs.list.some(({ id, hasSample }) => id === designs.current?.id && hasSample));
  const latest = follow([() => project.state, () => designs.current?.id], () =>
    hasSample.value ? engine.getSample({ designId: designs.current!.id }) : undefined,
  );
  const sample = computed(() => (latest.value?.designId === designs.current?.id ? latest.value : undefined));

  /** What is typed meanwhile would give way to the settings that arrive. */
  const loading = computed(() => designs.currentId !== designs.current?.id || (hasSample.value && !sample.value));

  /** The drawn sample's settings, or else the design's. */
  const standing = computed((): SampleForm => {
    const own = designs.current?.settings.sample ?? sampleSchema.parse({ replicates: USUAL_REPLICATES });
    const drawn = sample.value;
    return {
      method: drawn?.method ?? own.method ?? (project.frame?.hasLocations ? 'lpm' : 'srs'),
      replicates: drawn?.replicates ?? own.replicates,
      reserves: drawn?.reservesPerStratum ?? own.reserves,
      years: drawn && drawn.replicates > 1 ? drawn.years : own.years,
      seed: drawn?.seed ?? own.seed ?? designs.current?.settings.seed,
    };
  });
  const valid = computed(() => Object.values(form.value).every((value) => value !== undefined));
  const changed = computed(() => JSON.stringify(form.value) !== JSON.stringify(standing.value));
  watch(
    () => JSON.stringify([project.state?.path, designs.current?.id, standing.value]),
    () => (form.value = { ...standing.value }),
    { immediate: true },
  );

  async function draw(): Promise<void> {
    const { id: designId, name, sampleSize } = designs.current!;
    const replace = hasSample.value;
    // The same settings would only give the same sample.
    const settings = replace && !changed.value ? { ...form.value, seed: form.value.seed! + 1 } : form.value;
    if (replace) {
      const sameUnits = settings.seed === sample.value?.seed && settings.method === sample.value?.method;
      const outcome = sameUnits
        ? 'The first year keeps the same units, but their replicates, the reserves and the later years may change.'
        : `A new draw, with seed ${settings.seed}, takes its place.`;
      const text = `${name} has a sample of ${formatCount(sampleSize, 'unit')}. ${outcome} To keep both, duplicate the design first.`;
      if (!(await useMessages().confirm({ title: 'Replace the sample?', text, action: 'Replace' }))) return;
    }
    await tasks.run('Drawing the sample', (control) => engine.drawSample({ designId, settings, replace }, control));
  }

  async function simulate(draws: number): Promise<void> {
    const designId = designs.current!.id;
    tab.value = 'simulation';
    await tasks.run('Simulating draws', (control) => engine.simulateSample({ designId, draws }, control));
  }

  return { sample, hasSample, loading, form, valid, changed, tab, draw, simulate };
});
