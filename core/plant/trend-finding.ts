import { FEWEST_EARLIER, isWithin } from './control-limits';
import { present } from '../numerics/present';
import { intervalText, withInterval } from '../report/quantity-text';
import { figures, percent, withUnit } from '../text/numbers';
import { inSentence } from '../text/words';
import { judge, trendTitle, type Judgement, type LeftOut, type Trend } from './trend';

/** Limits that a fall of this share would not pass say little, and the reader must be told. */
const FALL_THAT_MATTERS = 1 / 3;

function limitsText({ limits, usual, upsets }: Judgement): string {
  return `the ${figures(limits?.lower)} to ${figures(limits?.upper)} that the ${usual.length} earlier tests allow${upsets.length > 0 ? ` without their ${upsets.length === 1 ? 'upset' : `${upsets.length} upsets`}` : ''}`;
}

/** The week in which nothing happens in the beaker gives no rate, and is the one that most needs telling. */
function missingSentence(trend: Trend, judgement: Judgement, { entry, reason, bound }: LeftOut): string {
  const { limits } = judgement;
  const [lower, upper] = bound?.interval ?? [null, null];
  const what = inSentence(trendTitle(trend));
  const start = `The latest test, on ${entry.test.details.date},`;
  if (entry.status !== 'analysed') return `${start} is ${entry.status}, so it cannot be compared yet.`;
  if (!lower && upper === null)
    return `${start} gives no ${what} (${reason}), so it cannot be compared; see its own report.`;
  const allowed = upper === 0 ? withUnit('0', trend.unit) : intervalText([lower || null, upper], trend.unit);
  const found = `${start} gives only a bound on the ${what}: ${allowed}.`;
  const side =
    limits && ((upper ?? Infinity) < limits.lower ? 'below' : (lower ?? -Infinity) > limits.upper && 'above');
  return side ? `${found} That is ${side} ${limitsText(judgement)}: a real change.` : `${found} See its own report.`;
}

/** Whether the latest test really differs from those before it. */
export function trendFinding(trend: Trend): string {
  const { points, unit } = trend;
  const judgement = judge(trend);
  const { missing, limits, usual, since, drift } = judgement;
  if (missing) return missingSentence(trend, judgement, missing);
  const { quantity, entry } = points[points.length - 1];
  const latest = `The latest ${inSentence(trendTitle(trend))}, on ${entry.test.details.date}, is ${withInterval(quantity, unit)}`;
  if (!limits)
    return `${latest}; it takes ${FEWEST_EARLIER} earlier tests to tell a real change from the usual scatter, and there ${usual.length === 1 ? 'is 1' : `are ${usual.length}`}.`;
  if (!isWithin(limits, quantity.value))
    return `${latest}, ${quantity.value < limits.lower ? 'below' : 'above'} ${limitsText(judgement)}: a real change${since ? `, seen since ${since.entry.test.details.date}` : ''}.`;
  const within = `${latest}, within ${limitsText(judgement)}`;
  if (drift !== undefined)
    return `${within}. But the tests drift ${drift < 0 ? 'down' : 'up'}, by ${percent(Math.abs(drift))} since ${points[0].entry.test.details.date}, which widens those limits.`;
  const unseen = 1 - limits.lower / limits.centre;
  return present([
    `${within}, so no real change shows.`,
    limits.lower > 0 &&
      unseen > FALL_THAT_MATTERS &&
      `They scatter so much that only a fall of ${percent(unseen)} would.`,
  ]).join(' ');
}
