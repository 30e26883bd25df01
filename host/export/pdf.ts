import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import type { Details } from '../../core/project/schema';
import { VERSION } from '../../core/project/version';
import type { Block, Report, Section } from '../../core/report/document';
import type { Paper } from '../api/methods';
import { textRuns } from '../api/presentation';
import { FONT_FILES } from './fonts';
import { logoUri } from './logo';
import { blocksContent } from './pdf-blocks';
import { firstPage, LONGEST_ON_PAGE_ONE, MARGIN, PAGES, shortened } from './pdf-first-page';
import { printable } from './pdf-font';
import { MUTED } from './pdf-table';

/** A report with what goes around it. */
export interface Printed {
  name: string;
  details: Details;
  report: Report;
  /** The title block. */
  fields: [string, string][];
  warnings: number;
}

const LOWEST_HEADING = 0.72;

pdfmake.setFonts({ Roboto: { ...FONT_FILES, italics: FONT_FILES.normal, bolditalics: FONT_FILES.bold } });
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => Object.values(FONT_FILES).includes(path));

/** A margin that overflows the last page would begin an empty one. */
function withoutLastMargin(content: Content[]): Content[] {
  const last = content.at(-1) as { margin?: number[] } | undefined;
  if (last?.margin) last.margin = last.margin.with(3, 0);
  return content;
}

function sectionContent({ title, lead, blocks }: Section, width: number, newPage: boolean): Content[] {
  const heading: Content[] = [
    { text: title, fontSize: 13, bold: true, margin: [0, 10, 0, 3] },
    ...(lead ? [{ text: textRuns(lead), margin: [0, 0, 0, 6] } satisfies Content] : []),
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
  const image = logo === undefined ? [] : [{ stack: [{ image: logoUri(logo), fit: [110, 34] }], width: 'auto' }];
  return {
    columns: [
      { text: title, fontSize: 18, bold: true, width: 'auto' },
      { text: firm, alignment: 'right', margin: [0, 7, 0, 0] },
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
      stack: withoutLastMargin(reportContent(reported, paper)),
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
