import { sigmasKnown } from '../../../inference/scoring';
import { closest } from '../../../numerics/least-squares';
import { largest, lowestBy } from '../../../numerics/vectors';
import { fitCurve, levelCount, rateCurve, typicalRate, type CurveFit } from '../fitting/curve';
import { gainProbability, pureError } from '../fitting/evidence';
import { logSplines, withExtraRate, type Bend, type Rival } from './curves';

const BENDS: readonly Bend[] = ['concave', 'convex'];
const BEND_LEVEL = 0.01;
const HINT_LEVEL = 0.05;
/** A bend that moves no rate by this fraction changes no design. Arrhenius' own law bends by less. */
const MATERIAL_GAP = 0.04;
/** Rates this small beside the highest are mostly noise. */
const NEGLIGIBLE_RATE = 0.05;
/** Levels that miss the law at random are scatter. A bend must account for this share of the misses. */
const EXPLAINED = 0.85;

interface BendTest {
  /** The splines and rivals. */
  others: CurveFit[];
  /** The one that gains most surely on the law. */
  best?: { fit: CurveFit; bend: Bend };
  probability: number | null;
  isBent: boolean;
  /** A bend that matters is likely, though not shown. */
  isHinted: boolean;
}

/** Whether a spline that bends one way, or a rival, describes the rates better than the exponential law. */
export function testBend(law: CurveFit, rivals: readonly Rival[]): BendTest {
  const { readings } = law;
  const curves = [
    ...BENDS.flatMap((bend) => logSplines(law, bend).map((curve) => ({ bend, curve }))),
    ...(levelCount(readings) > 3 ? rivals : []).map((rival) => ({
      bend: 'convex' as const,
      curve: withExtraRate(law, rival),
    })),
  ];
  const tried = curves
    .map(({ bend, curve }) => ({ bend, fit: fitCurve(readings, curve) }))
    .filter(({ fit }) => fit.regression.observed.length > fit.values.length || sigmasKnown(readings))
    .map((own) => ({ ...own, probability: gainProbability(law, own.fit) }));
  const others = tried.map(({ fit }) => fit);
  if (tried.length === 0) return { others, probability: null, isBent: false, isHinted: false };

  const best = lowestBy(tried, ({ probability }) => probability);
  // Each way of bending is one more chance of a lucky gain.
  const probability = Math.min(best.probability * BENDS.length, 1);
  const [straight, bent] = [law, best.fit].map(rateCurve);
  const floor = NEGLIGIBLE_RATE * typicalRate(readings);
  const gap = largest(
    readings.series[0].axis.map((at) => Math.abs(bent(at) - straight(at)) / Math.max(bent(at), floor)),
  );
  const pure = pureError(readings);

  const explains = pure.degrees === 0 || law.rss - closest(others).rss >= EXPLAINED * (law.rss - pure.squares);
  const matters = gap > MATERIAL_GAP;
  const isBent = probability < BEND_LEVEL && matters && explains;
  return { others, best, probability, isBent, isHinted: !isBent && matters && probability < HINT_LEVEL };
}
