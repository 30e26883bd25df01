import type { AnyResult } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import { withoutFlags } from '../input/input-error';
import { DEFAULT_SEED } from '../numerics/random';
import { present, section, table, text, type Block, type Report } from '../report/document';
import { counted } from '../report/format';
import { keyResultText } from '../report/key-results';
import { borrowingsOf } from './linked-tests';
import type { Details, Outcome } from './schema';
import { versionNotice } from './version';

export function findingsOf(result: AnyResult): Record<string, string | undefined> {
  return analysisById(result.analysis).findings(result);
}

/** What the reader of the summary must know about where its numbers came from. */
function provenance({ version, setup, linked = [] }: Outcome): Block[] {
  const notice = versionNotice(version);
  const borrowed = borrowingsOf(setup, linked).map(
    ({ field, from, key }) =>
      `${field.label} is ${keyResultText(key)}, as measured in ${from}; the intervals here take it as exact.`,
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
    ['Import choices', settingsText({ ...choices, columns: undefined, excluded: undefined })],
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
export function titleBlock(details: Details, { setup }: Outcome): [string, string][] {
  const { plant = '', sample = '', date = '', author = '' } = details;
  const celsius = setup.settings.temperature ?? details.temperature;
  const temperature = celsius === undefined ? '' : `${celsius} °C`;
  return [
    ['Plant', plant],
    ['Sample', sample],
    ['Date of test', date],
    ['Temperature', temperature],
    ['Author', author],
    ['Signature', ''],
  ];
}
