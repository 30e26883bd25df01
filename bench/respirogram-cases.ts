import type { Experiment } from '../core/data/experiment';
import { warmUp } from '../core/kinetics/slow-start';
import { monodUptake, type Fraction } from '../core/kinetics/uptake-fractions';
import { correlatedNoise, seededRandom } from '../core/numerics/random';
import { evenGrid, largest } from '../core/numerics/vectors';
import type { Structure } from '../core/study/uptake/structure';
import { STRUCTURES } from '../core/study/uptake/structure';

/** A random simulated respirogram; the seed's remainder by three picks the structure. */
export function randomRespirogram(
  seed: number,
  noise: number,
  autocorrelation: number,
): { truth: Structure; experiment: Experiment; demand: number } {
  const random = seededRandom(seed, 'respirogram');
  const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const truth = STRUCTURES[seed % 3];
  const duration = between(10, 40);
  const fraction = (maxOur: number, ends: number): Fraction => ({
    maxOur,
    oxygenDemand: maxOur * ends,
    halfSaturation: between(0.005, 0.08) * maxOur * ends,
  });
  const slow = fraction(between(0.2, 1), duration);
  const fractions =
    truth === 'double-monod' ? [slow, fraction(slow.maxOur * between(0.4, 3), duration / between(1.4, 4))] : [slow];
  const lag = random.uniform() < 0.5 ? 0 : duration * between(0.005, 0.02);
  const time = new Float64Array(evenGrid(0, duration * between(1.5, 2), Math.round(between(150, 600))));
  const exact = time.map((t) => {
    const { pace, effort } = warmUp(t, lag);
    if (truth === 'first-order') return pace * slow.maxOur * Math.exp((-4 * effort) / duration);
    return pace * fractions.reduce((sum, own) => sum + monodUptake(own, effort), 0);
  });
  const errors = correlatedNoise(random, time.length, autocorrelation);
  const spread = noise * largest(exact);
  const values = { OUR: exact.map((value, i) => value + spread * errors[i]) };
  const demand = fractions.reduce((sum, own) => sum + own.oxygenDemand, 0) / (truth === 'first-order' ? 4 : 1);
  return {
    truth,
    demand,
    experiment: {
      name: 'simulated',
      time,
      origin: 0,
      timeUnit: 'min',
      values,
      units: { OUR: 'mg/L/min' },
      rows: new Int32Array(time.length),
    },
  };
}
