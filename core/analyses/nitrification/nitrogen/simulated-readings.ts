import { InputError } from '../../../input/input-error';
import { correlatedNoise, seededRandom } from '../../../numerics/random';
import type { Numbers } from '../../../numerics/vectors';
import { noiseLevels, type Simulated, type SimulationRequest } from '../../simulation';
import type { Species } from './species';

const FLOOR = 0.05;

/** Columns as a lab would report them: with an error that has a floor and a share of the reading, and nothing below zero. */
export function labColumns(
  exact: Partial<Record<Species, Numbers>>,
  relativeError: number,
  request: SimulationRequest,
): Simulated['columns'] {
  const sigma = noiseLevels(Object.fromEntries(Object.keys(exact).map((species) => [species, FLOOR])), request);
  const columns = Object.entries(exact).map(([species, levels]) => {
    if (!levels.every(Number.isFinite))
      throw new InputError('These parameters do not give a test that can be simulated.');
    const noise = correlatedNoise(seededRandom(request.seed, species), levels.length, request.autocorrelation);
    const read = noise.map((draw, i) =>
      Math.max(levels[i] + draw * Math.hypot(sigma[species], relativeError * levels[i]), 0),
    );
    return [`${species}-N (mg/L)`, read.map((level) => +level.toFixed(3))];
  });
  return Object.fromEntries(columns);
}
