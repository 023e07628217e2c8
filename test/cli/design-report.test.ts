import { expect, test } from 'vitest';
import { designReport } from '../../engine/cli/design-report.ts';
import type { Design } from '../../engine/design/design.ts';
import { SMALL_SAMPLE, smallDesign, smallFrame } from '../project/small-project.ts';

test.each([true, false])('a shortfall is put down to the forecast only if the fitted years meet (%s)', (met) => {
  const design = {
    ...smallDesign(),
    variables: [{ column: 'corn_2011', target: 0.05, cv: met ? 0.04 : 0.06, met }],
    forecast: { explanation: 'Used.', crops: [] },
    shortfall: { binding: ['corn (forecast)'], sampleSizeNeeded: 9 },
  } as unknown as Design;
  const report = designReport({ frame: smallFrame(), design, sample: SMALL_SAMPLE, notes: [], refusals: [] });
  expect(report).toContain('A sample of 9 would meet every target');
  expect(report.includes('a CV anticipated for the years to come is over')).toBe(met);
});
