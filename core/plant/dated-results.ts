import { DateTime } from 'luxon';
import type { AnyResult } from '../analyses/analysis';
import { keyResultsFrom } from '../project/linked-tests';
import { temperatureOf } from '../project/outcome-report';
import type { Outcome, Test } from '../project/schema';
import { isStale } from '../project/staleness';
import type { KeyResults } from '../report/key-results';
import { checkName } from '../report/slopes';
import { isOddSludge } from '../study/runs';
import { inSentence, inWords } from '../text/words';
import { detailsInUse } from '../project/stated-facts';

/** A test as the project's overview sees it. */
export interface Dated {
  test: Test;
  /** Only from a result that is up to date. */
  keyResults: KeyResults;
  status: 'analysed' | 'out of date' | 'not analysed';
  /** Undefined unless the date is written as 2026-03-04. */
  day?: DateTime;
  result?: AnyResult;
}

/** A stored result never changes, and every page of a project asks for these again. */
const known = new WeakMap<Outcome, KeyResults>();

function keysOf(outcome: Outcome): KeyResults {
  if (!known.has(outcome)) known.set(outcome, keyResultsFrom(outcome));
  return known.get(outcome) ?? {};
}

/** A date such as 02/03/2026 is read in the order that the project's other files leave no doubt of. */
export function withDatesSettled(tests: readonly Test[]): Test[] {
  const readings = tests.flatMap(({ outcome }) => outcome?.dateReadings ?? []);
  const orders = (['dayFirst', 'monthFirst'] as const).filter((order) => readings.every((own) => own[order]));
  return tests.map((test) => {
    const date = orders.length === 1 ? test.outcome?.dateReadings?.[orders[0]] : undefined;
    return {
      ...test,
      details: detailsInUse({ ...test, details: { ...test.details, date: test.details.date ?? date } }),
    };
  });
}

/** In order of date, with the undated last. */
export function datedResults(tests: readonly Test[]): Dated[] {
  const all = withDatesSettled(tests).map((test): Dated => {
    const day = DateTime.fromISO(test.details.date ?? '', { zone: 'utc' });
    const status = !test.outcome ? 'not analysed' : isStale(test, tests) ? 'out of date' : 'analysed';
    return {
      test,
      status,
      day: day.isValid ? day : undefined,
      keyResults: test.outcome && status === 'analysed' ? keysOf(test.outcome) : {},
      result: status === 'analysed' ? test.outcome?.result : undefined,
    };
  });
  return all.sort((a, b) => (a.day?.toMillis() ?? Infinity) - (b.day?.toMillis() ?? Infinity) || 0);
}

/** The temperature that the analysis used, whether it was typed, stated in the file or read from a column. */
export function celsiusOf({ test, result }: Dated): number | undefined {
  const own = result as { temperature?: { celsius: number } } | undefined;
  return result?.activities?.at(0)?.run.temperature?.celsius ?? own?.temperature?.celsius ?? temperatureOf(test);
}

/** The checks that a test failed, as in "its oxygen check". Undefined if it failed none. */
export function failedChecks({ result }: Dated, vessel?: string): string | undefined {
  const failed = (result?.checks ?? []).filter(
    ({ status, test = vessel }) => status === 'fail' && test === (vessel ?? test),
  );
  const hasOddSludge = result?.activities?.some(
    ({ run, test }) => test === (vessel ?? test) && isOddSludge(run.sludge),
  );
  const names = [
    ...new Set([
      ...failed.map(({ id }) => inSentence(checkName(id))),
      ...(hasOddSludge ? ['sludge concentration'] : []),
    ]),
  ];
  return names.length > 0 ? `its ${inWords(names)} check${names.length > 1 ? 's' : ''}` : undefined;
}

const RUN_FOR = ['netGrowthRate', 'ultimateProduct', 'readilyBiodegradableCod'];

/** The key result that a test is run for: its activity, unless it puts one of those first or has none. */
export function leadingName(keyResults: KeyResults): string | undefined {
  const names = Object.keys(keyResults);
  if (RUN_FOR.includes(names[0])) return names[0];
  return ['surfaceActivity', 'specificActivity', 'activity'].find((name) => names.includes(name)) ?? names.at(0);
}
