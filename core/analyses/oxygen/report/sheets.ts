import type { DataSheets, SheetCell } from '../../../report/data-sheets';
import { labelled } from '../../../text/numbers';
import { oxygenKeyResults } from '../key-results';
import { vesselsOf, type OxygenResult } from '../result';
import { measuresOf } from './units';

const LIMITS = ['95 % lower', '95 % upper'];

/** The curves are the cycles' rates against time, or, for declines that were fitted, the rate against oxygen. */
export function oxygenSheets(result: OxygenResult): DataSheets {
  const vessels = vesselsOf(result);
  const rate = labelled('OUR', measuresOf(result).rate.unit);
  const keys = Object.entries(oxygenKeyResults(result)).map(([name, { label, value, interval, unit, withheld }]) => [
    name,
    label,
    value,
    ...interval,
    unit,
    withheld ?? null,
  ]);
  const laws = vessels.flatMap(({ name, affinity }) => {
    const { oxygen = [], curves = [] } = affinity?.plots ?? {};
    return curves.flatMap(({ model, rate: rates, lower, upper }) =>
      oxygen.map((level, i) => [name, model, level, rates[i], lower?.[i] ?? null, upper?.[i] ?? null]),
    );
  });
  const cycles = vessels.flatMap(({ name, cycles: own }) =>
    own.map(({ from, to, our, interval, reason }, i): SheetCell[] => [
      name,
      i + 1,
      from,
      to,
      our,
      ...interval,
      reason ?? 'used',
    ]),
  );
  const times = ['From', 'To'].map((name) => labelled(name, result.timeUnit));
  return {
    results: [['Name', 'Result', 'Value', ...LIMITS, 'Unit', 'Why not determined'], ...keys],
    curves:
      laws.length > 0 && vessels.every(({ isMaximum }) => isMaximum)
        ? [['Test', 'Model', labelled('DO', result.units.DO), rate, ...LIMITS], ...laws]
        : [['Test', 'Cycle', ...times, rate, ...LIMITS, 'Use'], ...cycles],
  };
}
