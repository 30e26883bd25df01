import { randomGamma, randomNormal } from 'd3-random';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  uniform(): number;
  normal(): number;
  /** A chi-square draw over its degrees of freedom: how far an estimated variance may be from the true one. */
  varianceRatio(degreesOfFreedom: number): number;
}

/** Each named stream is independent, so that adding a model to an analysis does not change the others' numbers. */
export function seededRandom(seed: number, stream = ''): Random {
  let mixed = seed | 0;
  for (let i = 0; i < stream.length; i++) mixed = (Math.imul(mixed, 31) + stream.charCodeAt(i)) | 0;
  const generator = xoroshiro128plus(mixed);
  // Neighbouring seeds start with similar outputs; a jump scatters them.
  generator.jump();
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    normal: randomNormal.source(uniform)(),
    varianceRatio: (dof) => (Number.isFinite(dof) ? randomGamma.source(uniform)(dof / 2, 2 / dof)() : 1),
  };
}

/** Gaussian noise of unit variance with the given lag-one autocorrelation. */
export function correlatedNoise(random: Random, count: number, autocorrelation: number): Float64Array {
  const noise = new Float64Array(count);
  const fresh = Math.sqrt(1 - autocorrelation ** 2);
  for (let i = 0; i < count; i++) {
    noise[i] = i === 0 ? random.normal() : autocorrelation * noise[i - 1] + fresh * random.normal();
  }
  return noise;
}

export const DEFAULT_SEED = 1;
