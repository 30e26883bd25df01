import type { Experiment } from '../core/data/experiment';
import { seededRandom, type Random } from '../core/numerics/random';
import { evenGrid } from '../core/numerics/vectors';
import type { TimeUnit } from '../core/units/time';

/** Simulated nitrogen tests with their truth. They are integrated here, apart from the product's own solvers. */
export interface NitrogenCase {
  experiments: Experiment[];
  settings: Record<string, unknown>;
  /** By key result, in its own unit. */
  truth: Record<string, number>;
}

type Species = 'NH4' | 'NO2' | 'NO3' | 'NOx';
type Slopes = (time: number, state: number[]) => number[];

export function rungeKutta(slopes: Slopes, start: number[], times: readonly number[], longest: number): number[][] {
  let [state, time] = [start, 0];
  const moved = (by: number[], step: number): number[] => state.map((value, i) => value + step * by[i]);
  return times.map((until) => {
    const count = Math.ceil((until - time) / longest);
    const step = (until - time) / count;
    for (let k = 0; k < count; k++, time += step) {
      const a = slopes(time, state);
      const b = slopes(time + step / 2, moved(a, step / 2));
      const c = slopes(time + step / 2, moved(b, step / 2));
      const d = slopes(time + step, moved(c, step));
      state = moved(
        a.map((_, i) => a[i] + 2 * b[i] + 2 * c[i] + d[i]),
        step / 6,
      );
    }
    time = until;
    return state;
  });
}

function monod(level: number, ks: number): number {
  return level > 0 ? level / (ks + level) : 0;
}

/** Draws a test's kinetics and its lab. */
class Lab {
  private readonly random: Random;
  private readonly floor: number;
  private readonly share: number;

  constructor(seed: number, stream: string, highestShare = 0.04) {
    this.random = seededRandom(seed, stream);
    const isConstant = this.chance(0.25);
    this.floor = isConstant ? this.between(0.1, 0.3) : this.between(0.02, 0.1);
    this.share = isConstant ? 0 : this.between(highestShare / 4, highestShare);
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.random.uniform();
  }

  chance(probability: number): boolean {
    return this.random.uniform() < probability;
  }

  /** Nothing is reported below zero. */
  measure(times: readonly number[], exact: Partial<Record<Species, number[]>>, timeUnit: TimeUnit = 'min'): Experiment {
    const read = (level: number): number =>
      Math.max(level + Math.hypot(this.floor, this.share * level) * this.random.normal(), 0);
    const each = <T>(make: (levels: number[]) => T): Record<string, T> =>
      Object.fromEntries(Object.entries(exact).map(([species, levels]) => [species, make(levels)]));
    return {
      name: 'simulated',
      time: Float64Array.from(times),
      origin: 0,
      timeUnit,
      values: each((levels) => Float64Array.from(levels, read)),
      units: each(() => 'mg/L'),
      rows: Int32Array.from(times, (_, i) => i + 2),
    };
  }
}

interface TwoSteps {
  rates: [number, number];
  ks: [number, number];
  share?: number;
  lag?: number;
  /** Per minute, of both groups. */
  growth?: number;
  inhibition?: [number, number];
}

function twoSteps(kinetics: TwoSteps, start: number[], times: readonly number[]): Record<Species, number[]> {
  const { rates, ks, share = 1, lag = 0, growth = 0, inhibition = [Infinity, Infinity] } = kinetics;
  const slopes: Slopes = (time, [ammonium, nitrite, , ...populations]) => {
    const pace = lag > 0 ? -Math.expm1(-time / lag) : 1;
    const [first, second] = [ammonium, nitrite].map(
      (level, i) => pace * populations[i] * monod(level, ks[i] + level ** 2 / inhibition[i]),
    );
    return [
      -rates[0] * first,
      share * rates[0] * first - rates[1] * second,
      rates[1] * second,
      growth * first,
      growth * second,
    ];
  };
  const states = rungeKutta(slopes, [...start, 1, 1], times, 0.2);
  const [NH4, NO2, NO3] = [0, 1, 2].map((i) => states.map((state) => state[i]));
  return { NH4, NO2, NO3, NOx: NO2.map((level, i) => level + NO3[i]) };
}

export const ACTIVITY_KINDS = [
  'full',
  'starved',
  'joint',
  'few',
  'slow-start',
  'growing',
  'ammonium-inhibits',
  'nitrite-inhibits',
] as const;
export type ActivityKind = (typeof ACTIVITY_KINDS)[number];

export function activityCase(kind: ActivityKind, seed: number): NitrogenCase {
  const lab = new Lab(seed, kind);
  const [rate, dose, sludge] = [lab.between(0.07, 0.25), lab.between(18, 32), lab.between(2, 4)];
  const isStarved = kind === 'starved' || kind === 'joint';
  const kinetics: TwoSteps = {
    rates: [rate, rate * (isStarved ? lab.between(1.5, 3) : lab.between(0.5, 0.75))],
    ks: [lab.between(0.3, 1.5), lab.between(0.2, 1)],
    share: kind === 'full' && lab.chance(0.5) ? lab.between(0.85, 1.1) : 1,
    lag: kind === 'slow-start' ? (lab.between(0.05, 0.15) * dose) / rate : 0,
    growth: kind === 'growing' ? lab.between(0.3, 0.8) / 1440 : 0,
    inhibition: [
      kind === 'ammonium-inhibits' ? lab.between(15, 40) : Infinity,
      kind === 'nitrite-inhibits' ? lab.between(8, 20) : Infinity,
    ],
  };
  const stopsEarly = kind === 'few' || (isStarved && lab.chance(0.6));
  const length = stopsEarly ? lab.between(0.4, 0.7) : lab.between(1.35, 1.9) * (kind.endsWith('inhibits') ? 1.5 : 1);
  const samples = Math.round(
    kind === 'few' ? lab.between(3.5, 6.5) : stopsEarly ? lab.between(7, 11) : lab.between(14, 22),
  );
  const times = evenGrid(0, (length * dose) / rate, samples);
  const { NH4, NO2, NO3, NOx } = twoSteps(kinetics, [dose, 0, lab.between(0.5, 6)], times);
  const experiments = [
    lab.measure(times, kind === 'few' ? [{ NH4, NO2, NO3 }, { NH4, NOx }, { NOx }][seed % 3] : { NH4, NO2, NO3 }),
  ];
  if (kind === 'joint') {
    const nitrite = lab.between(8, 15);
    const own = evenGrid(0, (1.4 * nitrite) / kinetics.rates[1], 12);
    const second = twoSteps(kinetics, [0, nitrite, 3], own);
    experiments.push(lab.measure(own, { NO2: second.NO2, NO3: second.NO3 }));
  }
  const plant = plantFor(kinetics, lab);
  return {
    experiments,
    settings: { sludge, ...(kind === 'full' && plant.settings) },
    truth: {
      specificAmmoniumOxidationRate: (60 * rate) / sludge,
      specificNitriteOxidationRate: (60 * kinetics.rates[1]) / sludge,
      ammoniumKs: kinetics.ks[0],
      nitriteKs: kinetics.ks[1],
      ...(kind === 'full' && { nitrogenRecovery: kinetics.share, ...plant.truth }),
      ...(kind === 'slow-start' && { lag: kinetics.lag }),
    } as Record<string, number>,
  };
}

/** A plant whose steady state has this activity. */
function plantFor({ rates, ks, share = 1 }: TwoSteps, lab: Lab): Omit<NitrogenCase, 'experiments'> {
  const [muMax, decayRate, sludgeAge, nitrified] = [lab.between(0.7, 1), 0.15, lab.between(8, 15), 35];
  const population = (1440 * share * rates[0]) / muMax;
  const hydraulicTime = (24 * nitrified * sludgeAge) / (population * (1 + decayRate * sludgeAge));
  const cold = 1.072 ** (12 - 20);
  const [first, second] = [0.5, 0.8].map((oxygenKs) => monod(2, oxygenKs));
  const washout = 1 / (cold * (first * muMax - decayRate));
  const effluent = (mu: number, decay: number, half: number): number =>
    half / (mu / (1 / (cold * sludgeAge) + decay) - 1);
  const nitriteMuMax = (1440 * rates[1]) / population;
  return {
    settings: {
      temperature: 20,
      designTemperature: 12,
      theta: 1.072,
      decayTheta: 1.072,
      oxygenKs: 0.5,
      sludgeAge,
      hydraulicTime,
      nitrified,
      decayRate,
      nitriteDecayRate: decayRate,
    },
    truth: {
      muMax: muMax / 1440,
      washoutAge: 1440 * washout,
      safetyFactor: sludgeAge / washout,
      effluentAmmonium: effluent(first * muMax, decayRate, ks[0]),
      effluentNitrite: effluent(second * nitriteMuMax, decayRate, ks[1]),
    },
  };
}

/** With Monod's law and decay, which the fitted exponential leaves out. The truth is the net rate at the dose. */
export function growthCase(runsOut: boolean, seed: number): NitrogenCase {
  const lab = new Lab(seed, `growth ${runsOut}`);
  const [muMax, decayRate, ks, dose] = [
    lab.between(0.55, 1.1),
    lab.between(0.1, 0.2),
    lab.between(0.3, 1),
    lab.between(50, 100),
  ];
  const net = muMax * monod(dose, ks) - decayRate;
  const foldings = lab.between(2.8, 4);
  const population = (dose * net) / muMax / Math.expm1(foldings);
  const times = evenGrid(
    0,
    (foldings / net) * (runsOut ? lab.between(1.1, 1.35) : lab.between(0.75, 0.92)),
    Math.round(lab.between(10, 16)),
  );
  const slopes: Slopes = (_, [ammonium, biomass]) => {
    const growth = muMax * monod(ammonium, ks) * biomass;
    return [-growth, growth - decayRate * biomass];
  };
  const NH4 = rungeKutta(slopes, [dose, population], times, 0.002).map(([level]) => level);
  const NOx = NH4.map((level) => 1 + dose - level);
  return {
    experiments: [lab.measure(times, seed % 2 ? { NOx } : { NH4, NOx }, 'd')],
    settings: { decayRate, oxygenKs: 0.5 },
    truth: {
      netGrowthRate: net,
      muMax: net + decayRate,
      washoutAge: 1 / (monod(2, 0.5) * (net + decayRate) - decayRate),
    },
  };
}

export const UPTAKE_KINDS = ['one', 'two', 'three', 'rounded', 'runs-out'] as const;
export type UptakeKind = (typeof UPTAKE_KINDS)[number];

const UPTAKE_TIMES = [0, 5, 10, 15, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 105, 120, 140, 160, 180, 210, 240];

/** Each carbon source is a pool with its own rate. In a rounded test the first slows down as Monod's law says. */
export function uptakeCase(kind: UptakeKind, seed: number): NitrogenCase & { phases: number } {
  const lab = new Lab(seed, kind, 0.02);
  const phases = kind === 'one' ? 1 : kind === 'three' ? 3 : 2;
  const first = phases === 1 ? lab.between(0.05, 0.12) : lab.between(0.25, 0.45);
  const second = first * (phases === 3 ? lab.between(0.3, 0.45) : lab.between(0.15, 0.35));
  const rates = [first, second, second * lab.between(0.2, 0.45)].slice(0, phases);
  const breaks = [lab.between(17, 38), lab.between(75, 130)].slice(0, phases - 1);
  const times =
    kind === 'three'
      ? UPTAKE_TIMES
      : UPTAKE_TIMES.filter((time) => time <= 180 && (seed % 2 || ![35, 70, 90].includes(time)));
  const pools = breaks.map((end, i) => (rates[i] - rates[i + 1]) * end);
  const half = pools[0] * lab.between(0.01, 0.04);
  const rounded = rungeKutta(
    (_, [left]) => [(-pools[0] / breaks[0]) * monod(left, half)],
    [pools[0]],
    kind === 'rounded' ? times : [],
    0.05,
  );
  const used = times.map(
    (time, k) =>
      rates[phases - 1] * time +
      pools.reduce(
        (sum, pool, i) => sum + (kind === 'rounded' ? pool - rounded[k][0] : pool * Math.min(time / breaks[i], 1)),
        0,
      ),
  );
  const dose =
    kind === 'runs-out' ? pools[0] + second * lab.between(110, 150) : used[used.length - 1] + lab.between(4, 10);
  const peak = lab.chance(0.7) ? lab.between(0.5, 3) : 0;
  const turn = breaks[0] ?? 60;
  const left = used.map((own) => Math.max(dose - own, 0));
  const NO2 = times.map((time, k) => Math.min(peak * Math.min(time / turn, Math.exp(1 - time / turn)), left[k]));
  const NO3 = left.map((level, k) => level - 0.6 * NO2[k]);
  const sludge = lab.between(2, 4);
  if (kind === 'rounded') {
    // The truth is the rate at the start, and the time at which that rate would empty the pool.
    rates[0] = second + (first - second) * monod(pools[0], half);
    breaks[0] = pools[0] / (rates[0] - second);
  }
  return {
    phases,
    experiments: [lab.measure(times, peak > 0 ? { NO3, NO2 } : { NO3 })],
    settings: { sludge },
    truth: Object.fromEntries([
      ...rates.map((rate, i) => [`specificRate${i + 1}`, (60 * rate) / sludge]),
      ...breaks.map((time, i) => [`break${i + 1}`, time]),
      ...pools.slice(0, 1).map((pool) => ['readilyBiodegradableCod', (2.86 * pool) / (1 - 0.54)]),
    ]),
  };
}
