import { quoted } from '../../text/words';
import type { Role } from '../experiment';
import type { Split } from '../layout/split-tests';
import { columnList, isState, varies, type Column, type Table } from '../layout/table';
import { mayBeReading, vesselColumns } from '../layout/vessel-names';
import { fallOf } from '../columns/steady-fall';

interface Guess {
  columns: Partial<Record<Role, Column[]>>;
  note: string;
}

/** A steady change of about a fiftieth of the reading. */
const CLEAR_TREND = 0.01;

/** With no recognised name, a role is given only where one column, or one set of vessels, alone can fill it. */
export function guessUnnamed(
  table: Table,
  { time, rate }: Record<'time' | 'rate', Column[]>,
  unused: Column[],
  isOpen: (role: Role) => boolean,
  tests: Split['rows'],
): Guess | undefined {
  const spare = unused.filter(
    (own) => mayBeReading(own) && (table.rows.length < 3 || (varies(table, own) && !isState(table, own))),
  );
  if (time.length + rate.length === 0) {
    const isPair = isOpen('time') && table.headerRow === 0 && spare.length === 2;
    if (!isPair || !(fallOf(table, spare[1], spare[0], tests) > 0.1)) return undefined;
    return {
      columns: { time: [spare[0]], S: [spare[1]] },
      note: 'The table has no header. Its first column was taken as time and its second, which falls, as the substrate.',
    };
  }
  const fall = (column: Column): number => fallOf(table, column, time[0], tests);
  if (spare.length === 1 && (time.length === 0 || fall(spare[0]) > 0)) {
    return {
      columns: { S: spare },
      note: `${quoted(spare[0].header)} was taken as the substrate, being the only other column of numbers that could be.`,
    };
  }

  const vessels = table.unfolded ? spare : vesselColumns(table).filter((column) => spare.includes(column));
  if (time.length === 0 || (table.unfolded ? vessels.length !== 1 : vessels.length < 2)) return undefined;
  const falls = vessels.map(fall);
  const [falling, rising] = [1, -1].map((sign) => falls.filter((own) => sign * own > CLEAR_TREND).length);
  // A blank may drift either way, but one falling and one rising column are two quantities.
  if (Math.max(falling, rising) < vessels.length / 2 || Math.min(falling, rising) > vessels.length / 4)
    return undefined;
  const role = falling > rising ? 'S' : 'P';
  if (!isOpen(role)) return undefined;
  return {
    columns: { [role]: vessels },
    note:
      `The file does not say what was measured in ${columnList(vessels)}. ` +
      `The readings ${role === 'S' ? 'fall, so they were taken as the substrate' : 'rise, so they were taken as the product'}.`,
  };
}
