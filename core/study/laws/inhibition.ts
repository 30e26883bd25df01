import { testInhibition } from '../../inference/inhibition-test';
import type { Inhibition } from '../../inference/result-schemas';
import { noiseOf } from '../../inference/scoring';
import { mimicsInhibition, type Rival } from '../../kinetics/rivals';
import { DEFAULT_SEED, seededRandom } from '../../numerics/random';
import { largest, smallest } from '../../numerics/vectors';
import type { Comparison } from './compare';

/** With starting concentrations this close, what follows the clock cannot be told from what follows the concentration. */
const ALIKE = 1.5;

/** What else could pass for inhibition in this process, or hide it. */
interface Lookalikes {
  /** Each test's starting concentration. None for rates that follow no clock, or for a step that is fed as it goes. */
  starts: readonly number[];
  /** The rivals in the reactor, and those that explain the readings as well as inhibition does. */
  rivals: readonly Rival[];
  likeInhibition: readonly Rival[];
  isMisfit: boolean;
}

/** The test of shape, withdrawn where something other than inhibition could have passed it. */
export function inhibitionIn(
  { fitter, subject, reference, coverage, knots }: Comparison,
  { starts, rivals, likeInhibition, isMisfit }: Lookalikes,
): Inhibition {
  const startsAlike = starts.length > 0 && largest(starts) < ALIKE * smallest(starts);
  const random = seededRandom(subject.settings.seed ?? DEFAULT_SEED, 'inhibition');
  const found = testInhibition(fitter, knots.count, noiseOf(fitter.readings, reference), coverage, random, startsAlike);
  const hasMimic = rivals.some(mimicsInhibition);
  if (likeInhibition.length > 0 && (found.verdict === 'present' || hasMimic))
    return { ...undecided(found), rivals: [...likeInhibition] };
  return found.verdict === 'absent' && (isMisfit || (hasMimic && startsAlike)) ? undecided(found) : found;
}

export function undecided(found: Inhibition): Inhibition {
  return { ...found, verdict: 'undecided', peakSubstrate: undefined, rivals: undefined, hangsOn: undefined };
}
