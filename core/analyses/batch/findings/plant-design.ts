import { SECONDS, type TimeUnit } from '../../../data/units';
import { valueNamed, type Fit } from '../../../fitting/fit';
import { isNarrow, isOutside, type Coverage } from '../../../inference/coverage';
import type { Band, Ensemble, Member } from '../../../inference/ensemble';
import { peakOf, removalTime, substrateAtRate } from '../../../kinetics/curve-features';
import { evenGrid, finiteOrNull } from '../../../numerics/vectors';
import type { Consequence, Part, Prediction } from '../result';
import type { Study } from '../study/study';

const SAFETY_FACTOR = 3;
const CURVE_POINTS = 40;

/** The conditions under which all models are compared, in the file's units. Defaults come from the recommended one. */
export function designBasis(
  study: Study,
  fit: Fit,
  best: Member,
  coverage: Coverage,
  timeUnit: TimeUnit | null,
): Part<'design'> | undefined {
  if (study.reactor === 'rate-table') return undefined;
  const { sludgeAge, target, influent = round(coverage.high, 3) } = study.settings;
  if (study.reactor === 'constant-biomass') {
    return {
      influent,
      target: target ?? round(isNarrow(coverage) ? coverage.low : influent / 10, isNarrow(coverage) ? 3 : 2),
    };
  }
  const day = timeUnit ? SECONDS.d / SECONDS[timeUnit] : 1;
  const washout = washoutAge(fit, best, influent);
  const basis = Number.isFinite(washout) ? washout : 1 / peakOf(best.curve, influent).rate;
  return { influent, sludgeAge: day * (sludgeAge ?? round((SAFETY_FACTOR * basis) / day, 2)) };
}

function round(value: number, digits: number): number {
  return +value.toPrecision(digits);
}

function decayOf(fit: Fit, { values }: Member): number {
  return valueNamed(fit, 'b', values) ?? 0;
}

function washoutAge(fit: Fit, member: Member, influent: number): number {
  const netGrowth = peakOf(member.curve, influent).rate - decayOf(fit, member);
  return netGrowth > 0 ? 1 / netGrowth : Infinity;
}

/** A mixed tank settles where r(S) = 1/SRT + b. Of two such concentrations only the lower is stable. */
function effluents(fit: Fit, member: Member, influent: number, ages: readonly number[]): number[] {
  const peak = peakOf(member.curve, influent);
  return ages.map((age) => substrateAtRate(member.curve, 1 / age + decayOf(fit, member), peak));
}

function predictionAt({ value, lower, upper }: Band, i: number, extrapolated: boolean): Prediction {
  return { value: finiteOrNull(value[i]), interval: [finiteOrNull(lower[i]), finiteOrNull(upper[i])], extrapolated };
}

export function consequenceOf(
  fit: Fit,
  ensemble: Ensemble,
  { influent, sludgeAge, target }: Part<'design'>,
  coverage: Coverage,
): Consequence {
  const aboveSamples = influent > 1.05 * coverage.high;
  if (sludgeAge === undefined) {
    const end = Math.min(target ?? influent, influent);
    const band = ensemble.band(({ curve }) => [removalTime(curve, influent, end)]);
    return { timeToTarget: predictionAt(band, 0, aboveSamples || isOutside(coverage, end)) };
  }
  const typical = SAFETY_FACTOR * washoutAge(fit, ensemble.best, influent);
  const shortest = Math.min(sludgeAge, typical) / (1.3 * SAFETY_FACTOR);
  const ages = evenGrid(Math.log(shortest), Math.log(6 * sludgeAge), CURVE_POINTS).map(Math.exp);
  const band = ensemble.band((member) => [
    ...effluents(fit, member, influent, [...ages, sludgeAge]),
    washoutAge(fit, member, influent),
  ]);
  const [effluent, lower, upper] = [band.value, band.lower, band.upper].map((values) =>
    values.slice(0, CURVE_POINTS).map(finiteOrNull),
  );
  const atDesign = band.value[CURVE_POINTS];
  return {
    washoutAge: predictionAt(
      band,
      CURVE_POINTS + 1,
      isOutside(coverage, peakOf(ensemble.best.curve, influent).substrate),
    ),
    effluent: predictionAt(band, CURVE_POINTS, Number.isFinite(atDesign) && isOutside(coverage, atDesign)),
    effluentCurve: { sludgeAge: ages, effluent, lower, upper },
  };
}
