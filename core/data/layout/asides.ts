import { listSome } from '../../text/words';
import { headerMeaning } from '../columns/column-names';
import { isPlaceholder } from '../columns/number-text';
import { blockText } from '../formats/corrections';
import type { Block, Cell, Sheet } from '../formats/sheet';
import { readStamp } from '../time/time-text';
import { says } from '../words';
import { isValue, isWords } from './cell-kind';
import { headerText, namesTime } from './find-header';
import { isMeasured } from './lent-meanings';

/** Values one below another. */
interface Run {
  column: number;
  top: number;
  bottom: number;
}

const SEARCHED = { rows: 300, columns: 60 };
const FEWEST_ROWS = 3;
const HEADER_DEPTH = 3;

const lengthOf = ({ top, bottom }: Run): number => bottom - top + 1;
const overlap = (a: Run, b: Run): boolean => a.top <= b.bottom && b.top <= a.bottom;

/** The longest comes first. */
function runsIn(rows: readonly Cell[][], width: number): Run[] {
  const runs: Run[] = [];
  for (let column = 0; column < width; column++) {
    let open: Run | undefined;
    rows.forEach((cells, row) => {
      const cell = cells[column] ?? '';
      if (isValue(cell)) {
        if (!open) runs.push((open = { column, top: row, bottom: row }));
        open.bottom = row;
      } else if (cell === '' || !isPlaceholder(cell)) open = undefined;
    });
  }
  return runs.sort((a, b) => lengthOf(b) - lengthOf(a));
}

function isClock(rows: readonly Cell[][], run: Run): boolean {
  const { column, top } = run;
  const above = rows.slice(Math.max(top - HEADER_DEPTH, 0), top).map((cells) => cells[column]);
  const areStamps = rows.slice(top, top + FEWEST_ROWS).every((cells) => readStamp(cells[column] ?? ''));
  return lengthOf(run) >= FEWEST_ROWS && (areStamps || above.some(namesTime));
}

/** The sets of neighbouring columns that an empty one parts, beside a run. */
function blocksBeside(rows: readonly Cell[][], { top, bottom }: Run, width: number): Block[] {
  const beside = rows.slice(Math.max(top - 1, 0), bottom + 1);
  const blocks: Block[] = [];
  for (let column = 0; column < width; column++) {
    if (beside.every((cells) => (cells[column] ?? '') === '')) continue;
    const last = blocks.at(-1);
    if (last?.right === column - 1) last.right = column;
    else blocks.push({ top: Math.max(top - HEADER_DEPTH, 0), bottom, left: column, right: column });
  }
  return blocks;
}

/** More readings have no labels before them, and keep to the rows of the clock or are named as something measured. */
function holdsReadings(rows: readonly Cell[][], { left, right }: Block, runs: readonly Run[], clock: Run): boolean {
  if (runs.some(({ top }) => isWords(rows[top][left]))) return false;
  const headers = rows.slice(Math.max(clock.top - 2, 0), clock.top).flatMap((cells) => cells.slice(left, right + 1));
  if (says(headers.join(' '), 'calibration') || runs.some(({ bottom }) => bottom > clock.bottom + 1)) return false;
  const isAligned = Math.abs(runs[0].top - clock.top) <= 1 && lengthOf(runs[0]) >= 0.7 * lengthOf(clock);
  return isAligned || headers.some((cell) => isWords(cell) && isMeasured(headerMeaning(headerText(cell))));
}

/** What stands beside a table of readings, beyond an empty column: the lab's own calculation, its facts, a calibration. */
export function asidesOf(all: readonly Cell[][]): Block[] {
  const rows = all.slice(0, SEARCHED.rows);
  const width = Math.max(0, ...rows.map(({ length }) => length));
  const runs = width > SEARCHED.columns ? [] : runsIn(rows, width);
  const long = runs.filter((run) => lengthOf(run) >= FEWEST_ROWS);
  const clocks = long.filter((run) => isClock(rows, run));
  const leading: Run[] = [];
  for (const run of clocks.length > 0 ? clocks : long) if (!leading.some((own) => overlap(own, run))) leading.push(run);
  return leading.flatMap((clock) =>
    blocksBeside(rows, clock, width).flatMap((block) => {
      const beside = { ...clock, top: clock.top - 1 };
      const own = runs.filter((run) => run.column >= block.left && run.column <= block.right && overlap(run, beside));
      const hasClock = own.some((run) => run === clock || clocks.includes(run));
      if (own.length === 0 || hasClock || holdsReadings(rows, block, own, clock)) return [];
      const isFilled = (row: number): boolean =>
        all[row]?.slice(block.left, block.right + 1).some((cell) => cell !== '');
      let { top, bottom } = block;
      while (isFilled(bottom + 1)) bottom++;
      while (!isFilled(top)) top++;
      while (!isFilled(bottom)) bottom--;
      return [{ ...block, top, bottom }];
    }),
  );
}

/** Everything but one block. */
export function blocksAround({ top, left, bottom, right }: Block, { rows }: Sheet): Block[] {
  const whole = { top: 0, left: 0, bottom: rows.length, right: Number.MAX_SAFE_INTEGER };
  return [
    { ...whole, bottom: top - 1 },
    { ...whole, top: bottom + 1 },
    { ...whole, right: left - 1 },
    { ...whole, left: right + 1 },
  ];
}

export function asideNotes(asides: readonly Block[]): string[] {
  return asides.length > 0 ? [`Beside the table, and not taken for readings: ${listSome(asides.map(blockText))}.`] : [];
}
