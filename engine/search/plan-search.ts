import type { DesignInputs } from '../design/report/describe-design.ts';
import type { ForecastPlan } from './forecast/plan-forecast.ts';
import type { SearchControl } from './search-control.ts';
import { solve } from './solve.ts';

export type SearchPlan = Omit<ForecastPlan, 'report'> & Partial<Pick<ForecastPlan, 'report'>>;

/** What to search and what to judge the result on: the problem itself, unless a forecast takes its place. */
export async function planSearch(
  { settings, columns, problem }: DesignInputs,
  control: SearchControl,
): Promise<SearchPlan> {
  if (!settings.forecast) return { problem, judged: problem };
  const { planForecast } = await import('./forecast/plan-forecast.ts');
  return planForecast(columns.frame, problem, control, solve);
}
