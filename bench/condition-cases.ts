import type { Request } from '../core/analyses/analysis';
import type { Experiment } from '../core/data/experiment';
import { seededRandom, type Random } from '../core/numerics/random';
import { bisect } from '../core/numerics/roots';
import { evenGrid } from '../core/numerics/vectors';

/** Tests of a rate against a condition, made from closed forms and not by the product's simulator. */

export type Case = Request<Record<string, unknown>> & { truth: Record<string, number> };
type Law = (condition: number) => number;

class Draws {
  readonly random: Random;
  constructor(seed: number, stream: string) {
    this.random = seededRandom(seed, stream);
  }
  between = (from: number, to: number): number => from + (to - from) * this.random.uniform();
  logBetween = (from: number, to: number): number => from * (to / from) ** this.random.uniform();
  whole = (from: number, to: number): number => Math.floor(this.between(from, to + 1));
}

function experimentOf(columns: Record<string, number[]>, units: Experiment['units'], time?: number[]): Experiment {
  return {
    name: 'simulated',
    time: time ? Float64Array.from(time) : null,
    origin: 0,
    timeUnit: time ? 'h' : null,
    values: Object.fromEntries(Object.entries(columns).map(([name, own]) => [name, Float64Array.from(own)])),
    units,
    rows: Int32Array.from(Object.values(columns)[0], (_, i) => i + 2),
  };
}

/** A lab's errors are 1 to 8 % of the rate above a floor; in one lab out of four they are constant. */
function table(draws: Draws, conditions: number[], law: Law, unit: string, sharedError = 0): Omit<Case, 'truth'> {
  const top = Math.max(...conditions.map(law));
  const isConstant = draws.between(0, 1) < 0.25;
  const [floor, share] = isConstant
    ? [draws.between(0.01, 0.04), 0]
    : [draws.between(0.002, 0.01), draws.between(0.01, 0.08)];
  const shared = new Map([...new Set(conditions)].map((level) => [level, 1 + sharedError * draws.random.normal()]));
  const rate = conditions.map((level) => {
    const exact = law(level) * (shared.get(level) ?? 1);
    return exact + Math.hypot(floor * top, share * exact) * draws.random.normal();
  });
  return { experiments: [experimentOf({ condition: conditions, rate }, { condition: unit })], settings: {} };
}

/** Results of other tests, whose bottles differ by up to 6 % beyond the errors that they report. */
function linkedTests(draws: Draws, conditions: number[], law: Law): Omit<Case, 'truth'> {
  const scatter = draws.between(0, 0.06);
  const linked = conditions.map((level, id) => {
    const error = law(level) * draws.between(0.01, 0.05);
    const value = law(level) * (1 + scatter * draws.random.normal()) + error * draws.random.normal();
    const interval: [number, number] = [value - 1.96 * error, value + 1.96 * error];
    return { id, name: `Test ${id}`, keyResults: { removalRate: { label: 'Rate', unit: 'mg/L/h', value, interval } } };
  });
  return { experiments: [], linked, settings: { tests: conditions.map((condition, id) => ({ id, condition })) } };
}

/** Ammonium sampled nine times by the integrated Monod law. The fastest bottle runs out just before the end. */
function rawTests(draws: Draws, conditions: number[], law: Law, unit: string): Omit<Case, 'truth'> {
  const [start, ks] = [25, draws.between(0.3, 1)];
  const times = evenGrid(0, (1.2 * start) / Math.max(...conditions.map(law)), 9);
  const experiments = conditions.map((level) => {
    const rate = law(level) * (1 + 0.03 * draws.random.normal());
    const left = (time: number): number =>
      bisect((s) => start - s + ks * Math.log(start / s) < rate * time, 1e-9, start);
    const S = times.map(left).map((exact) => exact + Math.hypot(0.1, 0.02 * exact) * draws.random.normal());
    return experimentOf({ condition: times.map(() => level), S }, { condition: unit, S: 'mg/L' }, times);
  });
  return { experiments, settings: {} };
}

const repeated = (levels: number[], times: number): number[] =>
  levels.flatMap((level) => Array<number>(times).fill(level));

export const TOXICITY_CASES = [
  'replicates',
  'single rates',
  'resistant share',
  'project tests',
  'errors shared by replicates',
  'Weibull curve',
  'stimulation',
  'second phase',
] as const;

export function toxicityCase(kind: (typeof TOXICITY_CASES)[number], seed: number): Case {
  const draws = new Draws(seed, `toxicity ${kind}`);
  const [control, midpoint, slope] = [draws.logBetween(2, 80), draws.logBetween(0.1, 300), draws.logBetween(0.8, 3)];
  const isWide = kind === 'second phase' || kind === 'stimulation';
  const count = isWide ? 8 : draws.whole(5, 7);
  const [step, offset] = [isWide ? draws.between(2.5, 3.2) : draws.between(2, 3.2), draws.between(-0.7, 0.7)];
  const doses = Array.from({ length: count }, (_, i) => midpoint * step ** (i - (count - 1) / 2 + offset));
  const [resistant, boost, first] = [draws.between(0.05, 0.3), draws.between(0.15, 0.4), draws.between(0.2, 0.4)];
  const logistic = (dose: number, at = midpoint, steepness = slope): number => 1 / (1 + (dose / at) ** steepness);
  const shapes: Partial<Record<typeof kind, Law>> = {
    'resistant share': (dose) => resistant + (1 - resistant) * logistic(dose),
    'Weibull curve': (dose) => 2 ** -((dose / midpoint) ** (0.7 * slope)),
    stimulation: (dose) =>
      (1 + boost * (1 - logistic(dose, midpoint / 30, 2))) * logistic(dose, midpoint, 1 + slope / 2),
    'second phase': (dose) =>
      first * logistic(dose, midpoint / 12, 2.5) + (1 - first) * logistic(dose, 6 * midpoint, 2.5),
  };
  const shape = shapes[kind] ?? logistic;
  const law: Law = (dose) => control * shape(dose);
  const effective = (effect: number): number =>
    Math.exp(
      bisect((place) => shape(Math.exp(place)) < 1 - effect, Math.log(midpoint / 1e4), Math.log(midpoint * 1e4)),
    );
  const isSingle = kind === 'single rates' || kind === 'project tests';
  const conditions = [
    ...repeated([0], isSingle ? 2 : draws.whole(3, 6)),
    ...repeated(doses, isSingle ? 1 : draws.whole(2, 3)),
  ];
  const request =
    kind === 'project tests'
      ? linkedTests(draws, conditions, law)
      : table(draws, conditions, law, 'mg/L', kind === 'errors shared by replicates' ? 0.03 : 0);
  return { ...request, truth: { ec50: effective(0.5), ec10: effective(0.1), controlRate: control } };
}

/** One sample beside its controls; with `doses` above one, a series of doses that do nothing. */
export function screeningCase(seed: number, doses: number): Case {
  const draws = new Draws(seed, `screening ${doses}`);
  const inhibition = doses > 1 ? 0 : draws.between(0, 90);
  const levels = Array.from({ length: doses }, (_, i) => 3 ** i);
  const conditions = [...repeated([0], draws.whole(2, 6)), ...repeated(levels, draws.whole(2, 4))];
  return {
    ...table(draws, conditions, (dose) => (dose ? 30 * (1 - inhibition / 100) : 30), '%'),
    truth: { inhibition },
  };
}

export const TEMPERATURE_CASES = [
  'table',
  'project tests',
  'raw batch tests',
  'errors shared by replicates',
  'Arrhenius',
  'optimum in the range',
] as const;

export function temperatureCase(kind: (typeof TEMPERATURE_CASES)[number], seed: number): Case {
  const draws = new Draws(seed, `temperature ${kind}`);
  const [rateAt20C, theta, optimum] = [draws.logBetween(1, 20), draws.between(1.04, 1.13), draws.between(30, 35)];
  const hasOptimum = kind === 'optimum in the range';
  const [coldest, warmest] = [draws.between(6, 12), hasOptimum ? 40 : draws.between(22, 30)];
  const levels = evenGrid(coldest, warmest, hasOptimum ? 8 : draws.whole(4, 7));
  const kelvin = (celsius: number): number => celsius + 273.15;
  // Its theta between the ends of the range is the one drawn.
  const activation = Math.log(theta) * kelvin(coldest) * kelvin(warmest);
  const law: Law = (celsius) =>
    kind === 'Arrhenius'
      ? rateAt20C * Math.exp(activation * (1 / kelvin(20) - 1 / kelvin(celsius)))
      : (rateAt20C * theta ** (celsius - 20)) / (hasOptimum ? 1 + Math.exp((celsius - optimum - 2) / 2) : 1);
  const isShared = kind === 'errors shared by replicates';
  const request =
    kind === 'project tests'
      ? linkedTests(draws, levels, law)
      : kind === 'raw batch tests'
        ? rawTests(draws, levels, law, '°C')
        : table(draws, repeated(levels, draws.whole(isShared ? 2 : 1, 3)), law, '°C', isShared ? 0.04 : 0);
  // Raw tests give the average rate over four fifths of the dose, which for these affinities is 5 % below the maximum.
  const share = kind === 'raw batch tests' ? 20 / (20 + 0.65 * Math.log(5)) : 1;
  return { ...request, truth: { theta, localTheta: theta, rateAt20C: share * law(20) } };
}

export const STARVATION_CASES = ['table', 'project tests', 'stored substrate', 'hardy group'] as const;

export function starvationCase(kind: (typeof STARVATION_CASES)[number], seed: number): Case {
  const draws = new Draws(seed, `starvation ${kind}`);
  const [initial, decayRate] = [draws.logBetween(3, 40), draws.logBetween(0.05, 0.5)];
  const [stored, hardy] = [draws.between(0.3, 1), draws.between(0.1, 0.3)];
  const duration = draws.between(kind === 'hardy group' ? 2.5 : 1, 3.5) / decayRate;
  const days = evenGrid(0, 1, draws.whole(6, 12)).map((share) => duration * share ** 1.3);
  const extra: Partial<Record<typeof kind, Law>> = {
    'stored substrate': (day) => stored * Math.exp(-20 * decayRate * day),
    'hardy group': (day) => hardy * Math.exp(-0.1 * decayRate * day),
  };
  const law: Law = (day) => initial * (Math.exp(-decayRate * day) + (extra[kind]?.(day) ?? 0));
  const request =
    kind === 'project tests'
      ? linkedTests(draws, days, law)
      : table(draws, repeated(days, draws.whole(1, 2)), law, 'd');
  return { ...request, truth: { decayRate, localDecayRate: decayRate } };
}
