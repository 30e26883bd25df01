import { MISFIT_LEVEL } from '../../../inference/residual-checks';
import { sigmasKnown } from '../../../inference/scoring';
import { largest } from '../../../numerics/vectors';
import { AICC_TIE } from '../../../study/laws/recommend';
import {
  fitCurve,
  fitMean,
  levelCount,
  rateCurve,
  spareRates,
  type CurveFit,
  type RateReadings,
} from '../fitting/curve';
import { gainProbability, noiseFor } from '../fitting/evidence';
import { CONTROL, doseSpline, logLogistic, weibull } from './curves';

const RESPONSE_LEVEL = 0.05;
const RESISTANT_LEVEL = 0.05;
/** A miss of less than this fraction of the control's rate changes no decision. */
const MATERIAL_GAP = 0.04;

interface DoseFits {
  plain: CurveFit;
  resistant?: CurveFit;
  lopsided: CurveFit;
  falling?: CurveFit;
  peaked?: CurveFit;
}

export function fitDoseCurves(readings: RateReadings): DoseFits {
  const plain = fitCurve(readings, logLogistic(readings, false));
  const mayResist = levelCount(readings) > 3 && (spareRates(plain) > 1 || sigmasKnown(readings));
  const withShare = logLogistic(readings, true);
  const [falling, peaked] = (['falling', 'peaked'] as const).map((shape) => {
    const curve = doseSpline(readings, shape);
    return curve && fitCurve(readings, curve);
  });
  const resistant = mayResist ? fitCurve(readings, withShare, [[...plain.values, 0], ...withShare.starts]) : undefined;
  return { plain, resistant, lopsided: fitCurve(readings, weibull(readings), [plain.values]), falling, peaked };
}

function isClearlyBetter(richer: CurveFit, simpler: CurveFit): boolean {
  const [a, b] = [richer, simpler].map(rateCurve);
  const gap = largest(richer.readings.series[0].axis.map((dose) => Math.abs(a(dose) - b(dose))));
  return gainProbability(simpler, richer) < MISFIT_LEVEL && gap > MATERIAL_GAP * richer.values[CONTROL];
}

export type Choice = { law: CurveFit } & (
  { verdict: 'law' | 'no-response'; spline?: undefined } | { verdict: 'stimulation' | 'second-phase'; spline: CurveFit }
);

/** The simplest curve that the rates do not contradict. */
export function chooseCurve({ plain, resistant, falling, peaked }: DoseFits): Choice {
  const law = resistant && gainProbability(plain, resistant) < RESISTANT_LEVEL ? resistant : plain;
  if (peaked && falling && isClearlyBetter(peaked, falling)) return { verdict: 'stimulation', law, spline: peaked };
  if (falling && isClearlyBetter(falling, law)) return { verdict: 'second-phase', law, spline: falling };
  const responds = spareRates(law) < 1 || gainProbability(fitMean(law.readings), law) < RESPONSE_LEVEL;
  return { verdict: responds ? 'law' : 'no-response', law };
}

/** The other laws that the rates do not rule out. Intervals allow for them. */
export function rivalsOf(law: CurveFit, { resistant, lopsided }: DoseFits): CurveFit[] {
  const mayResist = resistant && resistant !== law && spareRates(resistant) > 1;
  const isAsGood = lopsided.rss - law.rss < AICC_TIE * noiseFor(law).variance;
  return [...(mayResist ? [resistant] : []), ...(isAsGood ? [lopsided] : [])];
}
