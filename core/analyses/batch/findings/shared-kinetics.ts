import { effectiveParameters, type Fit } from '../../../fitting/fit';
import { baseName, fixedValue } from '../../../fitting/named-parameters';
import { AICC_TIE } from '../../../inference/recommend';
import { noiseOf } from '../../../inference/scoring';
import { attempt, succeeded } from '../../../input/input-error';
import { lawById } from '../../../kinetics/models';
import { dropProbability } from '../../../numerics/distributions';
import { total } from '../../../numerics/vectors';
import { batchFitter, type BatchFitter } from '../models/batch-fitter';
import type { Study } from '../study/study';

/** From flexible to plain: the first that every test has enough points for is used. */
const LAWS_TRIED = ['haldane', 'monod', 'zero-order'];

/** The chance that the tests would differ this much if they really shared one law. Undefined if it cannot be judged. */
export function sharedKineticsProbability(fitter: BatchFitter): number | undefined {
  const study = fitter.readings;
  if (study.tests.length < 2) return undefined;
  for (const id of LAWS_TRIED) {
    const joint = attempt(() => fitter.law(lawById(id)));
    const separate = separateFits(study, id);
    if (!succeeded(joint) || !separate) continue;
    return Math.min(probabilityOf(joint, separate), withoutSecondFraction(study, joint, separate.variance) ?? 1);
  }
  return undefined;
}

/** Each test has its own amount of a second fraction, which can pass off tests with different rates as one law. */
function withoutSecondFraction(study: Study, joint: Fit, variance: number): number | undefined {
  if (!study.rivals.includes('second-fraction') || study.settings.assume?.includes('second-fraction')) return undefined;
  const plain = { ...study, rivals: study.rivals.filter((rival) => rival !== 'second-fraction') };
  const separate = separateFits(plain, 'monod');
  const together = attempt(() => batchFitter(plain).law(lawById('monod')));
  if (!separate || !succeeded(together)) return undefined;
  const lead = (separate.rss - joint.rss) / variance + 2 * (separate.parameters - effectiveParameters(joint));
  return lead < AICC_TIE ? probabilityOf(together, separate) : undefined;
}

/** Every test fitted by itself, summed. */
interface Separate {
  rss: number;
  parameters: number;
  variance: number;
  degrees: number;
}

function separateFits(study: Study, law: string): Separate | undefined {
  const fits = study.tests.map((_, test) => {
    const own = singleTest(study, test);
    return attempt(() => {
      const fit = batchFitter(own).law(lawById(law));
      return { fit, noise: noiseOf(own, fit) };
    });
  });
  if (!fits.every(succeeded)) return undefined;
  return {
    rss: total(fits.map(({ fit }) => fit.rss)),
    parameters: total(fits.map(({ fit }) => effectiveParameters(fit))),
    variance: total(fits.map(({ noise }) => noise.variance)) / fits.length,
    degrees: total(fits.map(({ noise }) => noise.degrees)),
  };
}

function probabilityOf(joint: Fit, { rss, parameters, variance, degrees }: Separate): number {
  return dropProbability((joint.rss - rss) / variance, Math.max(parameters - effectiveParameters(joint), 1), degrees);
}

function singleTest(study: Study, test: number): Study {
  const fixed = Object.keys(study.settings.fixed ?? {}).flatMap((name) => {
    const value = fixedValue(study.settings, `${baseName(name)}_${test + 1}`);
    return value === undefined ? [] : [[baseName(name), value]];
  });
  return {
    ...study,
    tests: [study.tests[test]],
    reference: study.tests[test],
    series: study.series.filter((series) => series.test === test).map((series) => ({ ...series, test: 0 })),
    settings: { ...study.settings, fixed: Object.fromEntries(fixed) },
  };
}
