import { ANALYSES } from '../analyses/list';
import { section, type Section } from '../report/document';
import { counted } from '../report/format';
import type { Test } from './schema';
import { isStale } from './staleness';

/** A project's tests side by side in order of date. */
export function timelineSection(tests: readonly Test[]): Section {
  const dated = tests
    .toSorted((a, b) => (a.details.date ?? '~').localeCompare(b.details.date ?? '~', 'en-US-u-kn'))
    .flatMap((test) =>
      test.outcome
        ? [{ name: test.name, date: test.details.date, stale: isStale(test, tests), result: test.outcome.result }]
        : [],
    );
  const blocks = ANALYSES.flatMap((analysis) => {
    const own = dated.filter(({ result }) => result.analysis === analysis.id);
    return own.length > 0 ? (analysis.overTime?.(own) ?? []) : [];
  });
  const lead =
    dated.length < 2
      ? 'Analyse two or more tests, and give each its date on the Export step, to compare them over time.'
      : `${counted(dated.length, 'analysed test')}, each under its recommended law and at its own temperature.`;
  return section('timeline', 'Tests over time', lead, blocks);
}
