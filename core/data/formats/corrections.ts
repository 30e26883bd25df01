import { listSome, quoted } from '../../text/words';
import type { ImportChoices } from '../choices';
import { Question } from '../question';
import { addressOf, blanked, type Block, type Cell, type Sheet } from './sheet';

type Correction = NonNullable<ImportChoices['corrected']>[number];

/** A cell as the user is shown it. A workbook's 4.497999999999999 is the 4.498 that it was. */
export function cellText(cell: Cell = ''): string {
  return typeof cell === 'number' ? String(+cell.toPrecision(14)) : cell.slice(0, 60);
}

function correctionsOn(sheet: Sheet, corrected: readonly Correction[] = []): Correction[] {
  return corrected.filter((own) => (own.sheet ?? sheet.name) === sheet.name);
}

export function blockText({ top, left, bottom, right }: Block): string {
  const [first, last] = [addressOf({ row: top, column: left }), addressOf({ row: bottom, column: right })];
  return first === last ? first : `${first}:${last}`;
}

/** A copy of the sheet with the user's entries in place of the file's and without what is to be ignored, and a note on each. */
export function correctedSheet(
  sheet: Sheet,
  place: string,
  { corrected, ignored = [] }: Pick<ImportChoices, 'corrected' | 'ignored'>,
): Sheet {
  const blocks = ignored.filter((own) => own.sheet === sheet.name);
  const corrections = correctionsOn(sheet, corrected);
  if (corrections.length + blocks.length === 0) return sheet;
  const rows = [...sheet.rows];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const notes = corrections.map((correction) => {
    const { row, column, value, was } = correction;
    const address = addressOf({ row: row - 1, column: column - 1 });
    const original = cellText(sheet.rows[row - 1]?.[column - 1]);
    const fault =
      row > rows.length || column > width
        ? 'lies outside the table'
        : was !== undefined && was !== original && `was ${quoted(was)} then, and is now read as ${quoted(original)}`;
    if (fault) {
      throw new Question(`${place}: cell ${address}, which was corrected to ${value}, ${fault}.`, [
        { label: 'Drop that correction', choices: { corrected: corrected?.filter((own) => own !== correction) } },
      ]);
    }
    const cells = rows[row - 1];
    rows[row - 1] = Array.from({ length: Math.max(cells.length, column) }, (_, c) =>
      c === column - 1 ? value : (cells[c] ?? ''),
    );
    return original === ''
      ? `Cell ${address} is empty in the file; ${value} was entered by hand.`
      : `Cell ${address} is ${quoted(original)} in the file; it was corrected by hand to ${value}.`;
  });
  if (blocks.length > 0) notes.push(`Ignored, as was asked: ${listSome(blocks.map(blockText), 12)}.`);
  return { ...sheet, rows: blanked(rows, blocks), notes: [...(sheet.notes ?? []), ...notes] };
}
