import { standardError } from '../../inference/noise';
import { profileInterval } from '../../inference/profile';
import { bounded, fixedQuantity, pinsDown, scaled, type Interval, type Quantity } from '../../inference/quantity';
import { tCritical } from '../../numerics/distributions';
import { finiteOrNull, total } from '../../numerics/vectors';
import { checkInterval, unless } from '../../study/rules/breach';
import type { StructureFit } from './fit-structures';
import type { FractionResult } from './result';

interface Supplied {
  biomass?: number;
  yields?: readonly number[];
  /** One for each fraction. */
  doses?: readonly number[];
}

const ADVICE: Record<string, string> = {
  maxOur: 'Use a larger dose, so that the uptake rate reaches a plateau.',
  oxygenDemand: 'Choose doses that end further apart.',
  halfSaturation: 'Log more often, or use less sludge, so that the final drop is resolved.',
  lag: 'Log more often just after dosing.',
};

export function fittedQuantity(fit: StructureFit, position: number, profiled: boolean): Quantity {
  const index = position < 0 ? fit.values.length + position : position;
  const value = fit.values[index];
  const { name, fixed, logarithmic } = fit.regression.parameters[index];
  if (fixed !== undefined) return fixedQuantity(value);
  const error = standardError(fit.noise, index);
  const rough = symmetric(value, error, fit);
  const interval = !logarithmic
    ? rough
    : profiled
      ? profileInterval(fit.regression, fit, fit.noise, index).interval
      : undefined;
  const quantity = { value, standardError: finiteOrNull(error), interval, identifiable: true };
  return logarithmic ? unless(checkInterval(interval ?? rough, ADVICE[name]), quantity) : quantity;
}

function symmetric(value: number, error: number, { noise }: StructureFit): Interval {
  const margin = tCritical(noise.degrees) * error;
  return [finiteOrNull(value - margin), finiteOrNull(value + margin)];
}

/** A function of the parameters, with its error by linear propagation; `gradient` is by parameter index. */
function propagated(fit: StructureFit, value: number, gradient: readonly [number, number][]): Quantity {
  const { columns, covariance } = fit.noise;
  const terms = gradient.flatMap(([i, a]) =>
    gradient.map(([j, b]) => a * b * covariance.get(columns.indexOf(i), columns.indexOf(j))),
  );
  // Beside a parameter that has run off, rounding can leave the sum below zero, which must not pass for certainty.
  const error = total(terms) < 0 ? Infinity : Math.sqrt(total(terms));
  const [lower, upper] = symmetric(value, error, fit);
  const interval: Interval = [lower !== null && lower > 0 ? lower : null, upper];
  return { value, standardError: finiteOrNull(error), interval, identifiable: pinsDown(interval) };
}

export function totalDemand(fit: StructureFit, fractions: readonly FractionResult[]): Quantity {
  const indices = fit.structure === 'double-monod' ? [1, 4] : [1];
  const gradient = indices.map((i): [number, number] => [i, 1]);
  const joint = propagated(fit, total(indices.map((i) => fit.values[i])), gradient);
  const parts = fractions.map(({ parameters }) => parameters.oxygenDemand);
  if (joint.identifiable || !parts.every(({ identifiable, interval }) => identifiable && interval)) return joint;
  // A parameter that has run off spoils the covariances, but not the fractions' own profiles.
  const [lower, upper] = [0, 1].map((end) => total(parts.map(({ interval }) => interval?.[end] ?? NaN)));
  return bounded(joint.value, [finiteOrNull(lower), finiteOrNull(upper)], true);
}

/** `ourFactor` turns uptake per unit of the time column back into the file's own OUR unit. */
export function fractionsOf(
  fit: StructureFit,
  supplied: Supplied,
  profiled: boolean,
  ourFactor: number,
): FractionResult[] {
  return (fit.structure === 'double-monod' ? [0, 1] : [0]).map((fraction) => {
    const at = 3 * fraction;
    const [maxOur, oxygenDemand] = [at, at + 1].map((index) => fittedQuantity(fit, index, profiled));
    const halfSaturation = fit.structure === 'first-order' ? undefined : fittedQuantity(fit, at + 2, profiled);
    const parameters: Record<string, Quantity> = { maxOur: scaled(maxOur, ourFactor), oxygenDemand };
    const [m, demand] = [maxOur.value, oxygenDemand.value];
    if (halfSaturation) parameters.halfSaturation = halfSaturation;
    else
      parameters.rateConstant = propagated(fit, m / demand, [
        [0, 1 / demand],
        [1, -m / demand ** 2],
      ]);

    const { biomass, yields, doses } = supplied;
    const stated = yields?.[fraction] ?? yields?.[0];
    const dose = stated === undefined ? doses?.[fraction] : undefined;
    const growthYield = stated ?? (dose !== undefined && dose > demand ? 1 - demand / dose : undefined);
    if (growthYield !== undefined) {
      const byDemand = dose === undefined ? 0 : -1 / dose;
      if (dose === undefined) parameters.S0 = scaled(oxygenDemand, 1 / (1 - growthYield));
      else parameters.Y = propagated(fit, growthYield, [[at + 1, byDemand]]);
      if (halfSaturation) parameters.K = scaled(halfSaturation, 1 / (1 - growthYield));
      if (halfSaturation && biomass !== undefined) {
        const factor = growthYield / ((1 - growthYield) * biomass);
        const byYield = m / (biomass * (1 - growthYield) ** 2);
        parameters.mu =
          dose === undefined
            ? scaled(maxOur, factor)
            : propagated(fit, m * factor, [
                [at, factor],
                [at + 1, byYield * byDemand],
              ]);
      }
    }
    if (!halfSaturation && biomass !== undefined) parameters.k = scaled(parameters.rateConstant, 1 / biomass);
    return { maxOur: m * ourFactor, oxygenDemand: demand, halfSaturation: halfSaturation?.value ?? null, parameters };
  });
}
