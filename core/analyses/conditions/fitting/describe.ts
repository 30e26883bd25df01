import { effectiveParameters } from '../../../fitting/fit';
import type { Ensemble } from '../../../inference/ensemble';
import { outliersOf } from '../../../inference/residual-checks';
import { aiccOf } from '../../../inference/scoring';
import { errorSizes } from '../../../inference/shared-errors';
import { finiteOrNull } from '../../../numerics/vectors';
import { figures, percent, withUnit } from '../../../text/numbers';
import { capitalised } from '../../../text/words';
import type { FitSummary, Rates, SharedResult } from '../result';
import { rateCurve, spareRates, type CurveFit } from './curve';
import { hasErrors, lackOfFit } from './evidence';
import { USUAL_RATE_ERROR } from './weights';

export function summaryOf(fit: CurveFit): FitSummary {
  return {
    model: fit.curve.id,
    label: fit.curve.label,
    unknowns: effectiveParameters(fit),
    aicc: finiteOrNull(aiccOf(fit.readings, fit, 1)),
    lackOfFit: lackOfFit(fit),
  };
}

export function errorOf(fit: CurveFit): SharedResult['error'] {
  return hasErrors(fit) && !fit.readings.hasOwnErrors && !fit.readings.hasUsualErrors
    ? errorSizes(fit.readings, fit).rate
    : undefined;
}

export function plotsOf(x: number[], fits: readonly CurveFit[], ensemble?: Ensemble): SharedResult['plots'] {
  const band = ensemble?.band(({ values }) => x.map(fits[0].curve.bind(values)));
  return {
    x,
    curves: fits.map((fit) => ({ label: fit.curve.label, y: x.map(rateCurve(fit)).map(finiteOrNull) })),
    band: band && { lower: band.lower.map(finiteOrNull), upper: band.upper.map(finiteOrNull) },
  };
}

/** What the reader must know about the errors behind a fit's intervals. */
export function errorWarnings({ points, response }: Rates, fit: CurveFit): string[] {
  if (fit.readings.hasOwnErrors && spareRates(fit) < 1)
    return ['The intervals hold only each test’s own error. Repeat a test to learn how much bottles differ.'];
  if (fit.readings.hasUsualErrors)
    return [
      `So few rates say little of their own scatter, so the intervals also assume that bottles differ by about ${percent(USUAL_RATE_ERROR.own)}. Replicates would show it.`,
    ];
  if (!hasErrors(fit)) return [];
  return outliersOf(fit.readings, fit)
    .slice(0, 3)
    .map(
      ({ row, value }) =>
        `${capitalised(points[row].origin)}: the rate of ${withUnit(figures(value), response.unit)} lies far from the others. It was kept; check it, and exclude it if it is faulty.`,
    );
}
