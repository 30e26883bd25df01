import type { Timed } from '../../fitting/denoise';
import { linearParameter, positiveParameter } from '../../numerics/regression';
import type { Approach } from '../../study/approach';
import { fitFormula } from '../../study/formula-fit';

/** The share of a step that is still to come, when one first-order delay follows another. */
function stillToCome(kLa: number, lag: number, time: number): number {
  const gap = 1 / lag - kLa;
  return Math.exp(-kLa * time) * (1 + kLa * (Math.abs(gap * time) < 1e-9 ? time : -Math.expm1(-gap * time) / gap));
}

/**
 * A reaeration as a probe with a first-order lag shows it, from the level at which both stood until the air came on.
 * `plain` is the fit without a lag. The lag and the saturation are fitted unless they are given.
 */
export function fitThroughProbe(
  rise: Timed & { logged: boolean },
  plain: Approach,
  { lag, saturation }: { lag?: number; saturation?: number },
): Approach & { lag: number } {
  const { axis, values } = rise;
  const [kLa, duration] = [plain.constant.value, axis[axis.length - 1] - axis[0]];
  const guess = Math.max(kLa, 0.5 / duration);
  const top = saturation ?? Math.min(plain.level.value, 2 * values[values.length - 1]);
  const curveOf =
    ([constant, level, start, delay, onset]: Float64Array) =>
    (time: number): number =>
      level - (level - start) * stillToCome(constant, delay, Math.max(time - axis[0] - onset, 0));
  const fit = fitFormula(
    rise,
    [
      positiveParameter('constant', guess),
      { ...linearParameter('level', top), fixed: saturation },
      linearParameter('start', top),
      { ...positiveParameter('lag', 0.1 / guess), fixed: lag },
      linearParameter('onset', 0.1 * duration, 0),
    ],
    (given) => axis.map(curveOf(given)),
    [0.01, 0.15].map((share) => [guess, top, values[0], lag ?? 0.1 / guess, share * duration]),
  );
  const [constant, level] = ['constant', 'level'].map(fit.quantity);
  return {
    ...plain,
    constant,
    level,
    start: fit.values[2],
    lag: fit.values[3],
    curve: curveOf(fit.values),
    rss: fit.rss,
  };
}
