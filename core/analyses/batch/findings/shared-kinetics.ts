import { effectiveParameters } from '../../../fitting/fit';
import { baseName, fixedValue } from '../../../fitting/named-parameters';
import { dropProbability } from '../../../numerics/distributions';
import type { DescribedVessel } from '../../../study/course/describe';
import { AICC_TIE } from '../../../study/laws/recommend';
import { sharingOf, type Sharing } from '../../../study/laws/shared-law';
import { relativeActivity, runsOf, type RunSettings } from '../../../study/runs';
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

/** Starts, durations and sludges within this share are alike; slopes must differ by the factor. */
const TWINS = { alike: 0.1, apart: 1.3 };

/** Tests that start alike on one law follow one curve, so their slopes alone can tell that they do not share it. */
export function twinSlopesProbability(vessels: readonly DescribedVessel[], settings: RunSettings): number {
  const own = vessels.filter(({ runs, whole }) => runs.length === 1 && !whole.values.X);
  const runs = runsOf(
    own.map(({ whole }) => whole),
    settings,
  );
  const tests = own.flatMap(({ runs: [{ slope }] }, i) => (slope ? { ...slope, run: runs[i] } : []));
  const isNear = (ratio: number): boolean => Math.abs(ratio - 1) < TWINS.alike;
  const chances = tests.flatMap((a) =>
    tests
      .filter((b) => isNear(a.level / b.level) && isNear((a.to - a.from) / (b.to - b.from)))
      .filter((b) => isNear(relativeActivity(a.run, b.run)) && a.rate / b.rate > TWINS.apart)
      .map((b) =>
        dropProbability((a.rate - b.rate) ** 2 / (a.error ** 2 + b.error ** 2), 1, Math.min(a.degrees, b.degrees)),
      ),
  );
  return Math.min(1, ...chances.map((chance) => chance * tests.length ** 2));
}
