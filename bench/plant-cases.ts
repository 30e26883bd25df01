import type { Experiment } from '../core/data/experiment';
import { seededRandom, type Random } from '../core/numerics/random';
import { evenGrid, interpolate } from '../core/numerics/vectors';

/** In hours and mg/L. */
export interface PlantKinetics {
  S0: number;
  rMax: number;
  Ks: number;
  KI?: number;
  lag?: number;
  /** The population's increase for each unit of substrate used. */
  growth?: number;
  residual?: number;
  slow?: { amount: number; rate: number };
}

export interface PlantLab {
  samples: number;
  /** The error is floor + share · reading. */
  floor: number;
  share: number;
  /** Negative readings are reported as 0. */
  cutsAtZero: boolean;
  limit?: number;
  /** In mg/L, weighed with an error of 3 to 5 %. */
  solids?: { level: number; weighings: number };
  species?: 'ammonium' | 'organic';
}

export interface PlantCase {
  kinetics: PlantKinetics;
  lab: PlantLab;
  /** The test's length over the time that the substrate takes to all but go. */
  overrun: number;
  random: Random;
  between(low: number, high: number): number;
}

const STEPS = 4000;

/** The true readings, by the classical Runge–Kutta method, so that the product's own integrators are not their own judge. */
export function trueCourse(
  { S0, rMax, Ks, KI = Infinity, lag = 0, growth = 0, residual = 0, slow }: PlantKinetics,
  duration: number,
): { time: number[]; reading: number[] } {
  const slope = (t: number, S: number): number =>
    (-rMax * S * (1 + growth * (S0 - S)) * (lag > 0 ? 1 - Math.exp(-t / lag) : 1)) / (Ks + S + (S * S) / KI);
  const time = evenGrid(0, duration, STEPS + 1);
  const h = duration / STEPS;
  let S = S0;
  const reading = time.map((t) => {
    const now = S + residual + (slow ? slow.amount * Math.exp(-slow.rate * t) : 0);
    const a = slope(t, S);
    const b = slope(t + h / 2, Math.max(S + (h * a) / 2, 0));
    const c = slope(t + h / 2, Math.max(S + (h * b) / 2, 0));
    S = Math.max(S + (h * (a + 2 * b + 2 * c + slope(t + h, Math.max(S + h * c, 0)))) / 6, 0);
    return now;
  });
  return { time, reading };
}

/** When the true reading passes a level; infinite if it never does. */
export function trueTimeTo(kinetics: PlantKinetics, level: number): number {
  const { S0, rMax, Ks, KI = Infinity, lag = 0, slow } = kinetics;
  const long = (3 * (S0 + 5 * Ks + S0 ** 2 / KI)) / rMax + 3 * lag + (slow ? 4 / slow.rate : 0);
  const { time, reading } = trueCourse(kinetics, long);
  const after = reading.findIndex((own) => own <= level);
  if (after <= 0) return after === 0 ? 0 : Infinity;
  return interpolate([reading[after], reading[after - 1]], [time[after], time[after - 1]], level);
}

/** An ammonium test of 9 to 25 samples with errors of 0.05 mg/L plus 1 to 5 %, to be changed as a study needs. */
export function plantCase(seed: number, stream: string): PlantCase {
  const random = seededRandom(seed, stream);
  const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const S0 = between(12, 45);
  return {
    kinetics: { S0, rMax: S0 / between(1.5, 5), Ks: between(0.3, 3) },
    lab: {
      samples: 9 + Math.floor(17 * random.uniform()),
      floor: 0.05,
      share: 0.01 + 0.04 * random.uniform(),
      cutsAtZero: seed % 2 === 0,
      species: 'ammonium',
    },
    overrun: between(1, 1.4),
    random,
    between,
  };
}

export function plantTest({ kinetics, lab, overrun, random }: PlantCase): Experiment {
  const duration = overrun * trueTimeTo({ ...kinetics, residual: 0, slow: undefined }, 0.01 * kinetics.S0);
  const course = trueCourse(kinetics, duration);
  const time = Float64Array.from(evenGrid(0, duration, lab.samples));
  const measured = time.map((t) => {
    const truth = interpolate(course.time, course.reading, t);
    return Math.max(truth + (lab.floor + lab.share * truth) * random.normal(), lab.cutsAtZero ? 0 : -Infinity);
  });
  const { limit = -Infinity, solids, species } = lab;
  const weighingError = 0.03 + 0.02 * random.uniform();
  const weighed = solids ? evenGrid(0, lab.samples - 1, solids.weighings).map(Math.round) : [];
  return {
    name: 'Simulated plant test',
    time,
    origin: 0,
    timeUnit: 'h',
    values: {
      S: measured.map((value) => (value < limit ? limit / 2 : value)),
      X:
        solids &&
        time.map((_, i) => (weighed.includes(i) ? solids.level * (1 + weighingError * random.normal()) : NaN)),
    },
    limits: { S: measured.map((value) => (value < limit ? limit : NaN)) },
    units: { S: 'mg/L', X: solids && 'mg/L' },
    identities: {
      S: {
        column: species === 'ammonium' ? 'NH4-N' : 'COD',
        species,
        unit: 'mg/L',
        basis: species === 'ammonium' ? 'N' : 'COD',
      },
    },
    rows: Int32Array.from(time, (_, i) => i + 2),
  };
}
