import { curveRows, keyResultRows, LIMITS, type DataSheets } from '../../../report/data-sheets';
import { labelled } from '../../../text/numbers';
import { oxygenKeyResults } from '../key-results';
import { vesselsOf, type OxygenResult } from '../result';
import { measuresOf } from './units';

/** The curves are the cycles' rates against time, or, for declines that were fitted, the rate against oxygen. */
export function oxygenSheets(result: OxygenResult): DataSheets {
  const vessels = vesselsOf(result);
  const rate = labelled('OUR', measuresOf(result).rate.unit);

  const laws = vessels.flatMap(({ name, affinity }) => {
    const { oxygen = [], curves = [] } = affinity?.plots ?? {};
    return curves.flatMap((curve) => curveRows([name, curve.model], oxygen, curve.rate, curve));
  });
  const cycles = vessels.flatMap(({ name, cycles: own }) =>
    own.map(({ from, to, our, interval, reason = 'used' }, i) => [name, i + 1, from, to, our, ...interval, reason]),
  );
  const times = ['From', 'To'].map((name) => labelled(name, result.timeUnit));
  return {
    results: keyResultRows(oxygenKeyResults(result)),
    curves:
      laws.length > 0 && vessels.every(({ isMaximum }) => isMaximum)
        ? [['Test', 'Model', labelled('DO', result.units.DO), rate, ...LIMITS], ...laws]
        : [['Test', 'Cycle', ...times, rate, ...LIMITS, 'Use'], ...cycles],
  };
}
