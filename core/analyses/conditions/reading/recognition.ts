import { median } from 'd3-array';
import type { Experiment } from '../../../data/experiment';
import { says } from '../../../data/words';
import { countDistinct, largest, smallest } from '../../../numerics/vectors';
import { SECONDS } from '../../../units/time';
import { CLAIMS, type Recognition } from '../../analysis';
import { levelsOf, type WeightedLevel } from '../fitting/weights';
import { conditionOf, isRawTest, overallChange } from './batch-rates';
import { tablePoints } from './table-rates';

/** More of either are a log, not a series of tests. */
const MOST_LEVELS = 60;
const MOST_REPLICATES = 24;
/** A substrate gives next to no rate at zero; a toxicant's controls are near the top, even beside some stimulation. */
const CONTROLS_NEAR_TOP = 0.6;
const CLEAR_FALL = 0.8;
/** A room's temperature drifts by the first, and may by nearly the second during a test of days. */
const DEGREES = { fewest: 3, deliberate: 6 };
const STARVATION_DAYS = { fewest: 2, most: 120, shortestGap: 1 / 12 };

function titleOf({ identities }: Experiment, variable: 'condition' | 'rate'): string {
  const { column = '', unit = '' } = identities?.[variable] ?? {};
  return `${column.replace(/_/g, ' ')} ${unit}`;
}

function hasNamedRate(experiment: Experiment): boolean {
  const title = titleOf(experiment, 'rate');
  return (
    says(title, 'response') ||
    experiment.identities?.rate?.species === 'oxygen' ||
    /[/·]\s?(h|hr|min|d)\)?$/.test(title)
  );
}

/** Tests side by side, each from its own start; a condition that drifts during one test only cuts it into pieces. */
function rawLevels(experiments: readonly Experiment[]): WeightedLevel[] {
  const clocks = experiments.map(({ time }) => time ?? new Float64Array(0));
  const [starts, ends] = [clocks.map(smallest), clocks.map(largest)];
  const overlap = largest(starts) - smallest(starts) < (smallest(ends) - smallest(starts)) / 2;
  if (!overlap || clocks.some((time) => countDistinct(time) < 3)) return [];
  const points = experiments.map((own) => ({ condition: conditionOf(own), rate: Math.abs(overallChange(own)) }));
  return levelsOf(points.filter(({ condition, rate }) => Number.isFinite(condition + rate)));
}

function levelsIn(experiments: readonly Experiment[]): WeightedLevel[] {
  if (isRawTest(experiments[0])) return rawLevels(experiments);
  // Rates beside a substrate that varies are a table of rates against that.
  const levels = experiments[0].values.S ? [] : levelsOf(experiments.flatMap(tablePoints));
  return levels.some(({ count }) => count > MOST_REPLICATES) ? [] : levels;
}

function recognised(experiment: Experiment, against: string, claim: number = CLAIMS.certain): Recognition {
  return {
    claim,
    reason: isRawTest(experiment) ? `it has batch tests at several ${against}` : `it has rates at several ${against}`,
  };
}

export function recogniseToxicity(experiments: readonly Experiment[]): Recognition | undefined {
  const [first] = experiments;
  const levels = levelsIn(experiments);
  if (levels.length < 2 || levels.length > MOST_LEVELS) return undefined;
  const [dose, response] = [titleOf(first, 'condition'), titleOf(first, 'rate')];
  if (says(dose, 'toxicant') || says(response, 'inhibition') || says(response, 'shareOfControl'))
    return recognised(first, 'doses of an inhibitor');
  const rates = levels.map(({ rate }) => rate);
  const startsHigh = rates[0] >= CONTROLS_NEAR_TOP * largest(rates);
  const falls = rates[rates.length - 1] < CLEAR_FALL * rates[0];
  const hasControls = levels[0].condition === 0;
  const isDose = says(dose, 'dose');
  const isToxicity = hasControls ? falls || isDose || hasNamedRate(first) : falls && isDose;
  if (!startsHigh || !isToxicity) return undefined;
  return recognised(
    first,
    hasControls ? 'doses, with controls at zero' : 'doses',
    isRawTest(first) ? CLAIMS.certain : CLAIMS.clear,
  );
}

export function recogniseTemperature(experiments: readonly Experiment[]): Recognition | undefined {
  const [first] = experiments;
  const means = levelsIn(experiments);
  const levels = means.map(({ condition }) => condition);
  if (levels.length === 0 || levels.length > MOST_LEVELS) return undefined;
  // Two lanes that happened to differ are no series.
  const isIncidental =
    first.identities?.condition?.header === undefined &&
    !experiments.every(({ name }) => /[°º℃]|\d ?(deg ?)?C\b/.test(name));
  if (isIncidental && (levels.length < 3 || largest(levels) - smallest(levels) < DEGREES.deliberate)) return undefined;
  const isNamed = isRawTest(first) || hasNamedRate(first);
  // A bare "T" is as likely a time.
  if (!isRawTest(first) && titleOf(first, 'condition').trim() === 'T')
    return isNamed && means[0].rate < CLEAR_FALL * means[means.length - 1].rate
      ? recognised(first, 'temperatures', CLAIMS.likely)
      : undefined;
  const span = largest(levels) - smallest(levels);
  // One temperature is no series, but a file with nothing else in it is best told so by this analysis.
  if (span < DEGREES.fewest)
    return isNamed && !isRawTest(first) ? recognised(first, 'temperatures', CLAIMS.guess / 2) : undefined;
  return recognised(
    first,
    'temperatures',
    !isNamed ? CLAIMS.guess / 2 : span < DEGREES.deliberate ? CLAIMS.clear : CLAIMS.certain,
  );
}

export function recogniseStarvation(experiments: readonly Experiment[]): Recognition | undefined {
  const [first] = experiments;
  const means = levelsIn(experiments);
  const levels = means.map(({ condition }) => condition);
  if (levels.length < 2 || CLEAR_FALL * Math.abs(means[means.length - 1].rate) > Math.abs(means[0].rate))
    return undefined;
  if (isRawTest(first))
    return /starv|hunger/i.test(titleOf(first, 'condition')) ? recognised(first, 'days of starvation') : undefined;
  if (!first.timeUnit || !hasNamedRate(first)) return undefined;
  const inDays = SECONDS[first.timeUnit] / SECONDS.d;
  const span = (largest(levels) - smallest(levels)) * inDays;
  const gap = (median(levels.slice(1), (level, i) => level - levels[i]) ?? 0) * inDays;
  const isSparse = gap >= STARVATION_DAYS.shortestGap || /endogen/i.test(titleOf(first, 'rate'));
  return isSparse && (span >= STARVATION_DAYS.fewest || first.timeUnit === 'd') && span <= STARVATION_DAYS.most
    ? { claim: CLAIMS.certain, reason: 'it follows a rate over days' }
    : undefined;
}
