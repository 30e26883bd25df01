import { seededRandom } from '../../numerics/random';
import { lowestBy, mean, smallest } from '../../numerics/vectors';
import { concaveConvex, type Run } from './concave-convex';
import type { Cone, Points } from './cone';
import { coneOf, SMALLEST_ENTRY, type Family } from './family';
import { ordinaryFit } from './ordinary-fit';
import { coordinate, subsample } from './points';
import { refine } from './refine';
import { isDegenerate, rateFit } from './scores';
import type { ConeSettings } from './settings';
import { startingCones } from './starts';

interface Candidate {
  run: Run;
  /** The procedure's own result. */
  raw: Cone;
  cone: Cone;
  error: number;
  degenerate: boolean;
}

const DEFAULT_STARTS = 8;
const MOST_POINTS = 3000;
const DEGENERATE_HANDICAP = 1e3;
const NEARLY_BEST = 1.05;
/** The l1 penalty leaves entries tiny, not nil. */
const NEGLIGIBLE_ENTRY = 1e-3;

/** Runs every start on scaled points. Starts are ranked by the error of the rate, never by algebraic distance. */
export function searchCones(
  family: Family,
  allPoints: Points,
  settings: ConeSettings,
  seed: number,
  onStart: (done: number, of: number) => void,
): Candidate[] {
  const { form = 'general', starts = DEFAULT_STARTS, l1 = 0 } = settings;
  const isGeneral = form === 'general';
  const points = isGeneral ? subsample(allPoints, MOST_POINTS) : allPoints;
  const law = ordinaryFit(form === 'monod' ? 'monod' : 'contois', subsample(points, MOST_POINTS));
  // Any usable cone ranks before any degenerate one; on scaled axes no error comes near the handicap.
  const assess = (cone: Cone): Pick<Candidate, 'cone' | 'error' | 'degenerate'> => {
    const fit = rateFit(cone, points);
    const degenerate = isDegenerate(fit);
    return { cone, degenerate, error: fit.error + (degenerate ? DEGENERATE_HANDICAP : 0) };
  };

  return startingCones(family, form, law, mean(coordinate(points, 1)), starts, seededRandom(seed, 'cone')).flatMap(
    (start, done) => {
      onStart(done, starts);
      const run = concaveConvex(family, points, start, isGeneral ? l1 : 0);
      if (run.steps.length === 0) return [];
      const last = run.steps[run.steps.length - 1];
      const chosen = isGeneral && l1 === 0 ? earliestGoodStep(run, (step) => assess(coneOf(family, step)).error) : last;
      const unknowns =
        isGeneral && l1 > 0
          ? chosen.map((value, j) => (Math.abs(value) < NEGLIGIBLE_ENTRY && family.interior[j] === 0 ? 0 : value))
          : chosen;
      const raw = coneOf(family, unknowns);
      const refined = isGeneral && settings.refine !== false ? [refine(family, points, unknowns)] : [];
      const best = lowestBy([raw, ...refined].map(assess), ({ error }) => error);
      const collapsed = !isGeneral && last.some((value) => value < 2 * SMALLEST_ENTRY);
      return [{ ...best, run, raw, degenerate: collapsed || best.degenerate }];
    },
  );
}

/** The general form drifts towards the trivial cone, whose two sides cancel beyond what a solver can resolve. */
function earliestGoodStep({ steps }: Run, errorOf: (step: Float64Array) => number): Float64Array {
  const errors = steps.map(errorOf);
  return steps.find((_, i) => errors[i] <= NEARLY_BEST * smallest(errors)) ?? steps[0];
}
