import type { Analysis } from '../analyses/analysis';
import { COMMON_FIELDS, fieldsOf, type SettingField } from '../analyses/setting-fields';
import type { ImportChoices } from '../data/choices';
import type { Role } from '../data/experiment';
import { roleLabels } from '../data/needs';
import { table, type Table } from '../report/document';
import { capitalised, inSentence } from '../text/words';
import type { Outcome } from './schema';
import { blockText } from '../data/formats/corrections';
import { QUANTITY_LABELS } from '../data/quantities';
import { present } from '../numerics/present';

type Taught = 'map' | 'table' | 'marks' | 'facts';

/** The others have lines of their own in the report, or say nothing about the readings. */
const CHOICE_LABELS: Record<
  Exclude<
    keyof ImportChoices,
    'columns' | 'excluded' | 'corrected' | 'ignored' | 'takenFacts' | 'fromFormat1' | Taught
  >,
  string
> = {
  sheet: 'Sheet',
  sheetRun: 'As a run',
  headerRow: 'Header row',
  separator: 'Separator',
  decimal: 'Decimal mark',
  dateOrder: 'Order of dates',
  clock: 'Clock times',
  units: 'Units',
  timeUnit: 'Time unit',
  splitBy: 'Tests told apart by',
  alsoSplitBy: 'Also told apart by',
  layout: 'Readings run along',
  includeHidden: 'Hidden, but used',
  saturation: 'Oxygen at saturation (mg/L)',
  waterTemperature: 'Water temperature (°C)',
  nitrogenAs: 'Nitrogen counted as',
  assays: 'Assays beside the dilution factor',
  tests: 'Tests used',
  from: 'Window from',
  to: 'Window to',
  belowLimit: 'Readings below a limit',
};

const SEPARATOR_NAMES = new Map<unknown, string>([
  ['\t', 'tab'],
  [' ', 'space'],
  [',', 'comma'],
  [';', 'semicolon'],
]);

function plainly(value: unknown): string {
  if (Array.isArray(value)) return value.map(plainly).join(', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (value === null) return 'none';
  if (typeof value !== 'object') return SEPARATOR_NAMES.get(value) ?? String(value);
  return stated(value)
    .map(([name, own]) => `${name} = ${plainly(own)}`)
    .join(', ');
}

function stated(values: object): [string, unknown][] {
  return Object.entries(values).filter(([, value]) => value !== undefined);
}

/** The form's label takes its unit from the file, and so does the report's. */
function sludgeText(value: unknown, { columns }: Outcome): string {
  const solids = columns.flatMap(({ X = [] }) => X).at(0);
  return `Sludge, MLVSS: ${plainly(value)}${solids === undefined ? ' g/L' : `, in the unit of "${solids}"`}`;
}

function settingText(name: string, value: unknown, field?: SettingField): string {
  const label = field?.label ?? capitalised(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  const option = field?.options?.find(([own]) => own === value)?.[1];
  return `${label}: ${field?.asText?.(value) ?? option ?? plainly(value)}`;
}

/** What the user said on the sheet itself. */
function lessonsIn({ map, table: block, marks = [], facts = [] }: ImportChoices): string[] {
  return present([
    map && `Map: that of ${map.name}`,
    block && `Table: ${blockText(block)}`,
    ...marks.map(
      ({ header, quantity, unit, weighedAs }) =>
        `${header}: ${present([quantity && inSentence(QUANTITY_LABELS[quantity]), unit && `in ${unit}`, weighedAs && `as ${weighedAs}`]).join(' ')}`,
    ),
    ...facts.map(
      ({ fact, vessel, cell, value }) =>
        `${capitalised(fact)}${vessel ? ` of ${vessel}` : ''}: ${cell ?? value ?? 'not known'}${{ sludge: ' g/L', temperature: ' °C' }[typeof value === 'number' ? (fact as string) : ''] ?? ''}`,
    ),
  ]);
}

function choicesText(choices: ImportChoices, testTemperature: unknown): string {
  return Object.entries(CHOICE_LABELS)
    .flatMap(([name, label]) => {
      const value = choices[name as keyof ImportChoices];
      const isRepeated = name === 'waterTemperature' && value === testTemperature;
      return value === undefined || isRepeated ? [] : `${label}: ${plainly(value)}`;
    })
    .concat(lessonsIn(choices))
    .join('; ');
}

/** What it takes to repeat an analysis: the files, how they were read, and every setting that was not left alone. */
export function sourceTable(outcome: Outcome, { needs, settingGroups }: Analysis): Table {
  const { inputs, columns, setup } = outcome;
  const labels = roleLabels(needs);
  const files = inputs.flatMap(({ name, sha256, use, choices }, i) => [
    // The sheets of one workbook follow its name.
    ...(inputs[i - 1]?.sha256 === sha256 && inputs[i - 1].use === use
      ? []
      : [
          [use === 'validation' ? 'Validation file' : 'File', name],
          ['SHA-256', sha256],
        ]),
    [
      'Columns',
      Object.entries(columns[i] ?? {})
        .map(([role, headers]) => `${headers.join(', ')} as ${inSentence(labels[role as Role])}`)
        .join('; '),
    ],
    ['Import choices', choicesText(choices, setup.settings.temperature) || 'as detected'],
  ]);
  const fields = fieldsOf(settingGroups);
  const settings = stated(setup.settings).map(([name, value]) => {
    const field = fields.find((own) => own.name === name);
    return field === COMMON_FIELDS.sludge ? sludgeText(value, outcome) : settingText(name, value, field);
  });
  return table('Source and settings', ['Item', 'Value'], [...files, ['Settings', settings.join('; ') || 'defaults']]);
}
