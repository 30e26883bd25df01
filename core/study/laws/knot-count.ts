import { Fitter } from '../../fitting/fitter';
import { attempt, succeeded } from '../../input/input-error';
import type { Shape } from '../../kinetics/shapes';
import { finiteOrNull, smallest } from '../../numerics/vectors';
import { AICC_TIE } from './recommend';
import type { Knots } from '../../inference/result-schemas';
import { aiccOf, wrmsrOf } from '../../inference/scoring';

/** Each set of knots contains the one before, for even and for graded spacing. */
const COUNTS = [2, 3, 5, 9, 17, 33, 65];
const ALWAYS_TRIED = 17;
/** With fewer, the spline's stiffness would pass for knowledge: its band would be too narrow. */
const PREFERRED_FEWEST = 5;

/** The fewest knots that fit about as well as any number does. Needs no more than the condensed data. */
export function chooseKnotCount(
  whole: Fitter,
  shapes: readonly Shape[],
  inflation: number,
): Pick<Knots, 'count' | 'scan'> {
  const fitter = whole.condensed === whole.readings ? whole : whole.on(whole.condensed, { sMax: whole.sMax() });
  const scan: Knots['scan'] = [];
  const scores: { count: number; score: number }[] = [];
  const reduction = (fitter.readings.series[0].counts?.[0] ?? 1) / (whole.readings.series[0].counts?.[0] ?? 1);

  for (const count of COUNTS) {
    const stillGaining = scores.length >= 2 && scores[scores.length - 1].score < scores[scores.length - 2].score - 10;
    if (count > ALWAYS_TRIED && !stillGaining) break;
    const fits = shapes.map((shape) => attempt(() => fitter.spline(shape, count))).filter(succeeded);
    if (fits.length < shapes.length) break;
    const aiccs = fits.map((fit) => aiccOf(fitter.readings, fit, Math.max(1, inflation / reduction)));
    fits.forEach((fit, i) => scan.push({ model: fit.model, count, wrmsr: wrmsrOf(fit), aicc: finiteOrNull(aiccs[i]) }));
    scores.push({ count, score: smallest(aiccs) });
  }
  const supple = scores.filter(({ count }) => count >= PREFERRED_FEWEST);
  const eligible = supple.length > 0 ? supple : scores.slice(-1);
  const best = smallest(eligible.map(({ score }) => score));
  return { count: eligible.find(({ score }) => score <= best + AICC_TIE)?.count ?? COUNTS[0], scan };
}
