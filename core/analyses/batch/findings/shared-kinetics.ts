import { effectiveParameters } from '../../../fitting/fit';
import { baseName, fixedValue } from '../../../fitting/named-parameters';
import { AICC_TIE } from '../../../study/laws/recommend';
import { sharingOf, type Sharing } from '../../../study/laws/shared-law';
import { batchFitter, type BatchFitter } from '../models/batch-fitter';
import type { Study } from '../study/study';

/** The chance that the tests would differ this much if they really shared one law. Undefined if it cannot be judged. */
export function sharedKineticsProbability(fitter: BatchFitter): number | undefined {
  const study = fitter.readings;
  const found = sharingOf(fitter, (test) => batchFitter(singleTest(study, test)));
  return found && Math.min(found.pValue, withoutSecondFraction(study, found) ?? 1);
}

/** Each test has its own amount of a second fraction, which can pass off tests with different rates as one law. */
function withoutSecondFraction(study: Study, { joint, variance }: Sharing): number | undefined {
  if (!study.rivals.includes('second-fraction') || study.settings.assume?.includes('second-fraction')) return undefined;
  const plain = { ...study, rivals: study.rivals.filter((rival) => rival !== 'second-fraction') };
  const separate = sharingOf(batchFitter(plain), (test) => batchFitter(singleTest(plain, test)), ['monod']);
  const lead =
    separate && (separate.rss - joint.rss) / variance + 2 * (separate.parameters - effectiveParameters(joint));
  return (lead ?? Infinity) < AICC_TIE ? separate?.pValue : undefined;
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
