import type { Law, LawParameter, ParameterKind } from '../kinetics/laws';
import { RatePoint } from '../kinetics/rate-function';
import { positiveParameter, type Parameter } from '../numerics/regression';
import { clamp } from '../numerics/vectors';

/** Rough rates read off the data, from which every search for a rate law starts. */
export interface RateGuess {
  points: { substrate: Float64Array; biomass: Float64Array; rate: Float64Array };
  /** Typical sizes, which make every search independent of the units. */
  scales: { substrate: number; biomass: number; rate: number };
}

const CONCENTRATIONS = [0.002, 0.008, 0.03, 0.08, 0.2, 0.5, 1.5, 6];

/** For each kind of parameter, its typical size and the multiples of that size that a start is chosen from. */
const SEARCH: Record<ParameterKind, { scale: (typical: RateGuess['scales']) => number; multiples: number[] }> = {
  'maximum-rate': { scale: ({ rate }) => rate, multiples: [1] },
  'rate-constant': { scale: ({ rate, substrate }) => rate / substrate, multiples: [1] },
  affinity: { scale: ({ substrate }) => substrate, multiples: CONCENTRATIONS },
  'affinity-power': { scale: ({ substrate }) => substrate, multiples: CONCENTRATIONS },
  'affinity-ratio': { scale: ({ substrate, biomass }) => substrate / biomass, multiples: CONCENTRATIONS },
  'root-affinity': {
    scale: ({ substrate }) => Math.min(substrate, 2 * Math.sqrt(substrate)),
    multiples: CONCENTRATIONS,
  },
  optimum: { scale: ({ substrate }) => substrate, multiples: [0.02, 0.06, 0.15, 0.25, 0.35, 0.5, 0.8, 2] },
  inhibition: { scale: ({ substrate }) => substrate, multiples: [0.1, 0.6, 4] },
  exponent: { scale: () => 1, multiples: [0.7, 1.3, 2.5] },
  attenuation: { scale: () => 1, multiples: [0.3, 3, 30] },
};

const EXPONENT_RANGE = { lower: 0.1, upper: 10 };

export function lawParameters(law: Law, guess: RateGuess, nameOf: (parameter: LawParameter) => string): Parameter[] {
  const exponent = law.parameters.findIndex(({ kind }) => kind === 'exponent');
  return law.parameters.map((definition) => {
    const parameter = positiveParameter(nameOf(definition), SEARCH[definition.kind].scale(guess.scales));
    if (definition.kind === 'exponent') Object.assign(parameter, EXPONENT_RANGE);
    if (definition.kind === 'affinity-power') parameter.power = { of: exponent, base: guess.scales.substrate };
    return parameter;
  });
}

/**
 * Starts for a law: the best match to the guessed rates on a grid, then the best matches whose second parameter
 * is well below and well above it, because noisy derivatives say little about the affinity.
 */
export function lawStarts(law: Law, parameters: readonly Parameter[], guess: RateGuess): Float64Array[] {
  let grid: number[][] = [[]];
  for (const { kind } of law.parameters) grid = grid.flatMap((head) => SEARCH[kind].multiples.map((m) => [...head, m]));
  const matches = grid
    .map((multiples) => ({ position: multiples[1], ...matchRates(law, gridValues(law, parameters, multiples), guess) }))
    .sort((a, b) => a.misfit - b.misfit);
  const [best] = matches;
  const apart = [
    matches.find((m) => m.position < best.position / 8),
    matches.find((m) => m.position > best.position * 8),
  ];
  return [best, ...apart].flatMap((match) => (match ? [match.values] : []));
}

function gridValues(law: Law, parameters: readonly Parameter[], multiples: readonly number[]): Float64Array {
  const values = new Float64Array(law.size);
  // Backwards, so that Moser's exponent is known before its Ks.
  for (let j = law.size - 1; j >= 0; j--) {
    const { fixed, scale, lower, upper, power } = parameters[j];
    const value = clamp(multiples[j] * scale, lower, upper);
    values[j] = fixed ?? (power ? value ** values[power.of] : value);
  }
  return values;
}

/** The law is linear in its first parameter, so that one follows from the others in closed form. */
function matchRates(law: Law, values: Float64Array, { points }: RateGuess): { values: Float64Array; misfit: number } {
  const evaluate = law.bind(values);
  const at = new RatePoint();
  let overlap = 0;
  let norm = 0;
  for (let k = 0; k < points.rate.length; k++) {
    if (points.substrate[k] <= 0) continue;
    at.substrate = points.substrate[k];
    at.biomass = points.biomass[k];
    evaluate(at);
    overlap += at.rate * points.rate[k];
    norm += at.rate * at.rate;
  }
  if (!(overlap > 0 && norm > 0)) return { values, misfit: 0 };
  values[0] *= overlap / norm;
  return { values, misfit: (-overlap * overlap) / norm };
}
