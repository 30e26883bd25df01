import type { AnyResult } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import { withoutFlags } from '../input/input-error';
import { DEFAULT_SEED } from '../numerics/random';
import { total } from '../numerics/vectors';
import { isDataTable } from '../report/data-table';
import { present, section, table, text, type Block, type Report } from '../report/document';
import { inSentence } from '../report/engineering-units';
import { counted, inWords } from '../report/format';
import { keyResultText } from '../report/key-results';
import { borrowingsOf } from './linked-tests';
import type { Details, Outcome, Setup } from './schema';
import { versionNotice } from './version';

export function findingsOf(result: AnyResult): Record<string, string | undefined> {
  return analysisById(result.analysis).findings(result);
}

/** What the reader of the summary must know about where its numbers came from. */
function provenance({ version, setup, linked = [] }: Outcome): Block[] {
  const notice = versionNotice(version);
  const borrowed = borrowingsOf(setup, linked).map(
    ({ field, from, key, factor }) =>
      `${field.label} is ${keyResultText(key, factor)}, as measured in ${from}${factor ? ' and brought to this test’s temperature' : ''}; the intervals here take it as exact.`,
  );
  return present<Block>([
    notice !== undefined && { kind: 'list', tone: 'warning', items: [notice] },
    ...borrowed.map(text),
  ]);
}

export function buildReport(outcome: Outcome): Report {
  const { result, exclusions, inputs, setup, columns, version } = outcome;
  const analysis = analysisById(result.analysis);
  const [summary, ...sections] = analysis.sections(result);
  const seed = setup.settings.seed ?? DEFAULT_SEED;
  const sources = inputs.flatMap(({ name, sha256, use, choices }, i) => [
    [use === 'validation' ? 'Validation file' : 'File', name],
    ['SHA-256', sha256],
    [
      'Columns',
      Object.entries(columns[i] ?? {})
        .map(([role, headers]) => `${role}: ${headers.join(', ')}`)
        .join('; '),
    ],
    [
      'Import choices',
      settingsText({
        ...choices,
        columns: undefined,
        excluded: undefined,
        corrected: undefined,
        fromFormat1: undefined,
      }),
    ],
  ]);
  const cautions = `${result.warnings.length > 0 ? counted(result.warnings.length, 'warning') : 'No warning'}, and ${exclusions.length > 0 ? counted(exclusions.length, 'reading') : 'no reading'} excluded by hand.`;
  return {
    title: analysis.title,
    sections: [
      { ...summary, blocks: [...provenance(outcome), ...summary.blocks] },
      ...sections,
      section('warnings', 'Warnings and exclusions', cautions, [
        result.warnings.length > 0 && { kind: 'list', tone: 'warning', items: result.warnings.map(withoutFlags) },
        exclusions.length > 0 &&
          table(
            'Excluded readings',
            ['Reading'],
            exclusions.map((line) => [line]),
          ),
      ]),
      section('methods', 'Methods and data', `Computed by Rateshape ${version} with seed ${seed}.`, [
        ...analysis.methods(result),
        table('Source and settings', ['Item', 'Value'], [...sources, ['Settings', settingsText(setup.settings)]]),
        ...(analysis.data?.(result) ?? []),
      ]),
    ],
  };
}

function settingsText(settings: object): string {
  const stated = Object.entries(settings).filter(([, value]) => value !== undefined);
  return (
    stated
      .map(([name, value]) => `${name} = ${JSON.stringify(value).replace(/"/g, '').replace(/,/g, ', ')}`)
      .join('; ') || 'defaults'
  );
}

/** The lines of a report's title block. Empty ones are kept, to be filled in by hand. */
export function titleBlock(details: Details, setup?: Setup): [string, string][] {
  const { plant = '', sample = '', date = '', author = '', reviewer = '' } = details;
  const celsius = setup?.settings.temperature ?? details.temperature;
  const temperature = celsius === undefined ? '' : `${celsius} °C`;
  return [
    ['Plant', plant],
    ['Sample', sample],
    ['Date of test', date],
    ['Temperature', temperature],
    ['Author', author],
    ['Signature', ''],
    ['Reviewer', reviewer],
    ['Signature', ''],
  ];
}

/** As many as a short report has room for. */
const MOST_DATA_CELLS = 640;

/** The tables of the methods that only an appendix has room for. The first table of data always stays. */
function overflowOf(blocks: readonly Block[]): Block[] {
  const data = blocks.filter((block) => block.kind === 'table' && !block.detail && isDataTable(block));
  const cells = data.map((block) => (block.kind === 'table' ? block.rows.length * block.columns.length : 0));
  const tooMany = data.filter((_, i) => i > 0 && total(cells.slice(0, i + 1)) > MOST_DATA_CELLS);
  return blocks.filter((block) => block.kind === 'table' && (block.detail || tooMany.includes(block)));
}

/** What is signed comes first. The statistics follow as an appendix, or are left out. */
export function forPrint({ title, sections }: Report, withAppendix: boolean): Report {
  const overflow = overflowOf(sections.find(({ id }) => id === 'methods')?.blocks ?? []);
  const details = [
    ...sections.filter(({ detail }) => detail),
    ...(overflow.length > 0 ? [section('values', 'Further values and data', '', overflow)] : []),
  ];
  const main = sections
    .filter(({ detail }) => !detail)
    .map((own) => ({ ...own, blocks: own.blocks.filter((block) => !overflow.includes(block)) }));
  if (withAppendix)
    return { title, sections: [...main, ...details.map((own) => ({ ...own, title: `Appendix: ${own.title}` }))] };
  if (details.length > 0)
    main
      .at(-1)
      ?.blocks.push(
        text(
          `Left to the appendix, which can be exported with this report: ${inWords(details.map((own) => inSentence(own.title)))}.`,
        ),
      );
  return { title, sections: main };
}
