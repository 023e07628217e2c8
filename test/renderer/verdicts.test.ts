import { expect, test } from 'vitest';
import { designFileSchema } from '../../engine/design/design-file.ts';
import type { Design, VariableResult } from '../../engine/design/design.ts';
import { cropVerdicts } from '../../engine/design/report/crop-verdicts.ts';
import { adviceOn } from '../../renderer/results/advice.ts';
import { headlineOf, remarksOn } from '../../renderer/results/verdicts.ts';

/** A design for corn with a target of 1%, and these CVs in successive years. */
function designWith(fitted: number[], heldOut: number[] = [], more: Partial<Design> = {}, settings = {}): Design {
  const results = [...fitted, ...heldOut].map((cv, index): VariableResult => {
    const year = 2008 + index;
    return { column: `corn_${year}`, crop: 'corn', year, cv, total: 1, target: 0.01, hard: false, met: cv <= 0.01 };
  });
  const [variables, evaluation] = [results.slice(0, fitted.length), results.slice(fitted.length)];
  const file = { frame: { path: 'a.csv' }, variables: variables.map(({ column, target }) => ({ column, target })) };
  const parsed = designFileSchema.parse({ ...file, ...settings });
  return {
    settings: parsed,
    variables,
    evaluation,
    crops: cropVerdicts(variables, evaluation),
    sampleSize: 100,
    ...more,
  } as Design;
}

const remarks = (design: Design): string[] => remarksOn(design, design.crops[0]);
const forecastOf = (anticipatedCv: number): Design['forecast'] => ({
  choice: 'forecast',
  explanation: '',
  trials: [],
  crops: [{ crop: 'corn', target: 0.01, anticipatedCv, leftOut: [] }],
});

test('a design that meets its target in every year needs no remark and no advice', () => {
  const design = designWith([0.009, 0.01], [0.0095]);
  expect(headlineOf(design)).toMatchObject({ level: 'good', title: 'The target is met' });
  expect([remarks(design), adviceOn(design)]).toEqual([[], undefined]);
});

test("NASS's rounding is mentioned and never turns a miss into a pass", () => {
  expect(headlineOf(designWith([0.0147]))).toMatchObject({ level: 'error', title: 'The target is missed' });
  expect(remarks(designWith([0.0147]))).toEqual(['Passes by NASS rounding.']);
  expect(remarks(designWith([0.0158]))).toEqual([]);
});

test('a target that is met only on average names the years over it', () => {
  const design = designWith([0.008, 0.011]);
  expect(headlineOf(design).title).toBe('The target is met on average');
  expect(remarks(design)).toEqual(['Over the target in 2009.']);
});

test('a miss in one domain is a miss, whatever the overall CV', () => {
  const { variables } = designWith([0.02]);
  const design = designWith([0.009], [], {
    domains: [{ name: 'SD', units: 9, sampleSize: 4, objective: 1, variables, evaluation: [] }],
  });
  expect(headlineOf(design).level).toBe('error');
  expect(remarks(design)).toEqual(['Missed in domain SD, at 2.00%.']);
});

test('a hard target that is missed is named', () => {
  const design = designWith([0.02]);
  expect(headlineOf(design).detail).toBeUndefined();
  design.variables[0].hard = true;
  expect(headlineOf(design).detail).toBe('The hard target for Corn could not be met.');
});

test('a forecast design is judged on the years to come', () => {
  const shortfall = { binding: ['corn'], sampleSizeNeeded: 120 };
  expect(headlineOf(designWith([0.009], [], { forecast: forecastOf(0.011), shortfall })).level).toBe('error');
  expect(headlineOf(designWith([0.011], [], { forecast: forecastOf(0.009) })).level).toBe('good');
});

test('a fit that fades is offered the forecast, and after that a margin', () => {
  const design = designWith([0.01, 0.01, 0.01], [0.011]);
  expect(headlineOf(design).title).toBe('1 target is met only in the fitted years');
  expect(adviceOn(design)?.fix?.patch).toEqual({ forecast: true });
  const { patch } = adviceOn(designWith([0.01, 0.01, 0.01], [0.011], {}, { forecast: true }))!.fix!;
  expect(patch.variables!.map(({ target }) => target)).toEqual([0.009, 0.009, 0.009]);
});

test('a shortfall is cured by the sample size, or by the budget where there is one', () => {
  const fix = (shortfall: object, settings = {}) =>
    adviceOn(designWith([0.02], [], { shortfall: { binding: ['corn_2008'], ...shortfall } }, settings))?.fix?.patch;
  expect(fix({ sampleSizeNeeded: 380 })).toEqual({ sampleSize: 380 });
  expect(fix({ sampleSizeNeeded: 90, budgetNeeded: 5400.2 }, { budget: 5000 })).toEqual({ budget: 5401 });
  expect(fix({})).toBeUndefined();
});

test('a design with room to spare is offered the smallest sample, unless it is that already', () => {
  expect(adviceOn(designWith([0.008]))?.fix?.patch).toEqual({ sampleSize: 'smallest' });
  expect(adviceOn(designWith([0.008], [], {}, { sampleSize: 'smallest' }))).toBeUndefined();
});
