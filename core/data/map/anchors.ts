import { z } from 'zod';
import type { Cell, Place, Sheet } from '../formats/sheet';
import { isWords } from '../layout/cell-kind';
import { isUnitCell } from '../layout/find-header';
import { wordsOf } from '../words';

/** A cell as it is found again on another sheet: so far from a label, and perhaps under a heading. */
export const anchorSchema = z.strictObject({
  label: z.string(),
  /** Among cells with the same label, counted from 0 in the order of reading. */
  nth: z.int().min(0),
  down: z.int(),
  across: z.int(),
  heading: z.string().optional(),
});
export type Anchor = z.infer<typeof anchorSchema>;

const SEARCHED_ROWS = 2000;
const REACH = 12;

/** A label without the numbers that change from week to week. "Lane 1" keeps its own. */
function keyOf(cell: Cell | undefined): string {
  return typeof cell === 'string' && isWords(cell)
    ? wordsOf(cell.replace(/(?<!\p{Script=Latin})(\d+[.,]\d+|\d{2,})/gu, ' '))
    : '';
}

function placesOf({ rows }: Sheet, label: string): Place[] {
  const key = keyOf(label);
  return rows
    .slice(0, SEARCHED_ROWS)
    .flatMap((cells, row) => cells.flatMap((cell, column) => (keyOf(cell) === key ? [{ row, column }] : [])));
}

/** The cell itself if it has words, else the label on its left, the heading above it, or the nearest words before it. */
export function anchorOf(sheet: Sheet, { row, column }: Place): Anchor | undefined {
  const cellAt = (place: Place): Cell => sheet.rows[place.row]?.[place.column] ?? '';
  const isLabel = (place: Place): boolean => keyOf(cellAt(place)) !== '' && !isUnitCell(cellAt(place));
  const steps = Array.from({ length: REACH }, (_, step) => step);
  const above = steps.map((step) => ({ row: row - 1 - step, column })).find(isLabel);
  const place =
    steps.map((step) => ({ row, column: column - step })).find(isLabel) ??
    above ??
    steps.flatMap((up) => steps.map((across) => ({ row: row - up, column: across }))).find(isLabel);
  if (!place) return undefined;
  const label = String(cellAt(place));
  const nth = placesOf(sheet, label).findIndex((own) => own.row === place.row && own.column === place.column);
  const heading = place.row === row && column - place.column > 1 && above ? String(cellAt(above)) : undefined;
  return { label, nth: Math.max(nth, 0), down: row - place.row, across: column - place.column, heading };
}

export function placeOfAnchor(sheet: Sheet, { label, nth, down, across, heading }: Anchor): Place | undefined {
  const start = placesOf(sheet, label).at(nth);
  if (!start) return undefined;
  const [row, column] = [start.row + down, start.column + across];
  const headed = (heading ? placesOf(sheet, heading) : []).filter(
    (own) => own.row < row && own.row >= row - REACH && own.column > start.column,
  );
  return { row, column: headed.length === 1 ? headed[0].column : column };
}
