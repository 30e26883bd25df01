import { quoted } from '../../text/words';
import type { ImportChoices } from '../choices';
import { Question } from '../question';
import { columnLetters, type Cell, type Sheet } from './sheet';

type Correction = NonNullable<ImportChoices['corrected']>[number];

/** A cell as the user is shown it. A workbook's 4.497999999999999 is the 4.498 that it was. */
export function cellText(cell: Cell = ''): string {
  return typeof cell === 'number' ? String(+cell.toPrecision(14)) : cell.slice(0, 60);
}

function correctionsOn(sheet: Sheet, corrected: readonly Correction[] = []): Correction[] {
  return corrected.filter((own) => (own.sheet ?? sheet.name) === sheet.name);
}

/** A copy of the sheet with the user's numbers in place of the file's, and a note on each. */
export function correctedSheet(sheet: Sheet, place: string, corrected?: readonly Correction[]): Sheet {
  const corrections = correctionsOn(sheet, corrected);
  if (corrections.length === 0) return sheet;
  const rows = [...sheet.rows];
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const notes = corrections.map((correction) => {
    const { row, column, value, was } = correction;
    const address = `${columnLetters(column - 1)}${row}`;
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
  return { ...sheet, rows, notes: [...(sheet.notes ?? []), ...notes] };
}
