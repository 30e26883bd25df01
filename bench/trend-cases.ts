import { DateTime } from 'luxon';
import type { Dated } from '../core/plant/dated-results';
import type { KeyResult } from '../core/report/key-results';

/** Weekly tests with one key result each. A number is a rate known to 2 %. */
export function weeklyEntries(rates: readonly (number | Partial<KeyResult>)[]): Dated[] {
  return rates.map((rate, week) => {
    const day = DateTime.utc(2026, 3, 2).plus({ weeks: week });
    const own: Partial<KeyResult> =
      typeof rate === 'number' ? { value: rate, interval: [0.961 * rate, 1.039 * rate] } : rate;
    return {
      test: {
        id: week + 1,
        name: `Week ${week + 1}`,
        details: { date: day.toISODate() ?? undefined },
        inputs: [],
        setup: { workflow: 'nitrification', settings: {} },
      },
      status: 'analysed',
      day,
      keyResults: {
        activity: { label: 'Activity', unit: 'mg/(g·h)', value: null, interval: [null, null], factorTo20C: 1, ...own },
      },
    };
  });
}
