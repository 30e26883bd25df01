import { sigmasKnown } from '../../../inference/scoring';
import { largest, lowestBy } from '../../../numerics/vectors';
import { fitCurve, rateCurve, spareRates, typicalRate, type CurveFit } from '../fitting/curve';
import { gainProbability, pureError } from '../fitting/evidence';
import { logSplines, type Bend } from './curves';

const BEND_LEVEL = 0.01;
/** A bend that moves no rate by this fraction changes no design. Arrhenius' own law bends by less. */
const MATERIAL_GAP = 0.04;
/** Rates this small beside the highest are mostly noise. */
const NEGLIGIBLE_RATE = 0.05;
/** Levels that miss the law at random are scatter. A bend must account for this share of the misses. */
const EXPLAINED = 0.85;

export interface BendTest {
  splines: CurveFit[];
  /** The spline that gains most surely on the law. */
  best?: { fit: CurveFit; bend: Bend };
  probability: number | null;
  isBent: boolean;
}

/** Whether a spline that bends in one of the given ways describes the rates better than the exponential law. */
export function testBend(law: CurveFit, bends: readonly Bend[]): BendTest {
  const { readings } = law;
  const tried = bends
    .flatMap((bend) => logSplines(law, bend).map((curve) => ({ bend, fit: fitCurve(readings, curve) })))
    .filter(({ fit }) => spareRates(fit) > 0 || sigmasKnown(readings))
    .map((own) => ({ ...own, probability: gainProbability(law, own.fit) }));
  const splines = tried.map(({ fit }) => fit);
  if (tried.length === 0) return { splines, probability: null, isBent: false };

  const best = lowestBy(tried, ({ probability }) => probability);
  const probability = Math.min(best.probability * bends.length, 1);
  const [straight, bent] = [law, best.fit].map(rateCurve);
  const floor = NEGLIGIBLE_RATE * typicalRate(readings);
  const gap = largest(
    readings.series[0].axis.map((at) => Math.abs(bent(at) - straight(at)) / Math.max(bent(at), floor)),
  );
  const pure = pureError(readings);
  const closest = lowestBy(splines, ({ rss }) => rss);
  const explains = pure.degrees === 0 || law.rss - closest.rss >= EXPLAINED * (law.rss - pure.squares);
  return { splines, best, probability, isBent: probability < BEND_LEVEL && gap > MATERIAL_GAP && explains };
}
