import { testInhibition } from '../../../inference/inhibition-test';
import type { Inhibition } from '../../../inference/result-schemas';
import { noiseOf } from '../../../inference/scoring';
import { mimicsInhibition } from '../../../kinetics/rivals';
import { seededRandom } from '../../../numerics/random';
import { startsAlike } from '../models/batch-fitter';
import type { Comparison } from '../models/comparison';
import type { KineticsResult } from '../result';
import { isMisfit } from './standing';

/** The test of shape, withdrawn where something other than inhibition could have passed it. */
export function inhibitionOf(
  { fitter, study, reference, coverage, knots, verdict }: Comparison,
  result: KineticsResult,
  seed: number,
): Inhibition {
  const found = testInhibition(
    fitter,
    knots.count,
    noiseOf(study, reference),
    coverage,
    seededRandom(seed, 'inhibition'),
    startsAlike(fitter),
  );
  const undecided: Inhibition = { ...found, verdict: 'undecided', peakSubstrate: undefined };
  // Tests that differ in their sludge can mimic a rate that falls with concentration, or hide one; so can a wrong reactor.
  if (result.sharedKinetics?.shared === false || result.growthAfterDepletion) return undecided;
  const hasMimic = study.rivals.some(mimicsInhibition);
  if (verdict?.likeInhibition.length && (found.verdict === 'present' || hasMimic))
    return { ...undecided, rivals: verdict.likeInhibition };
  return found.verdict === 'absent' && (isMisfit(result) || (hasMimic && found.confoundedWithLag)) ? undecided : found;
}
