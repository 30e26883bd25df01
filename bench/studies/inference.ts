import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { kineticsKeyResults } from '../../core/analyses/batch/key-results';
import type { KineticsResult } from '../../core/analyses/batch/result';
import type { KineticsSettings } from '../../core/analyses/batch/settings';
import { referenceParameters } from '../../core/analyses/simulated-rates';
import type { Experiment } from '../../core/data/experiment';
import { peakOf } from '../../core/kinetics/curve-features';
import { PEAKED, SATURATING } from '../../core/kinetics/shapes';
import { evenGrid, interpolate, mean } from '../../core/numerics/vectors';
import { paperTest, SIGMA, trueCurve } from '../batch-cases';
import type { Simulation } from '../simulated-batch';
import { isInside, percent, seeds, type Rows } from '../tables';

const RUNS = 200;
const LOG: Partial<Simulation> = { times: evenGrid(0, 16, 500), autocorrelation: 0.9 };
const STATED: KineticsSettings = { sigma: SIGMA, fixed: { S0: 25, X0: 5, P0: 0 } };

function runs(law: string, changes: Partial<Simulation>, settings: KineticsSettings): KineticsResult[] {
  return seeds(RUNS).map((seed) =>
    analyseKinetics({ experiments: [paperTest(law, seed, changes)], settings }, undefined, true),
  );
}

function share<T>(items: readonly T[], holds: (item: T) => boolean | undefined): string {
  return percent(items.filter(holds).length, items.length);
}

export function intervalCoverage(): Rows {
  const truth: Record<string, number> = { ...referenceParameters('monod'), muMax: 1.6 / 24 };
  const row = (label: string, changes: Partial<Simulation>, settings: KineticsSettings): Rows[number] => {
    const results = runs('monod', changes, { ...settings, models: ['monod'] });
    const covers = (name: string): string =>
      share(results, ({ fits }) => isInside(truth[name], fits[0].parameters[name].interval ?? [NaN, NaN]));
    return [label, ...['muMax', 'Ks', 'Y'].map(covers), share(results, ({ outliers }) => Boolean(outliers?.length))];
  };
  return [
    ['Data', 'muMax', 'Ks', 'Y', 'Any outlier flagged'],
    row('49 samples, nothing stated', {}, {}),
    row('49 samples, sigmas and initial values stated', {}, STATED),
    row('500 samples with AR(1) 0.9, nothing stated', LOG, {}),
    row('500 samples with AR(1) 0.9, sigmas and initial values stated', LOG, STATED),
  ];
}

/** Among the default analyses that quote a key result, how many there are and how often its interval holds the truth. */
function quotedCoverage(name: string, truth: number, law: string, changes: Partial<Simulation>): Rows[number] {
  const given = runs(law, changes, {}).flatMap((result) => kineticsKeyResults(result)[name] ?? []);
  return [given.length, given.length > 0 ? share(given, ({ interval }) => isInside(truth, interval)) : '–'];
}

function highestRate(law: string): number {
  const truth = referenceParameters(law);
  return peakOf(trueCurve(law, truth), truth.S0).rate;
}

/** Growth tests that end with the substrate, or before it, and so show no decay. */
export function netGrowthCoverage(): Rows {
  const row = (label: string, law: string, hours: number, parameters = {}): Rows[number] => {
    const net = highestRate(law) - referenceParameters(law).b;
    return [label, ...quotedCoverage('netGrowthRate', net, law, { times: evenGrid(0, hours, 13), parameters })];
  };
  return [
    ['Test', 'Runs that quote it', 'Covered'],
    row('Monod, 13 samples, ending before the substrate does', 'monod', 6),
    row('Monod, 13 samples, the biomass growing sixfold', 'monod', 30, { X0: 0.4 }),
    row('Haldane, 13 samples, the biomass growing sixfold', 'haldane', 48, { X0: 0.4 }),
  ];
}

export function peakRateCoverage(): Rows {
  return [
    ['True law', 'Runs that quote it', 'Covered'],
    ['Haldane', ...quotedCoverage('peakRate', highestRate('haldane'), 'haldane', {})],
  ];
}

/** Stops the analysis at its verdict, since the bands that follow take most of its time. */
function upToVerdict(experiment: Experiment): KineticsResult {
  const stop = new Error('The verdict is known.');
  let known: KineticsResult | undefined;
  try {
    return analyseKinetics({ experiments: [experiment], settings: {} }, ({ partial }) => {
      known = partial;
      if (partial?.inhibition) throw stop;
    });
  } catch (error) {
    if (error !== stop || !known) throw error;
    return known;
  }
}

/** A slow start only holds the clock back. */
function withSlowStart(law: string, seed: number, lag: number): Experiment {
  const times = evenGrid(0, 16, 49);
  const delayed = times.map((time) => time - lag * (1 - Math.exp(-time / lag)));
  return { ...paperTest(law, seed, { times: delayed }), time: Float64Array.from(times) };
}

/** The verdicts of the default analysis, with nothing stated. */
function verdicts(cases: [label: string, law: string, changes?: Partial<Simulation>, lag?: number][]): Rows {
  const rows = cases.map(([label, law, changes = {}, lag]) => {
    const results = seeds(RUNS).map((seed) =>
      upToVerdict(lag ? withSlowStart(law, seed, lag) : paperTest(law, seed, changes)),
    );
    const counts = ['present', 'absent', 'undecided'].map((verdict) =>
      share(results, ({ inhibition }) => inhibition?.verdict === verdict),
    );
    return [label, ...counts, share(results, ({ library }) => library?.enough === false)];
  });
  return [['True law', 'Present', 'Absent', 'Undecided', '"Library is not enough"'], ...rows];
}

export function withoutInhibition(): Rows {
  return verdicts([
    ['Monod', 'monod'],
    ['Tessier', 'tessier'],
    ['tanh', 'tanh'],
    ['tanh, 500 samples with AR(1) 0.9', 'tanh', LOG],
  ]);
}

export function haldane2017(): Rows {
  return verdicts([
    ['Haldane, KI = 20', 'haldane'],
    ['Monod, with a slow start of 15 min', 'monod', {}, 0.25],
  ]);
}

export function withInhibition(): Rows {
  return verdicts([
    ['Steele', 'steele'],
    ['Peeters-Eilers', 'peeters-eilers'],
    ['Haldane, KI = 40 (a fall of 11 %)', 'haldane', { parameters: { KI: 40 } }],
    [
      'Haldane, KI = 20, 13 samples at three times the noise',
      'haldane',
      { times: evenGrid(0, 16, 13), sigma: { S: 1.5, P: 1.5, X: 0.3 } },
    ],
  ]);
}

export function bandCoverage(): Rows {
  const points = [0.25, 1, 3, 10, 20, 24];
  const row = (law: string, model: string): Rows[number] => {
    const truth = trueCurve(law, referenceParameters(law));
    const results = runs(law, {}, { models: [model] });
    const holds = ({ fits: [{ rateCurve }] }: KineticsResult, S: number): boolean => {
      const { substrate = [], lower = [], upper = [] } = rateCurve ?? {};
      return interpolate(substrate, lower, S) <= truth(S) && truth(S) <= interpolate(substrate, upper, S);
    };
    const overall = mean(results.flatMap((result) => evenGrid(1, 24, 24).map((S) => Number(holds(result, S)))));
    return [law, model, ...points.map((S) => share(results, (result) => holds(result, S))), percent(overall, 1)];
  };
  return [
    ['True law', 'Spline', ...points.map((S) => `S = ${S}`), 'Mean, 1 to 24'],
    row('monod', SATURATING),
    row('tanh', SATURATING),
    row('haldane', PEAKED),
  ];
}
