import { median } from 'd3-array';
import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { kineticsKeyResults } from '../../core/analyses/batch/key-results';
import type { KineticsResult } from '../../core/analyses/batch/result';
import type { KineticsSettings } from '../../core/analyses/batch/settings';
import type { Experiment } from '../../core/data/experiment';
import type { Rival } from '../../core/kinetics/rivals';
import type { KeyResult, KeyResults } from '../../core/report/key-results';
import { isMisfit } from '../../core/study/laws/result';
import { plantCase, plantTest, trueTimeTo, type PlantCase } from '../plant-cases';
import { isInside, percent, studySeeds, type Rows } from '../tables';

interface Run extends PlantCase {
  experiments: Experiment[];
  result: KineticsResult;
  keys: KeyResults;
}

/** Each changes the usual ammonium test. */
const SCENARIOS = {
  proportional({ lab, between, random }: PlantCase): void {
    lab.solids = { level: between(1500, 5000), weighings: [2, 3, 3, 5, lab.samples][Math.floor(5 * random.uniform())] };
  },
  constant({ lab, kinetics }: PlantCase): void {
    Object.assign(lab, { floor: 0.05 + (lab.share * kinetics.S0) / 3, share: 0 });
  },
  censored({ lab, between }: PlantCase): void {
    lab.limit = between(0.2, 1.5);
  },
  'slow-start'({ kinetics, between }: PlantCase): void {
    kinetics.lag = between(10, 40) / 60;
  },
  growth({ kinetics, between }: PlantCase): void {
    // Nitrifiers at 0.4 to 1.2 a day, in a test long enough for them to multiply 1.5 to 10 times.
    kinetics.growth = (between(1.5, 10) - 1) / kinetics.S0;
    kinetics.rMax = between(0.4, 1.2) / 24 / kinetics.growth;
  },
  residual(own: PlantCase): void {
    asCod(own);
    own.kinetics.residual = own.kinetics.S0 * own.between(0.05, 0.3);
  },
  'second-fraction'(own: PlantCase): void {
    asCod(own);
    const { kinetics, between } = own;
    own.overrun *= between(1.5, 3);
    kinetics.slow = {
      amount: kinetics.S0 * between(0.15, 0.5),
      rate: (between(0.2, 0.6) * kinetics.rMax) / kinetics.S0,
    };
  },
  cod: asCod,
};
type Scenario = keyof typeof SCENARIOS;

function asCod({ kinetics, lab }: PlantCase): void {
  Object.assign(kinetics, { S0: 10 * kinetics.S0, rMax: 10 * kinetics.rMax, Ks: 10 * kinetics.Ks });
  lab.species = 'organic';
}

function analysed(own: PlantCase, experiments: Experiment[], settings: KineticsSettings = {}): Run {
  const result = analyseKinetics({ experiments, settings }, undefined, true);
  return { ...own, experiments, result, keys: kineticsKeyResults(result) };
}

const done = new Map<Scenario, Run[]>();

function runsOf(scenario: Scenario): Run[] {
  const runs =
    done.get(scenario) ??
    studySeeds().map((seed) => {
      const own = plantCase(seed, scenario);
      SCENARIOS[scenario](own);
      return analysed(own, [plantTest(own)]);
    });
  done.set(scenario, runs);
  return runs;
}

const share = (runs: readonly Run[], holds: (run: Run) => unknown): string =>
  percent(runs.filter(holds).length, runs.length);
const isGiven = (key?: KeyResult): boolean => typeof key?.value === 'number';
const isPresent = ({ result }: Run): boolean => result.inhibition?.verdict === 'present';

function covers(key: KeyResult | undefined, truth: number): boolean {
  return isInside(truth, key?.interval);
}

function coverage(runs: readonly Run[], name: string, truthOf: (run: Run) => number): string {
  const given = runs.filter(({ keys }) => isGiven(keys[name]));
  const holds = (run: Run): boolean => covers(run.keys[name], truthOf(run));
  return `${share(runs, holds)} (${share(given, holds)} of ${given.length})`;
}

/** From the starting concentration that the result names, which is not quite the true one. */
function trueTimeToTarget({ kinetics, result }: Run): number {
  const { influent = NaN, target = NaN } = result.design ?? {};
  const pool = kinetics.S0 + (kinetics.slow?.amount ?? 0);
  const scale = (influent - (kinetics.residual ?? 0)) / pool;
  const slow = kinetics.slow && { ...kinetics.slow, amount: scale * kinetics.slow.amount };
  return trueTimeTo({ ...kinetics, S0: scale * kinetics.S0, slow }, target);
}

export function plantIntervals(): Rows {
  const row = (label: string, scenario: Scenario): Rows[number] => {
    const runs = runsOf(scenario);
    return [
      label,
      coverage(runs, 'rMax', ({ kinetics }) => kinetics.rMax),
      coverage(runs, 'Ks', ({ kinetics }) => kinetics.Ks),
      share(runs, isPresent),
      share(runs, ({ result }) => result.explanation?.rivals.length),
      share(runs, ({ result }) => isMisfit(result)),
      share(runs, ({ result }) => result.sigma.S?.relative),
    ];
  };
  return [
    [
      'Plain Monod',
      'rMax covered',
      'Ks covered',
      '"Present"',
      'Needless rival',
      'Called misfit',
      'Errors found to grow',
    ],
    row('Ammonium, errors that grow', 'proportional'),
    row('Ammonium, constant errors', 'constant'),
    row('Ammonium, a detection limit', 'censored'),
    row('COD, errors that grow', 'cod'),
  ];
}

export function plantWeights(): Rows {
  const runs = runsOf('proportional');
  const width = ({ result }: Run): number => {
    const [lower, upper] = result.fits[0].parameters.Ks.interval ?? [null, null];
    return (upper ?? Infinity) - (lower ?? 0);
  };
  const ratios = runs.map(
    (run) =>
      width(run) /
        width(
          analysed(run, run.experiments, {
            errors: 'constant',
            models: ['monod'],
            ruleOut: ['slow-start', 'growth', 'residual'],
          }),
        ) || 1,
  );
  return [
    [
      'Width of Monod’s Ks interval over that under constant weights: median',
      'Narrower, or within 5 %',
      'Constant solids that gave a yield or washout age',
    ],
    [
      (median(ratios) ?? NaN).toFixed(2),
      percent(ratios.filter((ratio) => ratio <= 1.05).length, ratios.length),
      share(runs, ({ keys }) => isGiven(keys.yield) || isGiven(keys.washoutAge)),
    ],
  ];
}

export function plantRivals(): Rows {
  const row = (label: string, rival: Rival, name: string, truthOf: (run: Run) => number): Rows[number] => {
    const runs = runsOf(rival);
    return [
      label,
      share(runs, ({ result }) => result.explanation?.rivals.includes(rival)),
      share(runs, isPresent),
      coverage(runs, 'timeToTarget', trueTimeToTarget),
      coverage(runs, name, truthOf),
      coverage(runs, 'rMax', ({ kinetics }) => kinetics.rMax),
      coverage(runs, 'Ks', ({ kinetics }) => kinetics.Ks),
    ];
  };
  return [
    ['Truth', 'Named', '"Present"', 'Time to target covered', 'Its own value covered', 'rMax covered', 'Ks covered'],
    row('Slow start of 10 to 40 min', 'slow-start', 'lag', ({ kinetics }) => kinetics.lag ?? NaN),
    row(
      'Unmeasured growth, 1.5 to 10 fold',
      'growth',
      'netGrowthRate',
      ({ kinetics: { growth = NaN, rMax, S0, Ks } }) => (growth * rMax * S0) / (Ks + S0),
    ),
    row('Residual COD of 5 to 30 %', 'residual', 'residual', ({ kinetics }) => kinetics.residual ?? NaN),
    row(
      'Slow COD fraction of 15 to 50 %',
      'second-fraction',
      'slowFraction',
      ({ kinetics }) => kinetics.slow?.amount ?? NaN,
    ),
  ];
}

export function plantInhibition(): Rows {
  const runs = studySeeds().map((seed) => {
    const own = plantCase(seed, 'haldane');
    Object.assign(own.kinetics, { KI: 25, rMax: 2 * own.kinetics.rMax });
    // Half of them name no species, so that growth of any speed is a possible rival.
    own.lab.species = seed % 4 < 2 ? 'ammonium' : undefined;
    return analysed(
      own,
      [20, 60].map((S0) => plantTest({ ...own, kinetics: { ...own.kinetics, S0 } })),
    );
  });
  return [
    ['Truth', '"Present"', '"Absent"', 'KI covered'],
    [
      'Haldane, KI = 25, from 20 and 60 mg/L',
      share(runs, isPresent),
      share(runs, ({ result }) => result.inhibition?.verdict === 'absent'),
      coverage(runs, 'KI', () => 25),
    ],
  ];
}
