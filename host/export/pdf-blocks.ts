import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces';
import { total } from '../../core/numerics/vectors';
import { folded } from '../../core/report/data-table';
import type { Block, Table } from '../../core/report/document';
import type { Figure } from '../../core/report/figure';
import { figureSvg } from '../../core/report/figure-svg';

export const MUTED = '#55606c';
const RULE = '#c9cfd6';
const CELL_PADDING = 4;
const CHARACTER_WIDTH = 4.7;
const COLUMN_GAP = 14;
/** Text up to this length is kept on one page. pdfmake loses what it cannot fit, so longer text must be free to break. */
const SHORT_TEXT = 2000;

export const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.4),
  vLineWidth: () => 0,
  hLineColor: () => RULE,
  paddingLeft: () => CELL_PADDING,
  paddingRight: () => CELL_PADDING,
  paddingTop: () => 2,
  paddingBottom: () => 2,
};

/**
 * Fixed widths that add up to the page, so that pdfmake wraps a long name instead of pushing the table off the edge.
 * Narrow columns get what they want, and the wide ones share the rest.
 */
function columnWidths({ columns, rows }: Table, width: number): number[] {
  const longest = (texts: string[]): number => Math.max(...texts.map(({ length }) => length));
  const wanted = columns.map(
    ({ label }, c) =>
      4 +
      CHARACTER_WIDTH *
        Math.max(
          Math.min(label.length, 16),
          longest(label.split(' ')),
          ...rows.map((row) => longest(row[c].split('\n'))),
        ),
  );
  const room = width - 2 * CELL_PADDING * columns.length;
  let cap = room;
  while (total(wanted.map((own) => Math.min(own, cap))) > room) cap *= 0.98;
  const capped = wanted.map((own) => Math.min(own, cap));
  return capped.map((own) => (own * room) / total(capped));
}

function tableContent(block: Table, width: number): Content {
  const { title, columns, rows, highlight, note } = block;
  const cells = (row: readonly string[], style: object): TableCell[] =>
    row.map((text, c) => ({
      text,
      alignment: columns[c].numeric ? 'right' : 'left',
      preserveLeadingSpaces: true,
      ...style,
    }));
  // The title is a header row, so that it can never be parted from its table.
  const heading: TableCell[] = [
    { text: title, bold: true, fontSize: 9.5, colSpan: columns.length, margin: [-CELL_PADDING, 0, 0, 0] },
    ...columns.slice(1).map(() => ({})),
  ];
  const body = [
    heading,
    cells(
      columns.map(({ label }) => label),
      { color: MUTED },
    ),
    ...rows.map((row, r) => cells(row, r === highlight ? { fillColor: '#eef1f4', bold: true } : {})),
  ];
  const content: Content[] = [
    {
      table: {
        body,
        widths: columnWidths(block, width),
        headerRows: 2,
        keepWithHeaderRows: Math.min(rows.length, 2),
        dontBreakRows: true,
      },
      layout: RULED,
      fontSize: 8.5,
    },
  ];
  if (note) content.push({ text: note, color: MUTED, fontSize: 8, margin: [0, 3, 0, 0] });
  const isShort = rows.length <= 10 && rows.flat().join().length < 1500 && rows.flat().join().split('\n').length < 30;
  return { stack: content, margin: [0, 4, 0, 8], unbreakable: isShort };
}

function figureContent(figure: Figure, width: number, height: number): Content {
  const caption: Content[] = figure.caption ? [{ text: figure.caption, color: MUTED, fontSize: 8 }] : [];
  return {
    stack: [
      { text: figure.title, bold: true, fontSize: 9.5 },
      { svg: figureSvg(figure, Math.floor(width), height).svg, font: 'Roboto' },
      ...caption,
    ],
    width,
  } as Content;
}

export function figureRow(figures: readonly Figure[], width: number, height: number): Content {
  const each = (width - COLUMN_GAP * (figures.length - 1)) / figures.length;
  const columns = figures.map((figure) => figureContent(figure, each, height));
  return { columns, columnGap: COLUMN_GAP, unbreakable: true, margin: [0, 4, 0, 8] };
}

/** Blocks for a page of the given width. Neighbouring figures go two abreast. */
export function blocksContent(blocks: readonly Block[], width: number): Content[] {
  const content: Content[] = [];
  for (let i = 0; i < blocks.length; i++) {
    const [block, next] = [blocks[i], blocks[i + 1]];
    if (block.kind === 'figure') {
      const abreast = next?.kind === 'figure' ? [block.figure, next.figure] : [block.figure];
      content.push(figureRow(abreast, width, abreast.length > 1 ? 165 : 190));
      i += abreast.length - 1;
    } else if (block.kind === 'table') content.push(tableContent(folded(block), width));
    else if (block.kind === 'list')
      content.push(
        ...block.items.map((text): Content => ({
          ul: [text],
          margin: [0, 0, 0, 2],
          unbreakable: text.length < SHORT_TEXT,
        })),
      );
    else if (block.kind === 'text')
      content.push(
        ...block.text.split('\n').map((text): Content => ({
          stack: [text || ' '],
          margin: [0, 0, 0, 4],
          unbreakable: text.length < SHORT_TEXT,
        })),
      );
    else
      content.push({
        stack: [
          { text: block.title, bold: true, fontSize: 9.5 },
          { text: block.text, fontSize: 8, preserveLeadingSpaces: true },
        ],
        margin: [0, 4, 0, 8],
        unbreakable: block.text.length < SHORT_TEXT && block.text.split('\n').length < 30,
      });
  }
  return content;
}
