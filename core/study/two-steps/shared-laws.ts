import { effectiveParameters, type Fit } from '../../fitting/fit';
import { noiseOf } from '../../inference/scoring';
import { dropProbability } from '../../numerics/distributions';
import { mean, total } from '../../numerics/vectors';
import { showsBalance, stepsOf, type ChainStudy, type ChainStructure } from './chain';
import { firstGuessOf } from './first-guess';
import { StepFitter } from './step-fitter';

/** From flexible to plain: the first that every test has enough points for is used. */
const LAWS_TRIED = ['haldane', 'monod', 'zero-order'];
const DIFFER = 0.001;

function fitAlone(
  study: ChainStudy,
  test: number,
  { rivals, fitsShare }: ChainStructure,
  law: string,
): { fit: Fit; variance: number; degrees: number } | undefined {
  const series = study.series.filter((own) => own.test === test).map((own) => ({ ...own, test: 0 }));
  const alone: ChainStudy = {
    ...study,
    series,
    tests: [study.tests[test]],
    runs: [study.runs[test]],
    pace: [1],
  };
  const [step] = stepsOf(alone);
  const structure = {
    rivals: step === stepsOf(study)[0] ? rivals : rivals.filter((rival) => rival === 'slow-start'),
    fitsShare: fitsShare && showsBalance(alone),
  };
  const fit = new StepFitter(alone, firstGuessOf(alone), { step, structure }).lawOrNothing(law);
  return fit && { fit, ...noiseOf(alone, fit) };
}

/** Whether each test fits so much better by itself that a joint fit would describe none of them. */
export function testsDiffer(fitter: StepFitter): boolean {
  const { readings: study, structure } = fitter;
  for (const law of study.tests.length > 1 ? LAWS_TRIED : []) {
    const joint = fitter.lawOrNothing(law);
    const separate = study.tests.flatMap((_, test) => fitAlone(study, test, structure, law) ?? []);
    if (!joint || separate.length < study.tests.length) continue;
    const extra = total(separate.map(({ fit }) => effectiveParameters(fit))) - effectiveParameters(joint);
    const gain = joint.rss - total(separate.map(({ fit }) => fit.rss));
    const drop = gain / mean(separate.map(({ variance }) => variance));
    return dropProbability(drop, Math.max(extra, 1), total(separate.map(({ degrees }) => degrees))) < DIFFER;
  }
  return false;
}
