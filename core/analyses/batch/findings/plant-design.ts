import { valueNamed, type Fit } from '../../../fitting/fit';
import { isOutside, type Coverage } from '../../../inference/coverage';
import type { Band, Ensemble, Member } from '../../../inference/ensemble';
import { peakOf, substrateAtRate } from '../../../kinetics/curve-features';
import { evenGrid, finiteOrNull } from '../../../numerics/vectors';
import type { Ranked } from '../../../study/laws/recommend';
import { SECONDS, type TimeUnit } from '../../../units/time';
import type { Consequence, Part, Prediction } from '../result';
import { isProductOnly, lastTime, type Study } from '../study/study';
import { tailOf, timesSeenAround, timeToTarget } from './time-to-target';

const SAFETY_FACTOR = 3;
const CURVE_POINTS = 40;

/** The conditions under which all models are compared, in the file's units. Defaults come from the recommended one. */
export function designBasis(
  study: Study,
  { fit, curve }: Ranked,
  coverage: Coverage,
  timeUnit: TimeUnit | null,
  wildRows: readonly number[],
): Part<'design'> | undefined {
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
    return { influent, target, seenBetween: isAsTested ? timesSeenAround(study, target, wildRows) : undefined };
  }
  const day = timeUnit ? SECONDS.d / SECONDS[timeUnit] : 1;
  const best = { curve, values: fit.values };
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

export function highestNetGrowth(fit: Fit, member: Member, upTo: number): number {
  return peakOf(member.curve, upTo).rate - decayOf(fit, member);
}

function washoutAge(fit: Fit, member: Member, influent: number): number {
  const netGrowth = highestNetGrowth(fit, member, influent);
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
