import { QUANTITY_HEADER, quantityCells, type DataSheets } from '../../../report/data-sheets';
import { labelled } from '../../../text/numbers';
import type { RespirogramResult } from '../result';

export function respirogramSheets({ pulses, timeUnit, units }: RespirogramResult): DataSheets {
  const results = pulses.flatMap(({ structure, fractions, parameters }, i) =>
    [...fractions.map((fraction) => fraction.parameters), parameters].flatMap((own, f) =>
      Object.entries(own).map(([name, quantity]) => [
        i + 1,
        structure.selected,
        f < fractions.length ? f + 1 : 'all',
        name,
        ...quantityCells(quantity),
      ]),
    ),
  );
  const curves = pulses.flatMap(
    ({ plots, structure }, i) =>
      plots?.readings.x.map((time, k) => [
        i + 1,
        time,
        plots.readings.y[k],
        plots.fitted[structure.selected]?.[k] ?? null,
      ]) ?? [],
  );
  return {
    results: [['Pulse', 'Structure', 'Fraction', 'Parameter', ...QUANTITY_HEADER], ...results],
    curves: [['Pulse', labelled('Time', timeUnit), labelled('Exogenous OUR', units.OUR), 'Fitted'], ...curves],
  };
}
