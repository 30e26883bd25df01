import { deviation } from 'd3-array';
import { pinsDown, scaled, type Quantity } from '../../../inference/quantity';
import { sigmasKnown } from '../../../inference/scoring';
import { present } from '../../../numerics/present';
import { DEFAULT_SEED } from '../../../numerics/random';
import { evenGrid, finiteOrNull, mean } from '../../../numerics/vectors';
import { circumstancesOf } from '../../../study/runs';
import { figures } from '../../../text/numbers';
import type { Request } from '../../analysis';
import { fitCurve, levelCount, refitted, type CurveFit, type RateReadings } from '../fitting/curve';
import { errorOf, errorWarnings, plotsOf, summaryOf } from '../fitting/describe';
import { ensembleOf, hasErrors, noiseFor, parameterOf, pureError, withFitToMeans } from '../fitting/evidence';
import { withoutSlips } from '../fitting/slips';
import { statesErrors, unweighted, weigh, withUsualErrors } from '../fitting/weights';
import { UNSTATED_DOSE } from '../../../data/columns/word-values';
import type { Rates, ToxicityResult } from '../result';
import { DEFAULT_CONTROL_LIMIT, type ToxicitySettings } from '../settings';
import { chooseCurve, fitDoseCurves, rivalsOf } from './choose-curve';
import { CONTROL, DOSE, doseMeans, doseRange, logLogistic, RESISTANT, SLOPE } from './curves';
import { doseEffects } from './dose-effects';
import { doseRates } from './dose-rates';
import { doseFromBrackets, doseFromLaws, doseFromSpline, EFFECTS } from './effective-dose';

type Findings = Pick<
  ToxicityResult,
  'verdict' | 'doses' | 'controlRate' | 'effectiveDoses' | 'law' | 'fits' | 'error' | 'plots' | 'warnings'
>;

/** The controls and two doses. */
const FEWEST_LEVELS = 3;
const FEWEST_REPLICATE_DEGREES = 3;
/** So many single bottles leave a curve too few to spare for their scatter to be known. */
const FEW_RATES = { tabled: 9, fromReadings: 5 };
const PLOT_POINTS = 81;
/** A mean for each of more doses than this would be slow, and they then have no replicates to speak of. */
const MOST_MEANS = 30;

function fitMeans(readings: RateReadings): CurveFit {
  return fitCurve(readings, doseMeans(readings));
}

function allowsCurve(readings: RateReadings): boolean {
  return readings.series[0].axis[0] === 0 && levelCount(readings) >= FEWEST_LEVELS;
}

function allFits(readings: RateReadings): CurveFit[] {
  if (allowsCurve(readings)) return present(Object.values(fitDoseCurves(readings)));
  return levelCount(readings) <= MOST_MEANS ? [fitMeans(readings)] : [];
}

/** What can be said without a curve. */
function fromMeans(rates: Rates, readings: RateReadings): Findings {
  const hasControls = rates.points[0].condition === 0;
  const means = levelCount(readings) <= MOST_MEANS ? fitMeans(readings) : undefined;
  const doses = doseEffects(readings, means && hasErrors(means) ? noiseFor(means) : undefined);
  return {
    verdict: hasControls ? 'too-few' : 'no-controls',
    doses,
    controlRate: hasControls && means ? parameterOf([means], CONTROL, pinsDown) : undefined,
    effectiveDoses: EFFECTS.map((percent) => doseFromBrackets(doses, percent)),
    fits: [],
    error: means && errorOf(means),
    warnings: means ? errorWarnings(rates, means) : [],
  };
}

function lawParameters(fits: readonly CurveFit[]): Record<string, Quantity> {
  const [law] = fits;
  const own = fits.filter(({ curve }) => curve.id === law.curve.id);
  const [control, midpoint, slope] = [CONTROL, DOSE, SLOPE].map((index) =>
    parameterOf(index === CONTROL ? fits : own, index, pinsDown),
  );
  if (law.values.length <= RESISTANT) return { control, midpoint, slope };
  const resistant = parameterOf(own, RESISTANT, ([lower, upper]) => lower !== null && upper !== null);

  const resistantRate = scaled({ ...resistant, interval: undefined }, control.value);
  return { control, midpoint, slope, resistant, resistantRate };
}

function fromCurves(
  rates: Rates,
  readings: RateReadings,
  { settings, plots }: Request<ToxicitySettings>,
): Findings | undefined {
  const fits = fitDoseCurves(readings);
  const { verdict, law, spline } = chooseCurve(fits);
  const isErrorKnown = sigmasKnown(readings) || readings.hasOwnErrors;
  if (rates.points.length <= FEWEST_LEVELS && !isErrorKnown) return undefined;

  // Weights would let the small rates at the highest doses, where the law is least sure, steer EC50.
  const isWeighted = statesErrors(settings) || readings.hasOwnErrors === true || readings.hasUsualErrors === true;
  const quotedLaw = isWeighted ? law : refitted(law, unweighted(rates.points));

  const laws = [...new Set([quotedLaw, ...withFitToMeans(law), ...rivalsOf(law, fits)])];
  const wantsBand = plots && !settings.quick;
  const ensemble = spline || wantsBand ? ensembleOf(spline ?? quotedLaw, settings.seed ?? DEFAULT_SEED) : undefined;
  const shape = verdict === 'stimulation' ? 'peaked' : 'falling';
  const effectiveDoses = EFFECTS.map((percent) => {
    const found = spline && ensemble ? doseFromSpline(spline, shape, ensemble, percent) : doseFromLaws(laws, percent);
    return verdict === 'no-response' ? { ...found, identifiable: false } : found;
  });

  const best = spline ?? law;
  const hasReplicates = pureError(readings).degrees >= FEWEST_REPLICATE_DEGREES && levelCount(readings) <= MOST_MEANS;
  const parameters = lawParameters(laws);
  const [low, high] = doseRange(readings);
  const grid = evenGrid(Math.log(low), Math.log(high), PLOT_POINTS).map(Math.exp);
  return {
    verdict,
    doses: doseEffects(readings, noiseFor(hasReplicates ? fitMeans(readings) : best)),
    controlRate: spline ? parameterOf([spline], CONTROL, pinsDown) : parameters.control,
    effectiveDoses,
    law: { model: law.curve.id, isWeighted, parameters },
    fits: present(Object.values(fits)).map(summaryOf),
    error: errorOf(best),
    plots: plots
      ? plotsOf(
          grid,
          present(spline ? [spline, quotedLaw] : [quotedLaw, fits.falling]),
          wantsBand ? ensemble : undefined,
        )
      : undefined,
    warnings: errorWarnings(rates, best),
  };
}

function controlsOf({ points }: Rates, limit: number): ToxicityResult['controls'] {
  const controls = points.filter(({ condition }) => condition === 0).map(({ rate }) => rate);
  const variation = mean(controls) > 0 ? finiteOrNull((100 * (deviation(controls) ?? NaN)) / mean(controls)) : null;
  return { count: controls.length, variation, limit };
}

export function analyseToxicity(request: Request<ToxicitySettings>): ToxicityResult {
  const { settings } = request;

  const notes: string[] = [];
  const rates = withoutSlips(doseRates(request, notes), request, (own) =>
    allowsCurve(own)
      ? present([fitCurve(own, logLogistic(own, false)), levelCount(own) > 4 && fitCurve(own, logLogistic(own, true))])
      : [],
  );
  const plain = unweighted(rates.points);
  const isSparse =
    !statesErrors(settings) &&
    allowsCurve(plain) &&
    rates.points.length > FEWEST_LEVELS &&
    rates.points.length <= (rates.source === 'table' ? FEW_RATES.tabled : FEW_RATES.fromReadings) &&
    pureError(plain).degrees < FEWEST_REPLICATE_DEGREES;
  const { readings, betweenTests } = isSparse
    ? { readings: withUsualErrors(rates.points), betweenTests: undefined }
    : weigh(rates.points, settings, allFits);
  const findings = (allowsCurve(readings) && fromCurves(rates, readings, request)) || fromMeans(rates, readings);
  const controls = controlsOf(rates, settings.controlLimit ?? DEFAULT_CONTROL_LIMIT);
  if ((controls.variation ?? 0) > controls.limit)
    notes.push(
      `The controls vary by ${figures(controls.variation, 2)} %, above the limit of ${controls.limit} %. Repeat the test with well-mixed sludge before relying on it.`,
    );
  return {
    analysis: 'toxicity',
    ...rates,
    ...findings,
    isDoseUnstated: rates.points.some(({ condition }) => condition === UNSTATED_DOSE),
    controls,
    betweenTests,
    ...circumstancesOf(request.experiments, settings, notes),
    warnings: [...notes, ...findings.warnings],
  };
}
