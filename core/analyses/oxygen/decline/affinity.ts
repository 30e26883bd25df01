import { isSplineFit, namesOf, valueNamed, type Fit } from '../../../fitting/fit';
import type { Fitter } from '../../../fitting/fitter';
import type { Coverage } from '../../../inference/coverage';
import type { Member } from '../../../inference/ensemble';
import { standardError } from '../../../inference/noise';
import { pinsDown, type Quantity } from '../../../inference/quantity';
import { residualChecksOf } from '../../../inference/residual-checks';
import { noiseOf } from '../../../inference/scoring';
import { attempt, succeeded } from '../../../input/input-error';
import { curveFeatures } from '../../../kinetics/curve-features';
import { rateCurveOf } from '../../../kinetics/rate-function';
import { SATURATING } from '../../../kinetics/shapes';
import { predictions } from '../../../numerics/regression';
import { thinnedIndices } from '../../../numerics/thin';
import { finiteOrNull, gradedGrid, largest, smallest } from '../../../numerics/vectors';
import { compareLaws, uncertaintyIn, type Comparison, type Subject } from '../../../study/laws/compare';
import { tabulated } from '../../../study/laws/describe';
import type { Ranked } from '../../../study/laws/recommend';
import { REJECTED } from '../../../study/laws/result';
import { HALF_RATE_AT } from '../../../study/laws/values';
import { breachOf, check, checkInterval, RULES, type Breach } from '../../../study/rules/breach';
import { inFileTime, type Context } from '../context';
import type { Stretch } from '../cycles/stretches';
import { unknown, type Affinity, type Finding } from '../result';
import { closedVesselFitter, localRates, withOffset } from './closed-vessel';
import { declineReadings } from './decline-readings';

/** In mg/L. */
const SET_POINTS = [0.5, 1, 2];
/** In seconds: the slowest probe that is allowed for when the user has not said how slow theirs is. */
export const SLOW_PROBE = 40;
const FEWEST_READINGS = 10;

const MODELS_TRIED = ['monod', 'tessier', 'tanh', SATURATING];

/** Undefined if no law can be fitted. `maximum` is absent when the fit cannot be believed. */
export function fitAffinity(context: Context, stretch: Stretch): { affinity: Affinity; maximum?: Finding } | undefined {
  const { log, settings } = context;

  const statedLag = inFileTime(context, settings.probeLag);
  const lags: [number, number] = [statedLag ?? 0, statedLag ?? inFileTime(context, SLOW_PROBE) ?? 0];
  const readings = declineReadings(context, stretch, lags[1]);
  if (readings.series[0].values.length < FEWEST_READINGS) return undefined;
  const fitter = closedVesselFitter(readings, log.milligram, lags);
  const subject: Subject = {
    models: MODELS_TRIED,
    settings: { seed: settings.seed },
    substrateUnit: context.unit ?? '',
    coverageOf: (own, fit) => coverageOf(context, own, fit),
  };
  const fits = attempt(() => compareLaws(fitter, subject));
  if (!succeeded(fits)) return undefined;
  const { ranked, recommended, coverage, library } = fits;
  const [maximum, half, ...shares] = featureFindings(context, fits);
  const breach = check('impossible-affinity', (half.value ?? 0) / log.milligram) ?? checkMisfit(context, fits);
  if (!breach) warnOfSlowProbe(context, fits, lags);
  const oxygenKs = breach ? unknown(breach) : pinnedAffinity(half, coverage);
  return {
    maximum: !breach && pinsDown(maximum.interval) ? maximum : undefined,
    affinity: {
      oxygenKs,
      model: recommended.fit.model,
      offset: offsetOf(context, fits),
      setPoints: oxygenKs.value === null ? undefined : shares.map((share, i) => ({ ...share, oxygen: SET_POINTS[i] })),
      fits: ranked.map(({ fit, aicc }) => ({
        model: fit.model,
        rmsr: rmsrOf(fit),
        aicc: finiteOrNull(aicc),
        oxygenKs: featuresOf(context, coverage, fit)[1],
      })),
      library,
      plots: context.plots ? affinityPlots(context, fits) : undefined,
    },
  };
}

/** The maximum rate, the half-saturation, and the shares of the maximum at the set points. */
function featuresOf({ log }: Context, { high }: Coverage, fit: Fit, member?: Member): number[] {
  const { curve, values } = member ?? { curve: rateCurveOf(fit.law, fit.values), values: fit.values };
  const [peak, , half] = isSplineFit(fit)
    ? curveFeatures(curve, high)
    : [values[0], NaN, values[1] * HALF_RATE_AT[fit.model]];
  return [peak, half, ...SET_POINTS.map((level) => Math.min(curve(level * log.milligram) / peak, 1))];
}

function featuresAtOffset(context: Context, fits: Comparison, offset: number): number[] {
  const { fit } = fits.recommended;
  const other = attempt(() =>
    withOffset(fits.fitter, offset).fit(fit.model, isSplineFit(fit) ? fit.law.knots.length : 0),
  );
  return featuresOf(context, fits.coverage, succeeded(other) ? other : fit);
}

/**
 * The intervals are widened by the change under each law that is not ruled out, and under an offset hidden by rounding.
 * A spline follows a probe's wandering too, so it rules out no law unless it halves that law's squared residuals.
 */
function featureFindings(context: Context, fits: Comparison): Finding[] {
  const { log, shape } = context;
  const { ranked, recommended, coverage } = fits;
  const { ensemble } = uncertaintyIn(fits, recommended.fit);
  const band = ensemble.band((member) => featuresOf(context, coverage, recommended.fit, member));
  const offset = valueNamed(recommended.fit, 'offset') ?? 0;
  const hidden = log.resolution > 2 * shape.noise ? [-0.3, 0.3] : [];
  const bestLaw = ranked.find(({ fit }) => !isSplineFit(fit));
  const reference =
    bestLaw && isSplineFit(recommended.fit) && bestLaw.fit.rss < 2 * recommended.fit.rss ? bestLaw : recommended;
  const others = [
    ...ranked
      .filter(({ fit, aicc }) => !isSplineFit(fit) && aicc < reference.aicc + REJECTED)
      .map(({ fit }) => featuresOf(context, coverage, fit)),
    ...hidden.map((steps) => featuresAtOffset(context, fits, offset + steps * log.resolution)),
  ];
  return band.value.map((value, i) => {
    const shifts = [0, ...others.map((features) => features[i] - value)];
    const lower = Math.max(band.lower[i] + smallest(shifts), 0);
    const upper = Math.min(band.upper[i] + largest(shifts), i > 1 ? 1 : Infinity);
    return { value, interval: [finiteOrNull(lower), finiteOrNull(upper)] };
  });
}

function pinnedAffinity(half: Finding, { reached }: Coverage): Finding {
  const advice =
    reached > (half.value ?? 0) / 2
      ? 'Keep logging until the oxygen has levelled off near zero.'
      : 'The oxygen runs out too abruptly for the log to show it. Dilute the sludge, or use a faster probe that reads to 0.01 mg/L.';
  const breach = checkInterval(half.interval, advice);
  return breach ? unknown(breach, [null, half.interval[1]]) : half;
}

/** The probe matters once its time constant nears the time in which the sludge uses one half-saturation of oxygen. */
function warnOfSlowProbe(context: Context, fits: Comparison, [fastest, slowest]: [number, number]): void {
  const { log, timeUnit, warnings } = context;
  const [rate, half] = featuresOf(context, fits.coverage, fits.recommended.fit);
  if (timeUnit && slowest * rate < half) return;
  const remedy = fastest === slowest && timeUnit ? 'Dilute' : 'Give its time constant (--probe-lag), or dilute';
  warnings.push(
    `${log.name}: the probe may be too slow to tell the oxygen affinity well. ${remedy} the sludge so that the oxygen falls more slowly.`,
  );
}

function offsetOf({ log }: Context, fits: Comparison): Quantity {
  const { fit } = fits.recommended;
  const index = namesOf(fit).indexOf('offset');
  const interval = uncertaintyIn(fits, fit).ensemble.interval(({ values }) => values[index]);
  const error = finiteOrNull(standardError(noiseOf(fits.fitter.readings, fit), index));
  const identifiable = (interval[1] ?? NaN) - (interval[0] ?? NaN) < 0.5 * log.milligram;
  return { value: fit.values[index], standardError: error, interval, identifiable };
}

function coverageOf({ log, shape }: Context, { readings }: Fitter, fit: Fit): Coverage {
  const offset = valueNamed(fit, 'offset') ?? 0;
  const levels = predictions(fit.regression, fit.values).map((value) => value - offset);
  const reached = Math.max(smallest(levels), 0);
  const high = Math.max(largest(levels), largest(readings.series[0].values) - offset);
  const low = Math.max(reached, 3 * shape.noise, log.resolution, 0.005 * high);
  return { low: Math.min(low, high / 2), high, reached };
}

function rmsrOf({ rss, regression: { observed, weights } }: Fit): number {
  return Math.sqrt(rss / observed.length) / weights[0];
}

/** Rounding and a wandering probe leave patterns too, so only a miss well beyond the noise of the log counts. */
function checkMisfit(
  { log, shape }: Context,
  { fitter, recommended: { fit }, reference }: Comparison,
): Breach | undefined {
  const noise = Math.max(shape.noise * Math.sqrt(2 * shape.reach + 1), log.resolution / 2);
  const isLarge = rmsrOf(fit) > Math.max(1.5 * noise, 0.03 * log.milligram);
  const { meaning, advice } = RULES['impossible-affinity'];
  return isLarge && residualChecksOf(fitter.readings, fit, reference).misfit
    ? breachOf('misfit', `${meaning} ${advice}`)
    : undefined;
}

function affinityPlots({ settings }: Context, fits: Comparison): Affinity['plots'] {
  const { fitter, ranked, recommended, coverage } = fits;
  const [[series], [{ origin }]] = [fitter.readings.series, fitter.readings.tests];
  const fitted = predictions(recommended.fit.regression, recommended.fit.values);
  const misses = series.values.map((value, i) => value - fitted[i]);
  const shown = thinnedIndices(misses, 600);
  const x = shown.map((i) => origin + series.axis[i]);
  const slopes = localRates(series);
  const offset = valueNamed(recommended.fit, 'offset') ?? 0;
  const oxygen = gradedGrid(coverage.high, 80);
  const curveOf = (entry: Ranked): NonNullable<Affinity['plots']>['curves'][number] => {
    const hasBand = entry === recommended || !settings.quick;
    const { ensemble } = hasBand ? uncertaintyIn(fits, entry.fit) : {};
    const { rate, lower, upper } = tabulated(oxygen, entry, ensemble);
    return { model: entry.fit.model, rate, lower, upper };
  };
  const splines = ranked.filter((own) => own !== recommended && isSplineFit(own.fit));

  return {
    fitted: { x, y: shown.map((i) => fitted[i]) },
    residuals: { x, y: shown.map((i) => misses[i]) },
    slopes: { x: slopes.oxygen.map((level) => level - offset), y: slopes.rate },
    oxygen,
    curves: [recommended, ...splines].map(curveOf),
  };
}
