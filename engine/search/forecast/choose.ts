import type { ForecastReport } from '../../design/forecast/forecast-report.ts';
import type { TrialScore } from './score-trials.ts';

/** The forecast must lower the missed CVs by this share. A smaller gain is within the trials' own noise. */
const CLEAR_GAIN = 0.01;

/** Chooses by the excess over the targets in the years left out, and by the norm where neither way has any. */
export function choose(
  forecast: TrialScore,
  past: TrialScore,
  smallest: boolean,
): Pick<ForecastReport, 'choice' | 'explanation'> {
  const [ours, theirs] = [forecast.excess, past.excess].map((excess) => excess.toFixed(4));
  const excesses = `The total excess over the targets was ${ours} with the forecast and ${theirs} with the fit to the past`;
  if (smallest) {
    return {
      choice: 'forecast',
      explanation: `${excesses}, at the same sample size. The sample is the smallest that meets each target both in the fitted years and, with a margin, in the forecast.`,
    };
  }
  if (forecast.excess === 0 && past.excess === 0) {
    return {
      choice: 'forecast',
      explanation:
        'Neither missed a target. The design is made for the forecast, which also allows for change in the years ahead.',
    };
  }
  const gain = past.excess - forecast.excess;
  if (forecast.excess === 0 || gain > CLEAR_GAIN * forecast.exposure) {
    return { choice: 'forecast', explanation: `${excesses}, so the design is made for the forecast.` };
  }
  const reason = gain > 0 ? 'That gain is too small to rely on' : 'The forecast did no better';
  return { choice: 'past', explanation: `${excesses}. ${reason}, so the design is fitted to the past years.` };
}
