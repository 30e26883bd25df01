import { attempt, succeeded } from '../../input/input-error';
import { largest } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { concentrationKind, milligramsIn, unitOf } from '../../units/unit';
import type { ImportChoices } from '../choices';
import type { SIDE_ROLES, Watched, WatchedSeries } from '../experiment';
import type { Column, Table } from '../layout/table';
import type { TimeColumn } from '../time/test-times';
import { says } from '../words';
import { readNumberColumn } from './number-column';

/** Of fresh water under air at 20 °C, in mg/L. A check needs it no more exactly. */
export const USUAL_SATURATION = 9.1;
const HIGHEST_IN_MILLIGRAMS = 20;

export function isDegrees(unit = ''): boolean {
  return /^([°º] ?[CF]?|deg(rees?)?\.? ?[CF]|℃)$/i.test(unit.trim());
}

const IS_IN_ROLE: Record<(typeof SIDE_ROLES)[number], (column: Column) => boolean> = {
  oxygen: ({ meaning }) => meaning?.kind === 'DO',
  pH: ({ name }) => says(name, 'pH'),
  temperature: ({ name, unit }) => says(name, 'temperature') || isDegrees(unit),
  feed: ({ name, unit }) => says(name, 'feed') && !says(name, 'notAFeed') && !concentrationKind(unit),
  dilution: ({ name, unit }) => says(name, 'dilution') && !/\b(rate|water)\b/i.test(name) && !concentrationKind(unit),
};

export function sideColumns(role: keyof typeof IS_IN_ROLE, unused: readonly Column[]): Column[] {
  return unused.filter((column) => {
    const isReadable = role === 'dilution' ? column.content !== 'empty' : column.content === 'numbers';
    return isReadable && (role === 'oxygen' || !says(column.name, 'notTheLiquor')) && IS_IN_ROLE[role](column);
  });
}

export function inCelsius(value: number, unit: string): number {
  return /F$/i.test(unit) ? (value - 32) / 1.8 : unit === 'K' ? value - 273.15 : value;
}

function inUsualUnit(what: Watched, values: Float64Array, unit = ''): Float64Array {
  if (what === 'temperature') return values.map((value) => inCelsius(value, unit));
  if (what !== 'oxygen') return values;
  const isPerCent = unit.includes('%') || (!unit && largest(values) > HIGHEST_IN_MILLIGRAMS);
  const factor = isPerCent ? USUAL_SATURATION / 100 : (milligramsIn(unitOf(unit, { basis: 'O2' })) ?? 1);
  return values.map((value) => value * factor);
}

/** Gives a column's readings in some of a table's rows. One that cannot be read costs only its check, with a note. */
export function watchedReader(
  what: Watched,
  column: Column,
  table: Table,
  choices: ImportChoices,
  notes: string[],
): (rows: readonly number[], time: TimeColumn) => WatchedSeries | undefined {
  const read = attempt(() => readNumberColumn(table, column, { ...choices, belowLimit: 'half' }));
  if (!succeeded(read)) {
    notes.push(`Column ${quoted(column.header)} could not be read, so the test was not checked against it.`);
    return () => undefined;
  }
  const unit = choices.units?.[what] || read.unit;
  const all = inUsualUnit(what, read.values, unit ?? (/\bF$/.test(column.name) ? 'F' : undefined));
  return (rows, time) => {
    const { times } = time.timesOf(rows);
    const kept = [...rows.keys()].filter((k) => Number.isFinite(times[k] + all[rows[k]]));
    kept.sort((a, b) => times[a] - times[b]);
    if (kept.length === 0) return undefined;
    return {
      header: column.header,
      unit,
      time: Float64Array.from(kept, (k) => times[k]),
      values: Float64Array.from(kept, (k) => all[rows[k]]),
      rows: Int32Array.from(kept, (k) => table.rowNumbers[rows[k]]),
    };
  };
}
