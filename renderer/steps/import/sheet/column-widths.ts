import type { SheetLook } from './sheet-look';

/** In pixels. */
const WIDTH = { letter: 7, boldLetter: 8, padding: 16, least: 64, most: 220, tag: 84, labelled: 92 };
const FULL_WIDTH = /[\u2e80-\ud7ff\uff00-\uff60]/g;

/** Wide enough for what cannot run on into an empty neighbour, as a title does. */
export function columnWidths(rows: readonly string[][], count: number, look: SheetLook): number[] {
  const widths = Array.from({ length: count }, (_, column) =>
    !look.isTurned && look.columnsAt(column).length > 0 ? WIDTH.labelled : WIDTH.least,
  );
  rows.forEach((cells, row) =>
    cells.forEach((text, column) => {
      if (text === '' || column >= count) return;
      const { part } = look.at({ row, column });
      if (!part && !cells[column + 1]) return;
      const letter = part === 'header' ? WIDTH.boldLetter : WIDTH.letter;
      const needed =
        WIDTH.padding + letter * shownText(text).replace(FULL_WIDTH, '  ').length + (part === 'fact' ? WIDTH.tag : 0);
      widths[column] = Math.max(widths[column], Math.min(needed, WIDTH.most));
    }),
  );
  return widths;
}

/** A workbook's dates arrive with a time of day, which is midnight unless one was typed. */
export function shownText(text: string): string {
  return text.replace(/^(\d{4}-\d\d-\d\d)[T ]00:00(:00(\.000)?)?Z?$/, '$1').replace(/(?<=^[\d-]{10})T/, ' ');
}
