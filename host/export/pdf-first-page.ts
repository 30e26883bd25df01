import type { Content } from 'pdfmake/interfaces';
import { clamp, evenGrid, largest, total } from '../../core/numerics/vectors';
import { footnoteOf, type Block, type Report } from '../../core/report/document';
import { isHidden, type Figure } from '../../core/report/figure';
import type { Paper } from '../api/methods';
import { textRuns } from '../api/presentation';
import { blocksContent, figureRow } from './pdf-blocks';
import { MUTED, RULED } from './pdf-table';

export const PAGES = { A4: { width: 595, height: 842 }, LETTER: { width: 612, height: 792 } };
export const MARGIN = 48;
/** The height of a figure's title, caption and margins. */
const FIGURE_TRIMMINGS = 38;
const LOWEST_FIGURE = 120;
const FIELD_ROW = 14;
const SIGNATURE_ROW = 24;
export const LONGEST_ON_PAGE_ONE = 160;

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** An estimate, erring high, so that the main figure can take what is left of page one. */
function heightOf(block: Block): number {
  const lines = (text: string): number => Math.ceil(text.length / 108);
  if (block.kind === 'text') return 4 + 12.5 * lines(block.text);
  if (block.kind === 'list') return total(block.items.map((item) => 2 + 12.5 * lines(item))) + 4;
  return block.kind === 'table'
    ? 46 +
        15.5 * total(block.rows.map((row) => (row.join().length > 110 ? 2 : 1))) +
        11 * lines(footnoteOf(block) ?? '')
    : 0;
}

/** The rows of figures that may head page one, best first. Two that share their time axis are better one above the other. */
function layoutsOf(figures: readonly Figure[]): Figure[][][] {
  const [first, second] = figures;
  if (figures.length === 3) return [[[first], figures.slice(1)], [[...figures]]];
  const abreast = figures.length > 0 ? [figures.slice(0, 2)] : [];
  const shareAxis = figures.length === 2 && JSON.stringify(first.x) === JSON.stringify(second.x);
  return shareAxis ? [[[first], [second]], abreast] : [abreast];
}

function legendHeight(row: readonly Figure[]): number {
  const entries = largest(row.map(({ layers }) => layers.filter((layer) => layer.label && !isHidden(layer)).length));
  return 13 * Math.ceil(entries / [4, 1.5, 1][row.length - 1]);
}

export function firstPage(
  report: Report,
  name: string,
  fields: [string, string][],
  warnings: number,
  paper: Paper,
): Content[] {
  const width = PAGES[paper].width - 2 * MARGIN;
  const [{ lead, blocks }] = report.sections;
  const cells = fields.flatMap(([label, value]) => [
    { text: label, color: MUTED },
    { text: shortened(value, LONGEST_ON_PAGE_ONE) },
  ]);
  const rows = evenGrid(0, cells.length - 4, cells.length / 4).map((start) =>
    Array.from({ length: 4 }, (_, i) => cells[start + i] ?? { text: '' }),
  );
  const heights = rows.map((row) => (row.some(({ text }) => text === 'Signature') ? SIGNATURE_ROW : FIELD_ROW));
  const caution =
    warnings > 0
      ? [
          `Read the ${warnings === 1 ? 'warning' : `${warnings} warnings`} under "${report.sections.find(({ id }) => id === 'warnings')?.title}" before relying on these findings.`,
        ]
      : [];
  const written = blocks.flatMap((block): Block[] => (block.kind === 'figure' ? [] : [block]));
  if (caution.length > 0) written.push({ kind: 'list', items: caution });
  const header =
    90 +
    14 * Math.ceil(Math.min(name.length, LONGEST_ON_PAGE_ONE) / 85) +
    total(
      rows.map((row, r) => 5 + Math.max(heights[r], 12 * Math.ceil(largest(row.map(({ text }) => text.length)) / 32))),
    );
  const left =
    PAGES[paper].height - 2 * MARGIN - header - 15 * Math.ceil(lead.length / 88) - total(written.map(heightOf));
  const figures = blocks.flatMap((block) => (block.kind === 'figure' ? [block.figure] : []));
  const roomFor = (rows: Figure[][]): number =>
    (left - total(rows.map(legendHeight)) - FIGURE_TRIMMINGS * (rows.length - 1)) / rows.length;
  // The key results must stay on page one.
  const layouts = layoutsOf(figures);
  const figureRows = layouts.find((rows) => roomFor(rows) >= LOWEST_FIGURE) ?? layouts[layouts.length - 1];
  const shown = figureRows.flat().length;
  return [
    {
      text: name === report.title ? '' : shortened(name, LONGEST_ON_PAGE_ONE),
      fontSize: 11,
      color: MUTED,
      margin: [0, 0, 0, 4],
    },
    {
      table: { widths: [58, width / 2 - 78, 58, width / 2 - 78], heights, body: rows },
      layout: RULED,
      margin: [0, 0, 0, 10],
    },
    { text: textRuns(lead), fontSize: 11.5, bold: true, margin: [0, 0, 0, 6] },
    ...figureRows.map((row) =>
      figureRow(row, width, clamp(roomFor(figureRows), LOWEST_FIGURE, row.length > 1 ? 240 : 290)),
    ),
    ...blocksContent([...written, ...figures.slice(shown).map((figure): Block => ({ kind: 'figure', figure }))], width),
  ];
}
