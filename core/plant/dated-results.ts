import { DateTime } from 'luxon';
import type { KeyResults } from '../report/key-results';
import { keyResultsFrom } from '../project/linked-tests';
import type { Test } from '../project/schema';
import { isStale } from '../project/staleness';

/** A test as the project's overview sees it. */
export interface Dated {
  test: Test;
  /** Only from a result that is up to date. */
  keyResults: KeyResults;
  status: 'analysed' | 'out of date' | 'not analysed';
  /** Undefined unless the date is written as 2026-03-04. */
  day?: DateTime;
}

/** In order of date, with the undated last. */
export function datedResults(tests: readonly Test[]): Dated[] {
  const all = tests.map((test): Dated => {
    const day = DateTime.fromISO(test.details.date ?? '', { zone: 'utc' });
    const status = !test.outcome ? 'not analysed' : isStale(test, tests) ? 'out of date' : 'analysed';
    return {
      test,
      status,
      day: day.isValid ? day : undefined,
      keyResults: test.outcome && status === 'analysed' ? keyResultsFrom(test.outcome) : {},
    };
  });
  return all.sort((a, b) => (a.day?.toMillis() ?? Infinity) - (b.day?.toMillis() ?? Infinity) || 0);
}

/** The date in a file's name, as in "AUR 2026-03-04.xlsx" or "aur_20260304.csv". */
export function dateInName(name: string): string | undefined {
  const [, year, , month, day] = /(?<!\d)(20\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)/.exec(name) ?? [];
  return (year && DateTime.utc(Number(year), Number(month), Number(day)).toISODate()) || undefined;
}
