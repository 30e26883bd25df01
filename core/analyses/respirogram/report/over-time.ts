import { table, type Block } from '../../../report/document';
import { NO_VALUE, valueText } from '../../../report/format';
import type { DatedResult } from '../../analysis';
import type { RespirogramResult } from '../result';
import { STRUCTURE_LABELS } from './labels';

export function respirogramsOverTime(tests: readonly DatedResult<RespirogramResult>[]): Block[] {
  const rows = tests.map(({ name, date, stale, result }) => [
    date ?? NO_VALUE,
    name + (stale ? ' (out of date)' : ''),
    STRUCTURE_LABELS[result.structure.selected],
    result.fractions.map(({ parameters }) => valueText(parameters.maxOur, result.units.OUR)).join('\n'),
    valueText(result.parameters.oxygenDemand, result.units.oxygen),
  ]);
  return [table('Respirograms by date', ['Date', 'Test', 'Structure', '#Maximum OUR', '#Oxygen demand'], rows)];
}
