const LABELS = new Map([
  ['sampleSize', 'Sample size'],
  ['minSample', 'Least sample'],
  ['maxStratumSize', 'Most units'],
  ['keepTogether', 'Keep together'],
  ['responseRate', 'Response rate'],
  ['spatialPenalty', 'Spatial penalty'],
  ['modelVariance', 'Model variance'],
  ['varianceScale', 'Variance scale'],
  ['frame.area', 'Area of a unit'],
  ['frame.badValues', 'Bad values'],
]);

/** The engine names a setting by its key in the design file. In the window it goes by its label. */
export function withSettingLabels(message: string): string {
  return message.replace(/(?<![\w"])(frame\.)?\w+/g, (word) => LABELS.get(word) ?? word);
}
