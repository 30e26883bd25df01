import { correlatedNoise, seededRandom } from '../../core/numerics/random';
import type { Comparison } from '../../core/plant/comparison';
import { isWithin } from '../../core/plant/control-limits';
import { judge, trendsOf } from '../../core/plant/trend';
import { comparedPair } from '../pair-cases';
import { percent, studySeeds, type Rows } from '../tables';
import { weeklyEntries } from '../trend-cases';

const WEEKS = 12;
/** The sludge's own swings and the test's error together. */
const SCATTER = 0.06;

const isLast = (week: number): boolean => week === WEEKS - 1;

/** Each week's true rate as a share of the usual one, and how much a week's swing carries into the next. */
const CASES: Record<string, [share: (week: number) => number, carryOver?: number]> = {
  'No change': [() => 1],
  'No change, swings carry over by half': [() => 1, 0.5],
  'No change, one earlier upset of 60 %': [(week) => (week === 4 ? 0.4 : 1)],
  'Latest 30 % down': [(week) => (isLast(week) ? 0.7 : 1)],
  'Latest 30 % down, one earlier upset': [(week) => (isLast(week) ? 0.7 : week === 4 ? 0.4 : 1)],
  'Latest 30 % down, two earlier upsets': [(week) => (isLast(week) ? 0.7 : week === 4 || week === 5 ? 0.4 : 1)],
  'Last three 30 % down': [(week) => (week >= WEEKS - 3 ? 0.7 : 1)],
  'A steady loss of 30 %': [(week) => 0.7 ** (week / (WEEKS - 1))],
};

export function weeklyTrend(): Rows {
  const seeds = studySeeds(2000);
  const rows = Object.entries(CASES).map(([name, [share, carryOver = 0]]) => {
    const verdicts = seeds.map((seed) => {
      const noise = correlatedNoise(seededRandom(seed, name), WEEKS, carryOver);
      const rates = Array.from(noise, (draw, week) => 4 * share(week) * Math.exp(SCATTER * draw));
      const { limits, drift, upsets } = judge(trendsOf(weeklyEntries(rates))[0]);
      const isChange = limits !== undefined && !isWithin(limits, rates[WEEKS - 1]);
      return [isChange, !isChange && drift !== undefined, !isChange && drift === undefined, upsets.length > 0];
    });
    return [name, ...verdicts[0].map((_, i) => percent(verdicts.filter((own) => own[i]).length, seeds.length))];
  });
  return [['Twelve weekly tests', '"A real change"', '"Drift"', '"No real change"', 'An upset marked'], ...rows];
}

export async function pairsOfSludges(): Promise<Rows> {
  const seeds = studySeeds(200);
  const rows: string[][] = [];
  for (const ratio of [1, 0.7, 1.3, 0.85]) {
    const found: Comparison[] = [];
    for (const seed of seeds) found.push(await comparedPair(seed + 1e4 * ratio, ratio));
    const holds = ({ main: { ratios } }: Comparison): boolean =>
      (ratios[0].interval?.[0] ?? 0) <= ratio && ratio <= (ratios[0].interval?.[1] ?? Infinity);
    const counts = [found.filter(({ differs }) => differs), found.filter(holds)].map(({ length }) =>
      percent(length, seeds.length),
    );
    rows.push([String(ratio), ...counts]);
  }
  return [['True ratio', '"They differ"', 'The interval holds the ratio'], ...rows];
}
