import { openSync, type Font } from 'fontkit';
import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import { clamp, evenGrid, largest, total } from '../../core/numerics/vectors';
import type { Details } from '../../core/project/schema';
import { VERSION } from '../../core/project/version';
import type { Block, Report, Section } from '../../core/report/document';
import type { Figure } from '../../core/report/figure';
import type { Paper } from '../api/methods';
import { FONT_FILES } from './fonts';
import { logoUri } from './logo';
import { blocksContent, figureRow, MUTED, RULED } from './pdf-blocks';

/** A report with what goes around it. */
export interface Printed {
  name: string;
  details: Details;
  report: Report;
  /** The title block. */
  fields: [string, string][];
  warnings: number;
}

const PAGES = { A4: { width: 595, height: 842 }, LETTER: { width: 612, height: 792 } };
const MARGIN = 48;
/** The height of a figure's title, caption and margins. */
const FIGURE_TRIMMINGS = 38;
const LOWEST_HEADING = 0.72;
const LONGEST_ON_PAGE_ONE = 160;

pdfmake.setFonts({ Roboto: { ...FONT_FILES, italics: FONT_FILES.normal, bolditalics: FONT_FILES.bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => Object.values(FONT_FILES).includes(path));
const font = openSync(FONT_FILES.normal) as Font;

/** A character that the font lacks is printed as its code, never as a blank. */
function printable<T>(value: T): T {
  const replace = (character: string): string => {
    const code = character.codePointAt(0) ?? 0;
    return font.hasGlyphForCodePoint(code) && code >= 32
      ? character
      : character === '\t'
        ? ' '
        : `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
  };
  return JSON.parse(JSON.stringify(value), (_, own: unknown) =>
    typeof own === 'string'
      ? own
          .normalize('NFC')
          .replace(/\r/g, '')
          .replace(/[^\n -~]/gu, replace)
      : own,
  ) as T;
}

function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/** An estimate, erring high, so that the main figure can take what is left of page one. */
function heightOf(block: Block): number {
  const lines = (text: string): number => Math.ceil(text.length / 108);
  if (block.kind === 'list') return total(block.items.map((item) => 2 + 12.5 * lines(item))) + 4;
  return block.kind === 'table' ? 46 + 15.5 * block.rows.length + 11 * lines(block.note ?? '') : 0;
}

/** Two figures stand abreast, unless they share their time axis. Of three, the first has a row to itself. */
function leadingRows(figures: readonly Figure[]): Figure[][] {
  const [first, second] = figures;
  if (figures.length === 3) return [[first], figures.slice(1)];
  if (figures.length === 2 && JSON.stringify(first.x) === JSON.stringify(second.x)) return [[first], [second]];
  return figures.length > 0 ? [figures.slice(0, 2)] : [];
}

function legendHeight(row: readonly Figure[]): number {
  const entries = largest(row.map(({ layers }) => layers.filter(({ label }) => label).length));
  return 13 * Math.ceil(entries / (row.length > 1 ? 1.5 : 4));
}

function firstPage(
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
    total(rows.map((row) => 8 + 12 * Math.ceil(Math.max(1, ...row.map(({ text }) => text.length)) / 32)));
  const left =
    PAGES[paper].height - 2 * MARGIN - header - 15 * Math.ceil(lead.length / 88) - total(written.map(heightOf));
  const figures = blocks.flatMap((block) => (block.kind === 'figure' ? [block.figure] : []));
  const figureRows = leadingRows(figures);
  const shown = figureRows.flat().length;
  const room = left - total(figureRows.map(legendHeight)) - FIGURE_TRIMMINGS * (figureRows.length - 1);
  return [
    { text: shortened(name, LONGEST_ON_PAGE_ONE), fontSize: 11, color: MUTED, margin: [0, 0, 0, 4] },
    {
      table: { widths: [58, width / 2 - 74, 58, width / 2 - 74], heights: 14, body: rows },
      layout: RULED,
      margin: [0, 0, 0, 10],
    },
    { text: lead, fontSize: 11.5, bold: true, margin: [0, 0, 0, 6] },
    ...figureRows.map((row) => figureRow(row, width, clamp(room / figureRows.length, 130, row.length > 1 ? 220 : 290))),
    ...blocksContent([...written, ...figures.slice(shown).map((figure): Block => ({ kind: 'figure', figure }))], width),
  ];
}

function sectionContent({ title, lead, blocks }: Section, width: number, newPage: boolean): Content[] {
  const heading: Content[] = [
    { text: title, fontSize: 13, bold: true, margin: [0, 10, 0, 3] },
    ...(lead ? [{ text: lead, margin: [0, 0, 0, 6] } satisfies Content] : []),
  ];
  const content = blocksContent(blocks, width);
  // A heading goes with its first block; if that one is too long to hold together, the heading must not be low on a page.
  const first = content[0] as { unbreakable?: boolean } | undefined;
  const keptWithHeading = first?.unbreakable ? content.splice(0, 1) : [];
  if (first) first.unbreakable = false;
  return [
    {
      stack: [...heading, ...keptWithHeading],
      unbreakable: true,
      pageBreak: newPage ? 'before' : undefined,
      headlineLevel: keptWithHeading.length === 0 && first ? 1 : undefined,
    },
    ...content,
  ];
}

function reportContent({ name, details, report, fields, warnings }: Printed, paper: Paper): Content[] {
  const overflow = [['Name', name], ...fields]
    .filter(([, value]) => value.length > LONGEST_ON_PAGE_ONE)
    .map(([label, value]): Block => ({ kind: 'text', text: `${label}: ${value}` }));
  const notes: Block[] = [...(details.notes ? [{ kind: 'text' as const, text: details.notes }] : []), ...overflow];
  const at = report.sections.findIndex(({ id }) => id === 'methods');
  const sections =
    notes.length > 0
      ? report.sections.toSpliced(at, 0, { id: 'notes', title: 'Notes', lead: '', blocks: notes })
      : report.sections;
  const safe = printable({ report: { ...report, sections }, name, fields, firm: details.firm ?? '' });
  const width = PAGES[paper].width - 2 * MARGIN;
  const firstOfAppendix = sections.findIndex(({ title }) => title.startsWith('Appendix'));
  return [
    letterhead(safe.report.title, safe.firm, details.logo),
    ...firstPage(safe.report, safe.name, safe.fields, warnings, paper),
    ...safe.report.sections.slice(1).flatMap((own, i) => sectionContent(own, width, i + 1 === firstOfAppendix)),
  ];
}

function letterhead(title: string, firm: string, logo?: string): Content {
  const image = logo === undefined ? [] : [{ image: logoUri(logo), fit: [110, 34], width: 110, alignment: 'right' }];
  return {
    columns: [
      { text: title, fontSize: 18, bold: true, width: 'auto' },
      { text: shortened(firm, 60), alignment: 'right', margin: [0, 7, 0, 0] },
      ...image,
    ],
    columnGap: 10,
  } as Content;
}

/** Several reports follow one another in the same file. */
export async function pdfBytes(reports: readonly Printed[], paper: Paper): Promise<Uint8Array> {
  const footerName = reports.length === 1 ? ` · ${shortened(printable(reports[0].name), 70)}` : '';
  const definition: TDocumentDefinitions = {
    pageSize: paper,
    pageMargins: MARGIN,
    language: 'en',
    info: { title: reports[0].name, author: reports[0].details.author ?? '', creator: `Rateshape ${VERSION}` },
    defaultStyle: {
      font: 'Roboto',
      fontSize: 9.5,
      lineHeight: 1.1,
      color: '#1b2430',
      fontFeatures: { liga: false } as never,
    },
    content: reports.map((reported, i) => ({
      stack: reportContent(reported, paper),
      pageBreak: i > 0 ? 'before' : undefined,
    })),
    pageBreakBefore: ({ headlineLevel, startPosition }) =>
      headlineLevel === 1 && startPosition.verticalRatio > LOWEST_HEADING,
    footer: (page, pages) => ({
      columns: [
        { text: `Rateshape ${VERSION}${footerName}` },
        { text: `Page ${page} of ${pages}`, alignment: 'right', width: 80 },
      ],
      margin: [MARGIN, 16, MARGIN, 0],
      fontSize: 8,
      color: MUTED,
    }),
  };
  return pdfmake.createPdf(definition).getBuffer();
}
