import { largest, mean } from '../../numerics/vectors';
import { isPerTime } from '../../units/time';
import { isVolume } from '../../units/unit';
import type { Column, Table } from '../layout/table';
import { mayBeReading, vesselColumns } from '../layout/vessel-names';
import { says } from '../words';
import { levelsOf } from './course-evidence';

export type CurveKind = 'BOD' | 'gas';

export function curveKindIn(text: string, unit = ''): CurveKind | undefined {
  if (says(text, 'gas') && (unit === '' || isVolume(unit))) return 'gas';
  return says(text, 'BOD') && !isVolume(unit) && !/Pa$|bar/.test(unit) ? 'BOD' : undefined;
}

/** The columns of a BOD or gas curve, with their blanks. A BOD that falls is a substrate like any other. */
export function curveColumns(table: Table, title: string): Column[] {
  const numeric = table.columns.filter(
    ({ content, meaning, unit = '' }) => content === 'numbers' && meaning?.kind !== 'time' && !isPerTime(unit),
  );
  const rows = [...table.rows.keys()];
  const readingsOf = (column: Column): number[] => levelsOf(table, column, rows).filter(Number.isFinite);
  const rises = (column: Column): boolean => {
    const levels = readingsOf(column);
    return mean(levels.slice(1).map((level, i) => Math.sign(level - levels[i]))) > 0.3;
  };
  const isBlank = ({ name }: Column): boolean => says(name, 'blank');
  // Without a unit, a methane that never passes 1 is a share of the gas.
  const isGas = (own: Column): boolean =>
    curveKindIn(own.header, own.unit) === 'gas' && (own.unit !== undefined || largest(readingsOf(own)) > 1);
  const named = numeric.filter(
    (own) => isGas(own) || (curveKindIn(own.header, own.unit) === 'BOD' && (rises(own) || isBlank(own))),
  );
  // Bottles may be named for what is in them, if nothing else was measured.
  const isBottle = (own: Column): boolean =>
    vesselColumns(table).includes(own) ||
    /^sample|inoculum/i.test(own.name) ||
    (numeric.every(mayBeReading) && rises(own));
  const bottles = numeric.filter((own) => curveKindIn(title, own.unit) && isBottle(own));
  const found = named.length > 0 ? named : bottles.some(rises) ? bottles : [];
  const cumulative = found.filter(({ name }) => says(name, 'cumulative'));
  const methane = (cumulative.length > 0 ? cumulative : found).filter(({ name }) => says(name, 'methane'));
  const chosen = methane.length > 0 ? methane : cumulative.length > 0 ? cumulative : found;
  const hasSubstrate = numeric.some(
    (own) => !found.includes(own) && ['S', 'organic', 'ammonium'].includes(own.meaning?.kind ?? ''),
  );
  if (chosen.length === 0 || hasSubstrate) return [];
  return [...chosen, ...numeric.filter((own) => isBlank(own) && !found.includes(own) && !own.meaning)];
}
