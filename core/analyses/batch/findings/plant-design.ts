import { valueNamed, type Fit } from '../../../fitting/fit';
import { isOutside, type Coverage } from '../../../inference/coverage';
import type { Band, Ensemble, Member } from '../../../inference/ensemble';
import { peakOf } from '../../../kinetics/curve-features';
import { typicalKinetics } from '../../../kinetics/typical-values';
import { evenGrid, finiteOrNull } from '../../../numerics/vectors';
import { effluentAt, populationOn, washoutAge, type Population } from '../../../study/mixed-tank';
import { DEFAULT_TANK } from '../../../study/nitrifying-tank';
import { perDay } from '../../../units/quoted';
import { speciesOf } from '../../../units/species';
import type { BatchComparison } from '../models/comparison';
import type { Consequence, KineticsResult, Part, Prediction } from '../result';
import type { KineticsSettings } from '../settings';
import { isProductOnly, lastTime } from '../study/study';
import { tailOf, timesSeenAround, timeToTarget } from './time-to-target';

const SAFETY_FACTOR = 3;
const CURVE_POINTS = 40;

/** The conditions under which all models are compared, in the file's units. Defaults come from the recommended one. */
export function designBasis(comparison: BatchComparison, result: KineticsResult): Part<'design'> | undefined {
  const [{ readings: study }, { fit, curve }, { coverage }] = [comparison.fitter, comparison.recommended, comparison];
  if (study.reactor === 'rate-table' || (study.reactor === 'constant-biomass' && isProductOnly(study)))
    return undefined;
  const { residual, slowShare } = tailOf(fit);
  const start = residual + coverage.high / (1 - slowShare);
  const { sludgeAge, influent = round(study.reactor === 'growth' ? coverage.high : start, 3) } = study.settings;
  if (study.reactor === 'constant-biomass') {
    // Unless the user asks for it, no time is given to a level that no test reached.
    const reached =
      residual +
      coverage.reached +
      slowShare * (start - residual) * Math.exp(-(valueNamed(fit, 'kSlow') ?? 0) * lastTime(study));
    const tenth = residual + (influent - residual) / 10;
    const { target = round(Math.max(tenth, reached), residual > 0 || reached > tenth ? 3 : 2) } = study.settings;
    const isAsTested =
      study.tests.length === 1 && study.series[0].variable === 'S' && Math.abs(influent / start - 1) < 0.02;
    const wildRows = result.outliers?.map(({ row }) => row) ?? [];
    return { influent, target, seenBetween: isAsTested ? timesSeenAround(study, target, wildRows) : undefined };
  }
  const day = perDay(result.timeUnit).factor;
  const oxygen = oxygenOf(result, study.settings);
  const population = populationIn(fit, { curve, values: fit.values }, influent, oxygen);
  const basis = finiteOrNull(washoutAge(population)) ?? 1 / population.highestGrowth;
  return { influent, oxygen, sludgeAge: day * (sludgeAge ?? round((SAFETY_FACTOR * basis) / day, 2)) };
}

function round(value: number, digits: number): number {
  return +value.toPrecision(digits);
}

/** Nitrifiers always need oxygen. Any other growth may be anaerobic, so there it counts only once a set point is given. */
function oxygenOf({ series }: KineticsResult, { designOxygen, oxygenKs }: KineticsSettings): Part<'design'>['oxygen'] {
  const organisms = speciesOf(series?.S?.species).feeds ?? 'heterotrophs';
  if (designOxygen === undefined && organisms === 'heterotrophs') return undefined;
  return { level: designOxygen ?? DEFAULT_TANK.oxygen, ks: oxygenKs ?? typicalKinetics(organisms).oxygenKs };
}

export function populationIn(
  fit: Fit,
  { curve, values }: Member,
  influent: number,
  oxygen?: Part<'design'>['oxygen'],
): Population {
  const share = oxygen ? oxygen.level / (oxygen.ks + oxygen.level) : 1;
  return populationOn((substrate) => share * curve(substrate), valueNamed(fit, 'b', values) ?? 0, influent);
}

function predictionAt({ value, lower, upper }: Band, i: number, extrapolated: boolean): Prediction {
  return { value: finiteOrNull(value[i]), interval: [finiteOrNull(lower[i]), finiteOrNull(upper[i])], extrapolated };
}

export function consequenceOf(
  fit: Fit,
  ensemble: Ensemble,
  { influent, sludgeAge, target, oxygen }: Part<'design'>,
  coverage: Coverage,
  duration: number,
): Consequence {
  if (sludgeAge === undefined) {
    const end = Math.min(target ?? influent, influent);
    const band = ensemble.band((member) => [timeToTarget(fit, member, influent, end)]);
    const { residual, slowShare } = tailOf(fit);
    const aboveSamples = (influent - residual) * (1 - slowShare) > 1.05 * coverage.high;
    const belowSamples = slowShare > 0 ? band.value[0] > 1.05 * duration : isOutside(coverage, end - residual);
    return { timeToTarget: predictionAt(band, 0, aboveSamples || belowSamples) };
  }
  const typical = SAFETY_FACTOR * washoutAge(populationIn(fit, ensemble.best, influent, oxygen));
  const shortest = Math.min(sludgeAge, typical) / (1.3 * SAFETY_FACTOR);
  const ages = evenGrid(Math.log(shortest), Math.log(6 * sludgeAge), CURVE_POINTS).map(Math.exp);
  const band = ensemble.band((member) => {
    const population = populationIn(fit, member, influent, oxygen);
    return [...[...ages, sludgeAge].map((age) => effluentAt(population, age)), washoutAge(population)];
  });
  const [effluent, lower, upper] = [band.value, band.lower, band.upper].map((values) =>
    values.slice(0, CURVE_POINTS).map(finiteOrNull),
  );
  const atDesign = band.value[CURVE_POINTS];
  const peak = peakOf(ensemble.best.curve, influent).substrate;
  return {
    washoutAge: predictionAt(band, CURVE_POINTS + 1, isOutside(coverage, peak)),
    effluent: predictionAt(band, CURVE_POINTS, Number.isFinite(atDesign) && isOutside(coverage, atDesign)),
    effluentCurve: { sludgeAge: ages, effluent, lower, upper },
  };
}
