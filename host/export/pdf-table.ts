import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import { largest, total } from '../../core/numerics/vectors';
import { footnoteOf, type Table } from '../../core/report/document';
import { textWidth } from './pdf-font';

export const MUTED = '#55606c';
const RULE = '#c9cfd6';
const CELL_PADDING = 5;
const FONT_SIZE = 8.5;
/** Allows for a row in bold. */
const SLACK = 1.04;
/** A cell up to this length is a value, a unit or a date, and is kept on one line. */
const SHORT_CELL = 18;
/** Figures that stand further apart cannot be read along their row. */
const MOST_STRETCH = 2.2;

export const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.4),
  vLineWidth: () => 0,
  hLineColor: () => RULE,
  paddingLeft: () => CELL_PADDING,
  paddingRight: () => CELL_PADDING,
  paddingTop: () => 2,
  paddingBottom: () => 2,
};

/** A heading's words, with its unit as one. */
function headingParts(label: string): string[] {
  const [name, unit] = label.split(/ (?=\([^]{1,18}$)([^]*)/);
  return [...name.split(' '), ...(unit ? [unit] : [])];
}

/**
 * Fixed widths within the page, so that pdfmake wraps a long name instead of pushing the table off the edge.
 * Each column gets room for its longest word, and what is left goes to those whose lines would wrap.
 */
export function columnWidths({ columns, rows }: Table, width: number): number[] {
  const widest = (texts: string[]): number => 1 + SLACK * largest(texts.map((text) => textWidth(text, FONT_SIZE)));
  const lines = columns.map((_, c) => rows.flatMap((row) => row[c].split('\n')));
  const words = (line: string): string[] => line.split(' ');
  const wanted = columns.map(({ label }, c) => widest([label, ...lines[c]]));
  const least = columns.map(({ label }, c) =>
    widest([...headingParts(label), ...lines[c].flatMap((line) => (line.length > SHORT_CELL ? words(line) : line))]),
  );
  const room = width - (2 * CELL_PADDING + 0.4) * columns.length;
  if (total(wanted) <= room) return wanted.map((own) => own * Math.min(room / total(wanted), MOST_STRETCH));

  const upTo = (cap: number): number[] =>
    wanted.map((own, c) => Math.min(own, total(least) <= room ? Math.max(cap, least[c]) : Math.min(cap, least[c])));
  let cap = room;
  while (total(upTo(cap)) > room) cap *= 0.98;
  return upTo(cap);
}

export function tableContent(block: Table, width: number): Content {
  const [{ title, columns, rows, highlight }, note] = [block, footnoteOf(block)];
  const cells = (row: readonly string[], style: object): TableCell[] =>
    row.map((text, c) => ({
      text,
      alignment: columns[c].numeric ? 'right' : 'left',
      preserveLeadingSpaces: true,
      ...style,
    }));
  const allText = rows.flat().join();
  const isShort = rows.length <= 14 && allText.length < 1500 && allText.split('\n').length < 30;
  const notes: Content[] = note ? [{ text: note, color: MUTED, fontSize: 8, margin: [0, 3, 0, 0] }] : [];
  // The title is a header row, so that it can never be parted from its table. So is the note of a table that may break.
  const heading: TableCell[] = [
    {
      stack: [{ text: title, bold: true, fontSize: 9.5 }, ...(isShort ? [] : notes)],
      colSpan: columns.length,
      margin: [-CELL_PADDING, 0, 0, 0],
    },
    ...columns.slice(1).map(() => ({})),
  ];
  const body = [
    heading,
    columns.map(({ label, numeric }): TableCell => ({
      text: headingParts(label).flatMap((part, i) => [
        ...(i > 0 ? [' '] : []),
        { text: part, noWrap: part.length <= SHORT_CELL },
      ]),
      alignment: numeric ? 'right' : 'left',
      color: MUTED,
    })),
    ...rows.map((row, r) => cells(row, [highlight].flat().includes(r) ? { fillColor: '#eef1f4', bold: true } : {})),
  ];
  const grid: Content = {
    table: {
      body,
      widths: columnWidths(block, width),
      headerRows: 2,
      keepWithHeaderRows: Math.min(rows.length, 2),
      dontBreakRows: true,
    },
    layout: { ...RULED, vLineWidth: (line) => (columns.at(line)?.startsRun ? 0.4 : 0), vLineColor: () => MUTED },
    fontSize: FONT_SIZE,
  };
  return { stack: [grid, ...(isShort ? notes : [])], margin: [0, 4, 0, 8], unbreakable: isShort };
}
