import { isSplineFit, namesOf, valueNamed, type Fit } from '../../../fitting/fit';
import type { Fitter } from '../../../fitting/fitter';

import type { Coverage } from '../../../inference/coverage';
import type { Ensemble, Member } from '../../../inference/ensemble';
import { chooseKnotCount } from '../../../inference/knot-count';
import { standardError } from '../../../inference/noise';
import { pinsDown, type Quantity } from '../../../inference/quantity';
import { compareWithLibrary, type Ranked } from '../../../inference/recommend';
import { residualChecksOf } from '../../../inference/residual-checks';
import { aiccOf, noiseOf, rank } from '../../../inference/scoring';
import { uncertaintyOf } from '../../../inference/uncertainty';
import { attempt, succeeded } from '../../../input/input-error';
import { curveFeatures } from '../../../kinetics/curve-features';
import { shapeById } from '../../../kinetics/models';
import { rateCurveOf } from '../../../kinetics/rate-function';
import { SATURATING } from '../../../kinetics/shapes';
import { DEFAULT_SEED } from '../../../numerics/random';
import { predictions } from '../../../numerics/regression';
import { thinnedIndices } from '../../../numerics/thin';
import { finiteOrNull, gradedGrid, largest, smallest } from '../../../numerics/vectors';
import { inFileTime, type Context } from '../context';
import type { Stretch } from '../cycles/stretches';
import { unknown, type Affinity, type Finding } from '../result';
import { closedVesselFitter, localRates, withOffset } from './closed-vessel';
import { declineReadings } from './decline-readings';

/** In mg/L. */
const SET_POINTS = [0.5, 1, 2];
/** In seconds: the slowest probe that is allowed for when the user has not said how slow theirs is. */
export const SLOW_PROBE = 40;
const LAWS = ['monod', 'tessier', 'tanh'];
const HALF_RATE_AT: Record<string, number> = { monod: 1, tessier: Math.LN2, tanh: Math.atanh(0.5) };
/** Simulators speak Monod, so another law must be this far ahead in AICc to take its place. */
const DECISIVE = 10;
/** A law this little behind is not ruled out. */
const PLAUSIBLE = 4;
/** In mg/L. Published affinities of sludge lie well below this. */
const HIGHEST_AFFINITY = 2.5;
const FEWEST_READINGS = 10;

const NOT_OXYGEN =
  'The uptake slows in a way that oxygen alone does not explain: the substrate may have run out, or air got in. Repeat with substrate in excess and no bubble in the vessel.';

/** The fits to one decline, and the one that the values come from. */
interface Fits {
  fitter: Fitter;
  ranked: Ranked[];
  chosen: Ranked;
  coverage: Coverage;
  ensemble: Ensemble;
}

/** Undefined if no law can be fitted. `maximum` is absent when the fit cannot be believed. */
export function fitAffinity(context: Context, stretch: Stretch): { affinity: Affinity; maximum?: Finding } | undefined {
  const { log, settings } = context;

  const statedLag = inFileTime(context, settings.probeLag);
  const lags: [number, number] = [statedLag ?? 0, statedLag ?? inFileTime(context, SLOW_PROBE) ?? 0];
  const readings = declineReadings(context, stretch, lags[1]);
  if (readings.series[0].values.length < FEWEST_READINGS) return undefined;
  const fitter = closedVesselFitter(readings, log.milligram, lags);
  const ranked = rankedFits(fitter);
  if (ranked.length === 0) return undefined;

  const coverage = coverageOf(context, fitter, ranked[0].fit);
  const chosen = choose(ranked);
  const { ensemble } = uncertaintyOf(fitter, chosen.fit, coverage, settings.seed ?? DEFAULT_SEED);
  const fits = { fitter, ranked, chosen, coverage, ensemble };
  const [maximum, half, ...shares] = featureFindings(context, fits);
  const isCredible =
    (half.value ?? 0) < HIGHEST_AFFINITY * log.milligram && !missesReadings(context, fitter, chosen.fit, ranked[0].fit);
  if (isCredible) warnOfSlowProbe(context, fits, lags);
  const oxygenKs = isCredible ? pinnedAffinity(half, coverage) : unknown(NOT_OXYGEN);
  const library = compareWithLibrary(ranked, coverage);
  return {
    maximum: isCredible && pinsDown(maximum.interval) ? maximum : undefined,
    affinity: {
      oxygenKs,
      model: chosen.fit.model,
      offset: offsetOf(context, fits),
      setPoints: oxygenKs.value === null ? undefined : shares.map((share, i) => ({ ...share, oxygen: SET_POINTS[i] })),
      fits: ranked.map(({ fit, aicc }) => ({
        model: fit.model,
        rmsr: rmsrOf(fit),
        aicc: finiteOrNull(aicc),
        oxygenKs: featuresOf(context, coverage, fit)[1],
      })),
      library: library && { ...library, enough: !isSplineFit(chosen.fit) },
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

function featuresAtOffset(context: Context, fits: Fits, offset: number): number[] {
  const { fit } = fits.chosen;
  const other = attempt(() =>
    withOffset(fits.fitter, offset).fit(fit.model, isSplineFit(fit) ? fit.law.knots.length : 0),
  );
  return featuresOf(context, fits.coverage, succeeded(other) ? other : fit);
}

/** The intervals are widened by the change under each law that is not ruled out, and under an offset hidden by rounding. */
function featureFindings(context: Context, fits: Fits): Finding[] {
  const { log, shape } = context;
  const { ranked, chosen, coverage, ensemble } = fits;
  const band = ensemble.band((member) => featuresOf(context, coverage, chosen.fit, member));
  const offset = valueNamed(chosen.fit, 'offset') ?? 0;
  const hidden = log.resolution > 2 * shape.noise ? [-0.3, 0.3] : [];
  const others = [
    ...ranked
      .filter(({ fit, aicc }) => !isSplineFit(fit) && aicc < chosen.aicc + PLAUSIBLE)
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
  if (pinsDown(half.interval)) return half;
  const advice =
    reached > (half.value ?? 0) / 2
      ? 'Keep logging until the oxygen has levelled off near zero.'
      : 'The oxygen runs out too abruptly for the log to show it. Dilute the sludge, or use a faster probe that reads to 0.01 mg/L.';
  return unknown(advice, [null, half.interval[1]]);
}

/** The probe matters once its time constant nears the time in which the sludge uses one half-saturation of oxygen. */
function warnOfSlowProbe(context: Context, fits: Fits, [fastest, slowest]: [number, number]): void {
  const { log, timeUnit, warnings } = context;
  const [rate, half] = featuresOf(context, fits.coverage, fits.chosen.fit);
  if (timeUnit && slowest * rate < half) return;
  const remedy = fastest === slowest && timeUnit ? 'Dilute' : 'Give its time constant (--probe-lag), or dilute';
  warnings.push(
    `${log.name}: the probe may be too slow to tell the oxygen affinity well. ${remedy} the sludge so that the oxygen falls more slowly.`,
  );
}

function offsetOf({ log }: Context, { fitter, chosen: { fit }, ensemble }: Fits): Quantity {
  const index = namesOf(fit).indexOf('offset');
  const { lower, upper } = ensemble.band(({ values }) => [values[index]]);
  return {
    value: fit.values[index],
    standardError: finiteOrNull(standardError(noiseOf(fitter.readings, fit), index)),
    interval: [lower[0], upper[0]],
    identifiable: upper[0] - lower[0] < 0.5 * log.milligram,
  };
}

function rankedFits(fitter: Fitter): Ranked[] {
  const { readings } = fitter;
  const laws = LAWS.flatMap((id) => fitter.lawOrNothing(id) ?? []);
  if (laws.length === 0) return [];
  const shape = shapeById(SATURATING);
  const { count } = chooseKnotCount(fitter, [shape], noiseOf(readings, rank(readings, laws, 1)[0]).inflation);
  const fits: Fit[] = [...laws, ...[attempt(() => fitter.spline(shape, count))].filter(succeeded)];
  const { inflation } = noiseOf(readings, rank(readings, fits, 1)[0]);
  return rank(readings, fits, inflation).map((fit) => ({
    fit,
    aicc: aiccOf(readings, fit, inflation),
    curve: rateCurveOf(fit.law, fit.values),
  }));
}

function choose(ranked: readonly Ranked[]): Ranked {
  const [best] = ranked;
  const law = ranked.find(({ fit }) => !isSplineFit(fit)) ?? best;
  // A spline follows a probe's wandering too, so it must also fit far more closely.
  if (law.aicc > best.aicc + DECISIVE && law.fit.rss > 2 * best.fit.rss) return best;
  return ranked.find(({ fit, aicc }) => fit.model === 'monod' && !(aicc > law.aicc + DECISIVE)) ?? law;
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
function missesReadings({ log, shape }: Context, { readings }: Fitter, fit: Fit, best: Fit): boolean {
  const noise = Math.max(shape.noise * Math.sqrt(2 * shape.reach + 1), log.resolution / 2);
  const isLarge = rmsrOf(fit) > Math.max(1.5 * noise, 0.03 * log.milligram);
  return isLarge && residualChecksOf(readings, fit, best).misfit === true;
}

function affinityPlots({ settings }: Context, { fitter, ranked, chosen, coverage, ensemble }: Fits): Affinity['plots'] {
  const {
    series: [series],
    tests,
  } = fitter.readings;
  const fitted = predictions(chosen.fit.regression, chosen.fit.values);
  const misses = series.values.map((value, i) => value - fitted[i]);
  const shown = thinnedIndices(misses, 600);
  const x = shown.map((i) => tests[0].origin + series.axis[i]);
  const slopes = localRates(series);
  const offset = valueNamed(chosen.fit, 'offset') ?? 0;
  const oxygen = gradedGrid(coverage.high, 80);
  const curveOf = ({ fit, curve }: Ranked, members?: Ensemble): NonNullable<Affinity['plots']>['curves'][number] => {
    const { lower, upper } = members?.band((member) => oxygen.map(member.curve)) ?? {};
    return { model: fit.model, rate: oxygen.map(curve), lower, upper };
  };
  const splines = ranked.filter((own) => own !== chosen && isSplineFit(own.fit));
  const bandOf = ({ fit }: Ranked): Ensemble | undefined =>
    settings.quick ? undefined : uncertaintyOf(fitter, fit, coverage, settings.seed ?? DEFAULT_SEED).ensemble;
  return {
    fitted: { x, y: shown.map((i) => fitted[i]) },
    residuals: { x, y: shown.map((i) => misses[i]) },
    slopes: { x: slopes.oxygen.map((level) => level - offset), y: slopes.rate },
    oxygen,
    curves: [curveOf(chosen, ensemble), ...splines.map((own) => curveOf(own, bandOf(own)))],
  };
}
