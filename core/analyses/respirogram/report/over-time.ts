import { scaled, type Quantity } from '../../../inference/quantity';
import { table, type Block } from '../../../report/document';
import { valueText } from '../../../report/quantity-text';
import { NO_VALUE } from '../../../text/numbers';
import type { DatedResult } from '../../analysis';
import type { RespirogramResult } from '../result';
import { shownOf, STRUCTURE_LABELS, uptakeShown } from './labels';

function uptakeText(result: RespirogramResult, rate: Quantity): string {
  const { factor, unit } = uptakeShown(result);
  return valueText(scaled(rate, factor), unit);
}

export function respirogramsOverTime(tests: readonly DatedResult<RespirogramResult>[]): Block[] {
  const rows = tests.map(({ name, date, result }) => [
    date ?? NO_VALUE,
    name,
    STRUCTURE_LABELS[result.structure.selected],
    result.fractions.map(({ parameters }) => uptakeText(result, parameters.maxOur)).join('\n'),
    valueText(result.parameters.oxygenDemand, shownOf(result, 'oxygenDemand').unit),
  ]);
  return [table('Respirograms by date', ['Date', 'Test', 'Structure', '#Maximum OUR', '#Oxygen demand'], rows)];
}
