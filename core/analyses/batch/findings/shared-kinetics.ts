import { effectiveParameters, type Fit } from '../../../fitting/fit';
import { baseName, fixedValue } from '../../../fitting/named-parameters';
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
  if (fitter.readings.tests.length < 2) return undefined;
  for (const id of LAWS_TRIED) {
    const joint = attempt(() => fitter.law(lawById(id)));
    const probability = succeeded(joint) ? compareWithSeparateFits(fitter.readings, joint) : undefined;
    if (probability !== undefined) return probability;
  }
  return undefined;
}

function compareWithSeparateFits(study: Study, joint: Fit): number | undefined {
  const separate = study.tests.map((_, test) => {
    const own = singleTest(study, test);
    return attempt(() => {
      const fit = batchFitter(own).law(lawById(joint.model));
      return { fit, noise: noiseOf(own, fit) };
    });
  });
  if (!separate.every(succeeded)) return undefined;
  const extra = total(separate.map(({ fit }) => effectiveParameters(fit))) - effectiveParameters(joint);
  const variance = total(separate.map(({ noise }) => noise.variance)) / separate.length;
  const drop = (joint.rss - total(separate.map(({ fit }) => fit.rss))) / variance;
  return dropProbability(drop, Math.max(extra, 1), total(separate.map(({ noise }) => noise.degrees)));
}

function singleTest(study: Study, test: number): Study {
  const fixed = Object.keys(study.settings.fixed ?? {}).flatMap((name) => {
    const value = fixedValue(study.settings, `${baseName(name)}_${test + 1}`);
    return value === undefined ? [] : [[baseName(name), value]];
  });
  return {
    ...study,
    tests: [study.tests[test]],
    series: study.series.filter((series) => series.test === test).map((series) => ({ ...series, test: 0 })),
    settings: { ...study.settings, fixed: Object.fromEntries(fixed) },
  };
}
