import { scaled, type Quantity } from '../../../inference/quantity';
import { table, type Block } from '../../../report/document';
import { NO_VALUE, valueText } from '../../../report/format';
import type { DatedResult } from '../../analysis';
import { uptakeMeasure } from '../key-results';
import type { RespirogramResult } from '../result';
import { STRUCTURE_LABELS } from './labels';

function uptakeText(result: RespirogramResult, rate: Quantity): string {
  const { unit, shown = { factor: 1, unit } } = uptakeMeasure(result);
  return valueText(scaled(rate, shown.factor), shown.unit);
}

export function respirogramsOverTime(tests: readonly DatedResult<RespirogramResult>[]): Block[] {
  const rows = tests.map(({ name, date, stale, result }) => [
    date ?? NO_VALUE,
    name + (stale ? ' (out of date)' : ''),
    STRUCTURE_LABELS[result.structure.selected],
    result.fractions.map(({ parameters }) => uptakeText(result, parameters.maxOur)).join('\n'),
    valueText(result.parameters.oxygenDemand, result.units.oxygen),
  ]);
  return [table('Respirograms by date', ['Date', 'Test', 'Structure', '#Maximum OUR', '#Oxygen demand'], rows)];
}
