import { lawById } from '../../../kinetics/models';
import { rateCurveOf } from '../../../kinetics/rate-function';
import { evenGrid, largest } from '../../../numerics/vectors';
import { curveOf } from '../../../study/laws/stored-curve';
import { batchFitter } from '../models/batch-fitter';
import type { FitResult, KineticsResult } from '../result';
import { buildStudy } from '../study/study';

export interface Substitute {
  law: 'monod' | 'haldane';
  /** In the units of the file; a constant that ran off to zero or infinity is null. */
  constants: (number | null)[];
  /** Over the covered range, as fractions of the peak rate. */
  typicalError: number;
  largestError: number;
}

/** The Monod and Haldane laws that lie closest to a fitted curve, for simulators that know no others. */
export function substitutesFor(result: KineticsResult, fit: FitResult): Substitute[] {
  const [low, high] = result.coveredRange;
  const S = new Float64Array(evenGrid(Math.min(low, 0.9 * high), high, 100));
  const rate = S.map(curveOf(fit, result.referenceBiomass));
  const peak = largest(rate);
  if (!(peak > 0)) return [];
  const rates = { name: '', time: null, origin: 0, timeUnit: null, values: { S, rate }, units: {} };
  const fitter = batchFitter(buildStudy([{ ...rates, rows: new Int32Array(S.length) }], {}));
  return (['monod', 'haldane'] as const).map((law) => {
    const { values, rss } = fitter.law(lawById(law));
    const curve = rateCurveOf(lawById(law), values);
    const sizes = [peak, high, high];
    return {
      law,
      constants: Array.from(values, (value, i) => (Math.abs(Math.log10(value / sizes[i])) < 4 ? value : null)),
      typicalError: Math.sqrt(rss / S.length) / peak,
      largestError: largest(S.map((substrate, i) => Math.abs(curve(substrate) - rate[i]))) / peak,
    };
  });
}
