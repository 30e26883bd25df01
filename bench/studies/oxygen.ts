import { median } from 'd3-array';
import { oxygen } from '../../core/analyses/oxygen';
import type { Cycle, Finding, OxygenResult } from '../../core/analyses/oxygen/result';
import { attempt, succeeded } from '../../core/input/input-error';
import { shapeOfLog } from '../../core/study/oxygen-log/kind-of-log';
import { readOxygenLog } from '../../core/study/oxygen-log/oxygen-log';
import { readAs } from '../files';
import { airOnOffCase, closedBottleCase, pulsesCase, type OxygenCase } from '../oxygen-cases';
import { isInside, percent, sharedPath, studySeeds, type Rows } from '../tables';

function analysed({ experiment }: Pick<OxygenCase, 'experiment'>): OxygenResult | undefined {
  // Quick skips only the respirogram's intervals and the spline's band, which are not judged here.
  const result = attempt(() => oxygen.run({ experiments: [experiment], settings: { quick: true } }, () => undefined));
  return succeeded(result) ? result : undefined;
}

function share<T>(items: readonly T[], test: (item: T) => boolean): string {
  return items.length === 0 ? '–' : percent(items.filter(test).length, items.length);
}

interface Judged {
  finding?: Finding;
  truth: number;
}

const COVERAGE_HEADER = [
  'Logs',
  'Value given',
  'Covered, where given',
  'Covered, of all',
  'Median error',
  'Median half-width',
];

/** Over all logs, one without a value counts as not covered. */
function coverage(runs: readonly Judged[]): Rows[number] {
  const given = runs.flatMap(({ finding, truth }) =>
    typeof finding?.value === 'number' ? [{ ...finding, value: finding.value, truth }] : [],
  );
  const covered = given.filter((run) => isInside(run.truth, run.interval)).length;
  return [
    runs.length,
    percent(given.length, runs.length),
    percent(covered, given.length),
    percent(covered, runs.length),
    percent(median(given, ({ value, truth }) => Math.abs(value / truth - 1)) ?? NaN, 1),
    percent(
      median(given, ({ interval, truth }) => ((interval[1] ?? NaN) - (interval[0] ?? NaN)) / 2 / truth) ?? NaN,
      1,
    ),
  ];
}

let cycleRuns: (ReturnType<typeof airOnOffCase> & { result?: OxygenResult })[] | undefined;

function airOnOffRuns(): NonNullable<typeof cycleRuns> {
  return (cycleRuns ??= studySeeds()
    .map(airOnOffCase)
    .map((log) => ({ ...log, result: analysed(log) })));
}

export function oxygenLogKinds(): Rows {
  const kinds = ['cycles', 'decline', 'pulses', 'flat'];
  const sets: [string, OxygenCase[]][] = [
    ['Air on and off', airOnOffRuns()],
    ['One decline', studySeeds().map(closedBottleCase)],
    ['Pulses under steady aeration', studySeeds().map(pulsesCase)],
  ];
  const rows = sets.map(([name, logs], k) => {
    const seen = logs.map(({ experiment }) => shapeOfLog(readOxygenLog(experiment, []), []).kind);
    return [
      name,
      ...kinds.map((kind) => seen.filter((own) => own === kind).length),
      share(seen, (own) => own === kinds[k]),
    ];
  });
  return [['Simulated', 'Read as air on and off', 'As one decline', 'As pulses', 'As flat', 'Right'], ...rows];
}

export function oxygenCycles(): Rows {
  const runs = airOnOffRuns().map(({ spells, result, probe, timed, meanRate }) => {
    const cycles = result?.log === 'cycles' ? result.cycles : [];
    const liesIn = ({ from, to }: Cycle, [off, on]: [number, number]): boolean =>
      (from + to) / 2 >= off && (from + to) / 2 <= on + probe.lag;
    const used = cycles.filter((cycle) => cycle.used);
    return {
      timed,
      probe,
      found: spells.map((spell) => cycles.some((cycle) => liesIn(cycle, spell))),
      used: cycles.map((cycle) => cycle.used),
      invented: used.filter((cycle) => !spells.some((spell) => liesIn(cycle, spell))).length,
      covered: used.map((cycle) => isInside(meanRate(cycle.from, cycle.to), cycle.interval)),
    };
  });
  const groups: [string, typeof runs][] = [
    ['All', runs],
    ['Set points', runs.filter(({ timed }) => !timed)],
    ['Timer', runs.filter(({ timed }) => timed)],
    ['Rounded to 0.1 mg/L', runs.filter(({ probe }) => probe.resolution === 0.1)],
    ['Autocorrelation above 0.7', runs.filter(({ probe }) => probe.autocorrelation > 0.7)],
    ['Under 10 cycles', runs.filter(({ found }) => found.length < 10)],
  ];
  const rows = groups.map(([name, own]) => {
    const all = (key: 'found' | 'used' | 'covered'): boolean[] => own.flatMap((run) => run[key]);
    const invented = own.reduce((sum, run) => sum + run.invented, 0);
    return [
      name,
      own.length,
      all('found').length,
      share(all('found'), Boolean),
      share(all('used'), Boolean),
      invented,
      share(all('covered'), Boolean),
    ];
  });
  return [
    [
      'Logs',
      'Count',
      'Cycles',
      'Found',
      'Used, of those listed',
      'Used, but not in a spell without air',
      'Rate covered',
    ],
    ...rows,
  ];
}

export function oxygenDemands(): Rows {
  const runs = airOnOffRuns();
  const demands = (own: typeof runs): Judged[] =>
    own.map(({ result, demand }) => ({ finding: result?.response?.oxygenDemand, truth: demand }));
  const medians = runs.map(({ result, meanRate }) => {
    const used = result?.cycles.filter((cycle) => cycle.used) ?? [];
    return { finding: result?.our, truth: median(used, ({ from, to }) => meanRate(from, to)) ?? NaN };
  });
  const resting = runs.map(({ result, endogenous }) => ({
    finding: result?.response?.endogenousOur,
    truth: endogenous(result?.response?.baseline?.quotedAt ?? 0),
  }));
  return [
    ['Result', ...COVERAGE_HEADER],
    ['Median rate', ...coverage(medians)],
    ['Endogenous rate', ...coverage(resting)],
    ['Oxygen demand', ...coverage(demands(runs))],
    ['Oxygen demand, under 10 cycles', ...coverage(demands(runs.filter(({ spells }) => spells.length < 10)))],
  ];
}

export function oxygenAffinity(): Rows {
  const runs = studySeeds()
    .map(closedBottleCase)
    .map((log) => ({ ...log, result: analysed(log) }));
  const [toZero, stopped] = [true, false].map((runsOut) => runs.filter((run) => run.runsOut === runsOut));
  const affinities = (own: typeof runs): Judged[] =>
    own.map(({ result, oxygenKs }) => ({ finding: result?.affinity?.oxygenKs, truth: oxygenKs }));
  const slopes = stopped.map(({ result, meanRate }) => {
    const cycle = result?.cycles.at(0);
    return { finding: result?.our, truth: cycle ? meanRate(cycle.from, cycle.to) : NaN };
  });
  return [
    ['Result', ...COVERAGE_HEADER],
    ['Maximum rate', ...coverage(toZero.map(({ result, our }) => ({ finding: result?.our, truth: our })))],
    ['Half-saturation', ...coverage(affinities(toZero))],
    [
      'Half-saturation, rounded to 0.1 mg/L',
      ...coverage(affinities(toZero.filter(({ probe }) => probe.resolution === 0.1))),
    ],
    ['Half-saturation, probe slower than 15 s', ...coverage(affinities(toZero.filter(({ probe }) => probe.lag > 15)))],
    ['Rate of a decline that stops above 2 mg/L', ...coverage(slopes)],
  ];
}

export async function flushedChamber(): Promise<Rows | undefined> {
  const path = sharedPath('data', 'measured', 'intermittent-oxygen.csv');
  if (!path) return undefined;
  const { experiments } = await readAs('oxygen', path, { timeUnit: 's' });
  const reference = [5.78e-4, 5.89e-4, 6.28e-4];
  const rows = (analysed({ experiment: experiments[0] })?.cycles ?? []).map(({ from, to, our }, i) => [
    `${from} to ${to}`,
    our?.toExponential(2) ?? '–',
    reference[i].toExponential(2),
    percent((our ?? NaN) / reference[i] - 1, 1),
  ]);
  return [['Stretch used (s)', 'Rate (mg/L/s)', 'Slope of the whole fall', 'Difference'], ...rows];
}
