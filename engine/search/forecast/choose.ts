import type { ForecastReport } from '../../design/forecast/forecast-report.ts';
import type { TrialScore } from './score-trials.ts';

/** The forecast gives up no crop's precision by design, so a loss this small in the trials is taken for a tie. */
const TIE = 0.0005;
/** A CV that is over its target adds all its noise to the excess, so the forecast must gain this share of it. */
const NOISE = 0.02;

/** The forecast, unless the years left out speak against it. */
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
  if (gain >= NOISE * forecast.exposure - TIE) {
    const reason =
      gain > 0
        ? ', so the design is made for the forecast'
        : '. That is a tie, and the design is made for the forecast, which allows for change in the years ahead';
    return { choice: 'forecast', explanation: `${excesses}${reason}.` };
  }
  const reason = gain > 0 ? 'That gain is too small to rely on' : 'The forecast did no better';
  return { choice: 'past', explanation: `${excesses}. ${reason}, so the design is fitted to the past years.` };
}
