import { quantile } from 'd3-array';
import type { Needs } from '../../../data/needs';
import type { Column, Table } from '../../../data/table';
import { scatteredIndices } from '../../../numerics/scattered-indices';
import { largest, smallest, total } from '../../../numerics/vectors';
import { fallWithin, type Fall, type Swings } from './falls';
import type { OxygenLog } from './oxygen-log';

const AIR = /\bair\b|aerat|aireaci|blower|compressor|flush|luft|beluft|geblase|belucht|soplante/;
const VALVE = /valve|ventil|vanne|valvula|solenoid|relay/;
const SOMETHING_ELSE = /pressure|druck|temp|sat|humid|feed|dos[ei]|sampl|drain|waste|acid|base|\bph\b/;
const ON = /^(on|open|opened|true|yes|run|running|aerated|aerating|ein|an|auf|offen|marche|aan|abierta)$/i;
const OFF = /^(off|closed?|shut|false|no|stop|stopped|unaerated|aus|zu|arr[eê]t|uit|cerrada)$/i;
/** The share of the log's falls that the spells without air must explain for the column to be believed. */
const EXPLAINED = 0.25;

function valveState(text: string): number | undefined {
  return ON.test(text.trim()) ? 1 : OFF.test(text.trim()) ? 0 : undefined;
}

function valveColumn({ columns, rows }: Table): Column | undefined {
  const plain = ({ header }: Column): string =>
    header
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/_|(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase();
  const holdsStates = ({ content, index }: Column): boolean =>
    content === 'numbers' || rows.slice(0, 1000).some((row) => valveState(String(row[index] ?? '')) !== undefined);
  const candidates = columns.filter(
    (column) => !['DO', 'OUR', 'time'].includes(column.meaning?.kind ?? '') && !SOMETHING_ELSE.test(plain(column)),
  );
  return [AIR, VALVE]
    .flatMap((pattern) => candidates.filter((column) => pattern.test(plain(column))))
    .find(holdsStates);
}

/** How the importer finds a column that says when the air was on. */
export const VALVE_NEEDS: Pick<Needs, 'findColumns' | 'words'> = {
  findColumns(table) {
    const column = valveColumn(table);
    return column ? { valve: [column] } : {};
  },
  words: { valve: valveState },
};

/** The runs of readings, as [start, end), on the low side of the valve's range and on the high side. */
function spellsOf(valve: Float64Array): [number, number][][] {
  const some = scatteredIndices(valve.length, 4000).map((i) => valve[i]);
  const [low = 0, high = 0] = [0.02, 0.98].map((share) => quantile(some, share));
  const middle = low < high ? (low + high) / 2 : (smallest(valve) + largest(valve)) / 2;
  const sideOf = (i: number): number => (Number.isNaN(valve[i]) ? -1 : Number(valve[i] > middle));
  const spells: [number, number][][] = [[], []];
  for (let start = 0, end = 1; start < valve.length; start = end++) {
    while (end < valve.length && sideOf(end) === sideOf(start)) end++;
    if (sideOf(start) >= 0) spells[sideOf(start)].push([start, end]);
  }
  return spells;
}

/** One fall for each spell without air. The oxygen says which state that is. Undefined if the valve tells nothing. */
export function fallsByValve({ name, valve }: OxygenLog, { smooth, falls }: Swings, notes: string[]): Fall[] | undefined {
  const sides = valve ? spellsOf(valve) : [[]];
  if (sides.some((spells) => spells.length === 0)) return undefined;
  const { values } = smooth;
  const depth = total(falls.map(({ peak, trough }) => values[peak] - values[trough]));
  const drops = sides.map((spells) => total(spells.map(([start, end]) => values[start] - values[end - 1])));
  if (largest(drops) > EXPLAINED * depth) {
    const off = sides[drops.indexOf(largest(drops))].filter(([start, end]) => end - start > 2);
    if (off.length > 0) return off.map(([start, end]) => fallWithin(smooth, start, end));
  }
  notes.push(`${name}: the oxygen does not follow the valve column, so that column was not used.`);
  return undefined;
}
