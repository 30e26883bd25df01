import { isSplineFit, valueNamed, type Fit } from '../../../fitting/fit';
import { Fitter } from '../../../fitting/fitter';
import type { StartedParameter } from '../../../fitting/named-parameters';
import type { Coverage } from '../../../inference/coverage';
import type { Ensemble, Member } from '../../../inference/ensemble';
import { chooseKnotCount } from '../../../inference/knot-count';
import { standardError } from '../../../inference/noise';
import { pinsDown } from '../../../inference/quantity';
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
import { closedVesselFitter, localRates } from './closed-vessel';
import { declineReadings } from './decline-readings';

/** In mg/L. */
const SET_POINTS = [0.5, 1, 2];
/** In seconds: the slowest probe that is allowed for when the user has not said how slow theirs is. */
export const SLOW_PROBE = 30;
const LAWS = ['monod', 'tessier', 'tanh'];
const HALF_RATE_AT: Record<string, number> = { monod: 1, tessier: Math.LN2, tanh: Math.atanh(0.5) };
/** Simulators speak Monod, so another law must be this far ahead in AICc to take its place. */
const DECISIVE = 10;
/** In mg/L. Published affinities of sludge lie well below this. */
const HIGHEST_AFFINITY = 2.5;
const FEWEST_READINGS = 10;

const NOT_OXYGEN =
  'The uptake slows in a way that oxygen alone does not explain: the substrate may have run out, or air got in. Repeat with substrate in excess and no bubble in the vessel.';

/** The maximum rate, the half-saturation, and the shares of the maximum at the set points. */
type Features = number[];

/** Undefined if no law can be fitted. `maximum` is absent when the fit cannot be believed. */
export function fitAffinity(context: Context, stretch: Stretch): { affinity: Affinity; maximum?: Finding } | undefined {
  const { log, settings, warnings } = context;
  const readings = declineReadings(context, stretch);
  if (readings.series[0].values.length < FEWEST_READINGS) return undefined;
  const statedLag = inFileTime(context, settings.probeLag);
  const fitter = closedVesselFitter(readings, log.milligram, statedLag ?? 0);
  const ranked = rankedFits(fitter);
  if (ranked.length === 0) return undefined;

  const coverage = coverageOf(context, fitter, ranked[0].fit);
  const library = compareWithLibrary(ranked, coverage);
  const chosen = choose(ranked, library?.enough ?? true);
  const featuresOf = (fit: Fit, { curve, values }: Member): Features => {
    const [peak, , half] = isSplineFit(fit)
      ? curveFeatures(curve, coverage.high)
      : [values[0], NaN, values[1] * HALF_RATE_AT[fit.model]];
    return [peak, half, ...SET_POINTS.map((level) => Math.min(curve(level * log.milligram) / peak, 1))];
  };
  const seed = settings.seed ?? DEFAULT_SEED;
  const ensembleOf = (fit: Fit): Ensemble => uncertaintyOf(fitter, fit, coverage, seed).ensemble;
  const ensemble = ensembleOf(chosen.fit);
  const band = ensemble.band((member) => featuresOf(chosen.fit, member));

  // What the readings cannot show is allowed for by fitting again under it, and widening the intervals by the change.
  const shiftUnder = (other: Fitter): number[] => {
    const fit = attempt(() => other.fit(chosen.fit.model, isSplineFit(chosen.fit) ? chosen.fit.law.knots.length : 0));
    if (!succeeded(fit)) return band.value.map(() => 0);
    const features = featuresOf(fit, { curve: rateCurveOf(fit.law, fit.values), values: fit.values });
    return features.map((value, i) => value - band.value[i]);
  };
  const slowLag = statedLag === undefined ? inFileTime(context, SLOW_PROBE) : undefined;
  const bySlowProbe = slowLag ? shiftUnder(closedVesselFitter(readings, log.milligram, slowLag)) : undefined;
  const offset = valueNamed(chosen.fit, 'offset') ?? 0;
  const rounding = log.resolution > 2 * context.shape.noise ? [-0.3, 0.3] : [];
  const byRounding = rounding.map((steps) => shiftUnder(withOffset(fitter, offset + steps * log.resolution)));
  const shifts = [bySlowProbe ?? [], ...byRounding];
  const [maximum, half, ...shares] = band.value.map((value, i): Finding => {
    const own = shifts.map((shift) => shift[i] ?? 0);
    const lower = Math.max(band.lower[i] + Math.min(...own, 0), 0);
    const upper = Math.min(band.upper[i] + Math.max(...own, 0), i > 1 ? 1 : Infinity);
    return { value, interval: [finiteOrNull(lower), finiteOrNull(upper)] };
  });

  const probeMatters = bySlowProbe !== undefined && Math.abs(bySlowProbe[1]) > 0.15 * band.value[1];
  const outrun = statedLag !== undefined && statedLag * band.value[0] > 2 * band.value[1];
  if (probeMatters || outrun || !context.timeUnit)
    warnings.push(
      `${log.name}: the probe may be too slow to tell the oxygen affinity, since a slow probe makes it look too high. ` +
        (statedLag === undefined
          ? 'Give the probe’s time constant (--probe-lag), or dilute the sludge so that the oxygen falls more slowly.'
          : 'Dilute the sludge so that the oxygen falls more slowly.'),
    );
  const isCredible =
    band.value[1] < HIGHEST_AFFINITY * log.milligram && !missesReadings(context, fitter, chosen.fit, ranked[0].fit);
  const oxygenKs = !isCredible
    ? unknown(NOT_OXYGEN)
    : pinsDown(half.interval)
      ? half
      : unknown(
          coverage.reached > band.value[1] / 2
            ? 'Keep logging until the oxygen has levelled off near zero.'
            : 'The oxygen runs out too abruptly for the log to show it. Dilute the sludge, or use a faster probe that reads to 0.01 mg/L.',
          [null, half.interval[1]],
        );

  const noise = noiseOf(readings, chosen.fit);
  const offsetIndex = chosen.fit.values.length - 1;
  const offsets = ensemble.band(({ values }) => [values[offsetIndex]]);
  const spline = ranked.find(({ fit }) => isSplineFit(fit));
  const oxygen = gradedGrid(coverage.high, 80);
  const drawn = [...new Set([chosen, spline ?? chosen])];
  return {
    maximum: isCredible && pinsDown(maximum.interval) ? maximum : undefined,
    affinity: {
      oxygenKs,
      model: chosen.fit.model,
      offset: {
        value: offset,
        standardError: finiteOrNull(standardError(noise, offsetIndex)),
        interval: [offsets.lower[0], offsets.upper[0]],
        identifiable: offsets.upper[0] - offsets.lower[0] < 0.5 * log.milligram,
      },
      setPoints: oxygenKs.value === null ? undefined : shares.map((share, i) => ({ ...share, oxygen: SET_POINTS[i] })),
      fits: ranked.map(({ fit, aicc, curve }) => ({
        model: fit.model,
        rmsr: rmsrOf(fit),
        aicc: finiteOrNull(aicc),
        oxygenKs: featuresOf(fit, { curve, values: fit.values })[1],
      })),
      library,
      plots: context.plots
        ? {
            ...fitPlots(fitter, chosen.fit, offset),
            oxygen,
            curves: drawn.map((own) => {
              const members = own === chosen ? ensemble : settings.quick ? undefined : ensembleOf(own.fit);
              const { lower, upper } = members?.band(({ curve }) => oxygen.map(curve)) ?? {};
              return { model: own.fit.model, rate: oxygen.map(own.curve), lower, upper };
            }),
          }
        : undefined,
    },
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

function choose(ranked: readonly Ranked[], libraryIsEnough: boolean): Ranked {
  const best = ranked.find(({ fit }) => !libraryIsEnough || !isSplineFit(fit)) ?? ranked[0];
  return ranked.find(({ fit, aicc }) => fit.model === 'monod' && !(aicc > best.aicc + DECISIVE)) ?? best;
}

function coverageOf({ log, shape }: Context, { readings }: Fitter, fit: Fit): Coverage {
  const offset = valueNamed(fit, 'offset') ?? 0;
  const levels = predictions(fit.regression, fit.values).map((value) => value - offset);
  const reached = Math.max(smallest(levels), 0);
  const high = Math.max(largest(levels), largest(readings.series[0].values) - offset);
  const low = Math.max(reached, 3 * shape.noise, log.resolution, 0.005 * high);
  return { low: Math.min(low, high / 2), high, reached };
}

function withOffset(fitter: Fitter, fixed: number): Fitter {
  const { problem, readings, guess, others } = fitter;
  const otherParameters = (): StartedParameter[] => others.map((own) => (own.name === 'offset' ? { ...own, fixed } : own));
  return new Fitter({ ...problem, otherParameters }, readings, guess);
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

function fitPlots({ readings }: Fitter, fit: Fit, offset: number): Omit<NonNullable<Affinity['plots']>, 'oxygen' | 'curves'> {
  const [series] = readings.series;
  const fitted = predictions(fit.regression, fit.values);
  const misses = series.values.map((value, i) => value - fitted[i]);
  const shown = thinnedIndices(misses, 600);
  const x = shown.map((i) => readings.tests[0].origin + series.axis[i]);
  const { oxygen, rate } = localRates(series);
  return {
    fitted: { x, y: shown.map((i) => fitted[i]) },
    residuals: { x, y: shown.map((i) => misses[i]) },
    slopes: { x: oxygen.map((level) => level - offset), y: rate },
  };
}
