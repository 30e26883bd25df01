import { withoutFlags } from '../input/input-error';
import { DEFAULT_SEED } from '../numerics/random';
import type { Details, Outcome, Result } from './schema';
import { coneData, coneFindings, coneMethods, coneSections } from '../analyses/cone/report';
import { designFindings, designMethods, designSections } from '../analyses/dose-design/report';
import { section, table, type Block, type Report, type Section } from '../report/document';
import { counted } from '../report/format';
import { kineticsFindings } from '../analyses/batch/report/findings';
import { kineticsData, kineticsMethods, kineticsSections } from '../analyses/batch/report/sections';
import { respirogramFindings } from '../analyses/respirogram/report/findings';
import { respirogramData, respirogramMethods, respirogramSections } from '../analyses/respirogram/report/sections';

const TITLES = {
  fit: 'Batch test kinetics',
  respirogram: 'Respirogram analysis',
  design: 'Dose design',
  cone: 'Cone constraint',
};

export function findingsOf(result: Result): Record<string, string | undefined> {
  if (result.analysis === 'fit') return kineticsFindings(result);
  if (result.analysis === 'respirogram') return respirogramFindings(result);
  return result.analysis === 'cone' ? coneFindings(result) : designFindings(result);
}

function partsOf(result: Result): { sections: Section[]; methods: Block[]; data?: Block[] } {
  if (result.analysis === 'fit')
    return { sections: kineticsSections(result), methods: kineticsMethods(result), data: kineticsData(result) };
  if (result.analysis === 'respirogram')
    return {
      sections: respirogramSections(result),
      methods: respirogramMethods(result),
      data: respirogramData(result),
    };
  return result.analysis === 'cone'
    ? { sections: coneSections(result), methods: coneMethods(result), data: coneData(result) }
    : { sections: designSections(result), methods: designMethods() };
}

export function buildReport(outcome: Outcome): Report {
  const { result, exclusions, inputs, setup, columns, version } = outcome;
  const { sections, methods, data = [] } = partsOf(result);
  const seed = ('seed' in setup.settings ? setup.settings.seed : undefined) ?? DEFAULT_SEED;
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
    title: TITLES[result.analysis],
    sections: [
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
        ...methods,
        table('Source and settings', ['Item', 'Value'], [...sources, ['Settings', settingsText(setup.settings)]]),
        ...data,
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
export function titleBlock(details: Details, { result }: Outcome): [string, string][] {
  const { plant = '', sample = '', date = '', author = '' } = details;
  const celsius = result.analysis === 'fit' ? result.temperature?.celsius : details.temperature;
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
