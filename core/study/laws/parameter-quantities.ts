import { valueNamed, type Fit } from '../../fitting/fit';
import { baseName } from '../../fitting/named-parameters';
import type { Coverage } from '../../inference/coverage';
import type { Ensemble } from '../../inference/ensemble';
import { correlation, standardError, type Noise } from '../../inference/noise';
import { fixedQuantity, scaled, type Interval, type Quantity } from '../../inference/quantity';
import type { Correlations } from '../../inference/result-schemas';
import { namedIndices, type Uncertainty } from '../../inference/uncertainty';
import { curveFeatures } from '../../kinetics/curve-features';
import { isShape, modelById } from '../../kinetics/models';
import type { RateCurve } from '../../kinetics/rate-function';
import { breachOf, check, unless } from '../rules/breach';
import { judge, type QuantityKind, type SampledRange } from './identifiability';

/** The quantities that scale with temperature and with the amount of sludge. */
const RATE_NAMES = ['muMax', 'rMax', 'k', 'peakRate', 'b'];

/** A standard error this many times the parameter's size measures only rounding. */
const MEANINGLESS_ERROR = 1e4;

export function quantitiesOf(
  fit: Fit,
  curve: RateCurve,
  noise: Noise,
  coverage: Coverage,
  context: Pick<SampledRange, 'substrateUnit' | 'schedule'>,
  uncertainty?: Uncertainty,
  nameOf: (name: string) => string | undefined = (name) => name,
): Record<string, Quantity> {
  const model = modelById(fit.model);
  const features = curveFeatures(curve, coverage.high);
  const residual = (valueNamed(fit, 'residual') ?? 0) + (valueNamed(fit, 'slow0') ?? 0);
  const range: SampledRange = { coverage, halfSaturation: features[2], residual, ...context };
  const quantities = isShape(model) ? splineQuantities(features, range, uncertainty?.ensemble) : {};

  for (const index of namedIndices(fit)) {
    const { fixed, scale } = fit.regression.parameters[index];
    const name = nameOf(fit.regression.parameters[index].name);
    if (name === undefined) continue;
    const value = fit.values[index];
    if (fixed !== undefined) {
      quantities[name] = fixedQuantity(value);
      continue;
    }
    const kind =
      !isShape(model) && index < model.size ? model.parameters[index].kind : (baseName(name) as QuantityKind);
    const interval =
      uncertainty &&
      (uncertainty.profiles.get(index)?.interval ?? uncertainty.ensemble.interval(({ values }) => values[index]));
    const error = standardError(noise, index);
    quantities[name] = judge(
      kind,
      { value, standardError: error < MEANINGLESS_ERROR * Math.max(scale, value) ? error : null, interval },
      range,
    );
  }
  return quantities;
}

function splineQuantities(features: number[], range: SampledRange, ensemble?: Ensemble): Record<string, Quantity> {
  const { high, low } = range.coverage;
  const band = ensemble?.band(({ curve }) => curveFeatures(curve, high));
  const quantity = (i: number, kind: QuantityKind): Quantity => {
    const value = features[i];
    if (!band) {
      const judged = { ...judge(kind, { value, standardError: 0 }, range), standardError: null };
      return i === 0 || (value > low && value < high) ? judged : unless(breachOf('open-interval'), judged);
    }
    // A peak at the edge of the samples, or a half-saturation below them, has not been found, only bounded.
    const interval: Interval = [
      i > 0 && band.lower[i] < low / 2 ? null : band.lower[i],
      i === 1 && band.upper[i] >= high ? null : band.upper[i],
    ];
    return judge(
      kind,
      { value, standardError: interval.includes(null) ? null : (band.upper[i] - band.lower[i]) / 3.92, interval },
      range,
    );
  };
  const peakRate = quantity(0, 'maximum-rate');
  const unseenPeak = check('peak-below-samples', features[1] / low);
  return {
    peakRate: unless(unseenPeak, peakRate),
    peakSubstrate: quantity(1, 'optimum'),
    halfSaturation: quantity(2, 'affinity'),
  };
}

export function correlationsOf(fit: Fit, noise: Noise): Correlations {
  const indices = namedIndices(fit).filter((index) => noise.columns.includes(index));
  return {
    names: indices.map((index) => fit.regression.parameters[index].name),
    matrix: indices.map((row) => indices.map((column) => correlation(noise, row, column))),
  };
}

export function scaledRates(quantities: Record<string, Quantity>, factor: number): Record<string, Quantity> {
  return Object.fromEntries(
    RATE_NAMES.flatMap((name) => (name in quantities ? [[name, scaled(quantities[name], factor)]] : [])),
  );
}
