import { readNumberText } from '../columns/number-text';
import { isLabelName } from '../layout/label-names';
import { isState, varies, type Column, type Table } from '../layout/table';
import { secondsOf } from '../../units/time';
import { says } from '../words';

const SAMPLED_ROWS = 300;

function isClock({ meaning, unit = '' }: Column): boolean {
  return meaning?.kind === 'time' || secondsOf(unit) !== undefined;
}

/** Every column of numbers that could have been measured: no clock, constant, state, counter or label. */
export function seriesColumns(table: Table): Column[] {
  const rows = table.rows.slice(0, SAMPLED_ROWS);
  const stepsOf = ({ index }: Column): number[] => {
    const values = rows.map((row) => readNumberText(row[index] ?? '')?.[table.decimalMark ?? 'point'] ?? NaN);
    return values.slice(1).map((value, i) => value - values[i]);
  };
  const numeric = table.columns.filter(({ content }) => content === 'numbers');
  const [ticks = []] = numeric.filter(isClock).slice(0, 1).map(stepsOf);
  const isMeasured = (column: Column): boolean => {
    const steps = stepsOf(column);
    const counts = !column.unit && !column.meaning && steps.length > 2 && steps.every((step) => step === 1);
    // A label changes only where the clock starts again.
    const labels = ticks.some((tick) => tick < 0) && steps.every((step, i) => !step || !(ticks[i] > 0));
    const isNamedLabel = isLabelName(column.name) && !column.unit && (column.meaning?.rest.length ?? 0) === 0;
    return !counts && !labels && !isNamedLabel;
  };
  return numeric.filter(
    (own) =>
      !isClock(own) && varies(table, own) && !isState(table, own) && !says(own.name, 'serial') && isMeasured(own),
  );
}
