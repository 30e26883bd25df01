import type { AnyResult } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import { present } from '../numerics/present';
import { DEFAULT_SEED } from '../numerics/random';
import { total } from '../numerics/vectors';
import { folded, isDataTable } from '../report/data-table';
import { list, section, tableBy, text, type Block, type Report, type Section } from '../report/document';
import { keyResultText } from '../report/key-results';
import { slopesSection } from '../report/slopes';
import { conditionBlocks } from '../report/test-conditions';
import { whySection } from '../report/why-withheld';
import { counted, inSentence } from '../text/words';
import { borrowingsOf } from './linked-tests';
import { withControls } from './plot-controls';
import type { Details, Outcome, Setup } from './schema';
import { sourceTable } from './source-table';
import { factSentence } from './stated-facts';
import { versionNotice } from './version';
import { warningsByKind } from './warning-kinds';

export function findingsOf(result: AnyResult): Record<string, string | undefined> {
  return analysisById(result.analysis).findings(result);
}

/** What the reader of the summary must know about where its numbers came from. */
function provenance(outcome: Outcome, alarm?: string): Block[] {
  const { version, setup, linked = [], questions = [] } = outcome;

  const borrowed = borrowingsOf(setup, linked).map(
    ({ field, from, key, factor }) =>
      `${field.label} is ${keyResultText(key, factor)}, as measured in ${from}${factor ? ' and brought to this test’s temperature' : ''}; the intervals here take it as exact.`,
  );
  // A date changes no result, and its place in the title block stays empty.
  const asked = questions
    .filter(({ about }) => about !== 'date')
    .map((own) => `To be settled: ${inSentence(own.text)}`);
  return present<Block>([
    list([alarm, versionNotice(version), ...asked, ...warningsByKind(outcome.result).notices], 'warning'),
    ...present([factSentence(outcome), ...borrowed]).map(text),
  ]);
}

/** The headline, the first remark and the last, which says what to do next. Any between them get a section of their own. */
function inThreeSentences(summary: Section): Section[] {
  const remarks = summary.blocks.find((block) => block.kind === 'list' && !block.tone);
  if (remarks?.kind !== 'list' || remarks.items.length <= 2) return [summary];
  const { items } = remarks;
  const [lead, ...rest] = items.slice(1, -1);
  return [
    {
      ...summary,
      blocks: summary.blocks.map((block) =>
        block === remarks ? { ...remarks, items: [items[0], items[items.length - 1]] } : block,
      ),
    },
    section('remarks', 'Further remarks', lead, [list(rest)]),
  ];
}

/** `alarm` is what the project's trend says of this test. */
export function buildReport(outcome: Outcome, alarm?: string): Report {
  const { result, exclusions, setup, version } = outcome;
  const analysis = analysisById(result.analysis);
  const [whole, ...others] = analysis.sections(result).map((own) => withControls(own, outcome, analysis));
  const { notices, warnings, remarks } = warningsByKind(result);
  const [summary, ...sections] = [...inThreeSentences(whole), ...others];
  const seed = setup.settings.seed ?? DEFAULT_SEED;
  const cautions = `${warnings.length > 0 ? counted(warnings.length, 'warning') : 'No warning'}${notices.length > 0 ? ' beyond what the summary says' : ''}, and ${exclusions.length > 0 ? counted(exclusions.length, 'reading') : 'no reading'} excluded by hand.`;
  return {
    title: result.readOut?.title ?? analysis.title,
    sections: [
      {
        ...summary,
        blocks: [
          ...provenance(outcome, alarm),
          ...summary.blocks,
          ...conditionBlocks(
            result,
            outcome.questions?.map(({ about }) => about),
          ),
        ],
      },
      ...sections,
      ...present([slopesSection(result), whySection(Object.values(analysis.keyResults(result)))]),
      section('warnings', 'Warnings and exclusions', cautions, [
        list(warnings, 'warning'),
        exclusions.length > 0 && tableBy('Excluded readings', exclusions, [['Reading', (line) => line]]),
      ]),
      section('methods', 'Methods and data', `Computed by Rateshape ${version} with seed ${seed}.`, [
        ...analysis.methods(result),
        sourceTable(outcome, analysis),
        list(remarks),
        ...(analysis.data?.(result) ?? []),
      ]),
    ],
  };
}

export function temperatureOf({ setup, details }: { setup?: Setup; details: Details }): number | undefined {
  return (setup?.settings.temperature as number | undefined) ?? details.temperature;
}

/** The lines of a report's title block. Empty ones are kept, to be filled in by hand. */
export function titleBlock(details: Details, setup?: Setup): [string, string][] {
  const { plant = '', sample = '', date = '', author = '', reviewer = '' } = details;
  const celsius = temperatureOf({ details, setup });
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
const MOST_DATA_LINES = 55;
const LINES_OF_HEADING = 3;

/** The tables of the methods that only an appendix has room for. The first table of data always stays. */
function overflowOf(blocks: readonly Block[]): Block[] {
  const tables = blocks.filter((block) => block.kind === 'table');
  const data = tables.filter((own) => !own.detail && isDataTable(own));
  const lines = data.map((own) => LINES_OF_HEADING + folded(own).rows.length);
  const tooMany = data.filter((_, i) => i > 0 && total(lines.slice(0, i + 1)) > MOST_DATA_LINES);
  return tables.filter((own) => own.detail || tooMany.includes(own));
}

/** What is signed comes first. The statistics follow as an appendix, or are left out. */
export function forPrint({ title, sections }: Report, withAppendix: boolean): Report {
  const overflow = [
    ...sections.flatMap(({ id, detail, blocks }) =>
      id === 'methods' || detail ? [] : blocks.filter((own) => own.kind === 'table' && own.detail),
    ),
    ...overflowOf(sections.find(({ id }) => id === 'methods')?.blocks ?? []),
  ];
  const details = [
    ...sections.filter(({ detail }) => detail),
    ...(overflow.length > 0 ? [section('values', 'Further values and data', '', overflow)] : []),
  ];
  const main = sections
    .filter(({ detail }) => !detail)
    .map((own) => ({
      ...own,
      blocks: own.blocks.filter(
        (block) => !overflow.includes(block) && !(block.kind === 'figure' && block.figure.unprinted),
      ),
    }));
  if (withAppendix)
    return { title, sections: [...main, ...details.map((own) => ({ ...own, title: `Appendix: ${own.title}` }))] };
  // It heads the last section, since at its foot it could be all that a last page holds.
  const last = main[main.length - 1];
  if (details.length > 0)
    last.lead += ` Left to the appendix, which can be exported with this report: ${details.map((own) => inSentence(own.title)).join('; ')}.`;
  return { title, sections: main };
}
