import { METHODS } from './methods.ts';

const LABELS = new Map([
  ['sampleSize', 'Sample size'],
  ['minSample', 'Least sample'],
  ['maxStratumSize', 'Most units'],
  ['keepTogether', 'Keep together'],
  ['responseRate', 'Response rate'],
  ['spatialPenalty', 'Spatial penalty'],
  ['modelVariance', 'Model variance'],
  ['varianceScale', 'Variance scale'],
  ['method.columns', 'Cultivated acres'],
  ['frame.area', 'Area of a unit'],
  ['frame.badValues', 'Bad values'],
]);

/** These keys are plain words too, so they stand for a setting only at the head of a sentence. */
const OPENING_LABELS = new Map([
  ['strata', 'Number of strata'],
  ['budget', 'Total budget'],
  ['fixed', 'Fixed strata'],
]);

const METHOD_LABELS = new Map(Object.entries(METHODS).map(([name, { label }]) => [name, label]));

/** The engine names a setting by its key in the design file. In the window it goes by its label. */
export function withSettingLabels(message: string): string {
  return message
    .replace(/^Settings: /, '')
    .replace(/^\w+(?= is | cannot )/, (word) => OPENING_LABELS.get(word) ?? word)
    .replace(/(?<=\b[Mm]ethod ")\w+(?=")/g, (name) => METHOD_LABELS.get(name) ?? name)
    .replace(/(?<![\w"])(frame\.|method\.)?\w+/g, (word) => LABELS.get(word) ?? word);
}
