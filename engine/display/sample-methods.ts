export const SAMPLE_METHOD_NAMES = {
  lpm: 'Local pivotal',
  systematic: 'Systematic',
  srs: 'Simple random',
} as const;
