export { compareWithCultivated, type CultivatedComparison } from './questions/compare-with-cultivated.ts';
export { evaluateUnder, pinUnits } from './questions/existing-design.ts';
export { precisionCurve, type CurveAxis, type CurvePoint } from './questions/precision-curve.ts';
