import type { Command } from 'commander';
import { basename } from 'node:path';
import {
  analysisById,
  importChoicesSchema,
  entryFrom,
  importSheets,
  placeAt,
  InputError,
  inputOf,
  readDataFile,
  readSheets,
  recognise,
  ROLES,
  sheetRuns,
  TIME_UNITS,
  validated,
  withinTimeLimit,
  type ImportChoices,
  type Input,
  type Sheet,
} from '../host';
import { keyed, number, numberList, oneOf, repeated, stated } from './parsers';

type Role = (typeof ROLES)[number];

export interface ImportFlags extends Pick<
  ImportChoices,
  | 'sheet'
  | 'headerRow'
  | 'decimal'
  | 'dateOrder'
  | 'clock'
  | 'timeUnit'
  | 'from'
  | 'to'
  | 'belowLimit'
  | 'layout'
  | 'nitrogenAs'
  | 'assays'
> {
  column?: [Role, string][];
  unit?: [Role, string][];
  separator?: keyof typeof SEPARATORS;
  splitBy?: string[];
  includeHidden?: 'rows' | 'columns' | 'all';
  saturation?: number | 'none';
  temperature?: number;
  /** Where `--sludge` or `--temperature` lists a value for each vessel. */
  sludgeOfEach?: string;
  temperatureOfEach?: string;
  solids?: string[];
  cell?: [(typeof FACTS)[number], string][];
  map?: string;
  saveMap?: string;
  test?: string[];
  exclude?: number[];
  correct?: string[];
  allSheets?: boolean;
  each?: boolean;
  eachTest?: boolean;
}

export interface Source {
  input: Input;
  bytes: Uint8Array;
  /** What was passed over in finding it. */
  notes?: string[];
  /** The kind of test that its map names. */
  workflow?: string;
  /** Its map takes every sheet as a run. */
  allSheets?: boolean;
}

const FACTS = ['sludge', 'temperature', 'date'] as const;
const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', bar: '|', spaces: ' ' } as const;

export function withImportFlags(command: Command): Command {
  return command
    .optionsGroup('Reading the files:')
    .option(
      '--column <ROLE=NAME>',
      `repeatable; roles: ${ROLES.join(' ')}; NAME may be a number, or "none"`,
      keyed(ROLES),
    )
    .addOption(
      oneOf('--time-unit <unit>', 'the unit of a bare time column, or in which timestamps are counted', TIME_UNITS),
    )
    .option('--from <T>', 'the start of the window to use', number)
    .option('--to <T>', 'the end of the window to use', number)
    .option('--exclude <rows>', 'rows of the file to leave out, such as 5,9', numberList)
    .option(
      '--correct <CELL=VALUE>',
      'repeatable; what to use in place of a cell, such as B5=13.2 or A7=11:35',
      repeated,
    )
    .option(
      '--cell <FACT=REF>',
      `repeatable; the cell of the ${FACTS.join(', ')}, such as B7 or Info!B3: one for all vessels, or one for each`,
      keyed(FACTS),
    )
    .option('--map <file>', 'read the files as a saved map says')
    .option('--save-map <file>', 'write how the first file was read, for later sheets of its layout')
    .option('--unit <ROLE=UNIT>', 'repeatable; the unit of a column whose header has none', keyed(ROLES))
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--all-sheets', 'take every sheet that has a table as a run, named by its sheet')
    .option('--header-row <N>', 'the row of the column names; 0 for none', number)
    .addOption(oneOf('--separator <name>', 'the field separator', Object.keys(SEPARATORS)))
    .addOption(oneOf('--decimal <mark>', 'the decimal mark', ['point', 'comma']))
    .addOption(oneOf('--date-order <order>', 'how to read 03/04/2026', ['day-first', 'month-first']))
    .addOption(oneOf('--clock <format>', 'how to read 12:30', ['hh:mm', 'mm:ss']))
    .addOption(
      oneOf(
        '--below-limit <rule>',
        'what "<0.05" counts as (default: a bound where the analysis can fit one, else half)',
        ['bound', 'half', 'zero', 'missing'],
      ),
    )
    .addOption(oneOf('--include-hidden <what>', 'use what a workbook hides', ['rows', 'columns', 'all']))
    .addOption(oneOf('--layout <direction>', 'whether a test runs down columns or along a row', ['columns', 'rows']))
    .option('--saturation <mg/L>', 'the oxygen that 100 % stands for, or "none" to stay in per cent', (text) =>
      text === 'none' ? text : number(text, undefined),
    )
    .addOption(
      oneOf('--nitrogen-as <basis>', 'what NH4, NO2 and NO3 count where the header does not say', ['N', 'ion']),
    )
    .addOption(
      oneOf('--assays <state>', 'whether readings beside a dilution factor still need it', ['diluted', 'corrected']),
    )
    .option('--split-by <column>', 'repeatable; a column that tells tests apart, or "none"', repeated)
    .option('--test <name>', 'repeatable; use only these of the tests in a file', repeated)
    .option('--each', 'analyse every file by itself, in parallel')
    .option('--each-test', 'analyse every test within every file by itself');
}

function correctionIn(text: string): NonNullable<ImportChoices['corrected']>[number] {
  const [address, ...rest] = text.split('=');
  const [place, entry] = [placeAt(address), rest.join('=')];
  if (!place) throw new InputError(`--correct: "${address}" is not a cell such as B5.`);
  const value = entryFrom(
    entry,
    /^\d.*[:/-]/.test(entry) && !/e-/i.test(entry) ? 'clock times' : entry.trim() ? 'readings' : undefined,
  );
  if (value === '') throw new InputError(`--correct: give what is to stand in ${address}, such as ${address}=13.2.`);
  return { ...(place.sheet && { sheet: place.sheet }), row: place.row + 1, column: place.column + 1, value };
}

export function choicesOf(flags: ImportFlags): ImportChoices {
  const { sheet, headerRow, decimal, dateOrder, clock, timeUnit, from, to, belowLimit, layout, nitrogenAs } = flags;
  const { column, unit, separator, test, exclude, includeHidden, saturation, temperature } = flags;
  const [splitBy, ...alsoSplitBy] = flags.splitBy ?? [];
  const columns = column?.map(([role]) => [
    role,
    column.flatMap(([own, name]) => (own === role && name !== 'none' ? [name] : [])),
  ]);
  const choices = {
    ...{ sheet, headerRow, decimal, dateOrder, clock, timeUnit, from, to, belowLimit, layout, nitrogenAs },
    assays: flags.assays,
    columns: columns && Object.fromEntries(columns),
    units: unit && Object.fromEntries(unit),
    separator: separator && SEPARATORS[separator],
    splitBy: splitBy === 'none' ? null : splitBy,
    alsoSplitBy: alsoSplitBy.length > 0 ? alsoSplitBy : undefined,
    includeHidden: includeHidden && (includeHidden === 'all' ? ['rows', 'columns'] : [includeHidden]),
    saturation: saturation === 'none' ? null : saturation,
    waterTemperature: temperature,
    tests: test,
    excluded: exclude?.map((row) => ({ row })),
    corrected: flags.correct?.flatMap((text) => text.split(/,(?=[^,=]+=)/)).map(correctionIn),
  };
  return validated(importChoicesSchema, stated(choices));
}

export async function readSource(path: string, choices: ImportChoices, use: Input['use'] = 'fit'): Promise<Source> {
  const bytes = await readDataFile(path);
  return { bytes, input: inputOf(basename(path), bytes, use, choices) };
}

export function sheetsOf({ input, bytes }: Source): Promise<Sheet[]> {
  return readSheets(bytes, input.name, input.choices.separator, withinTimeLimit);
}

/** One source for each sheet that holds a run. */
export async function sheetSources(
  source: Source,
  sheetRun: 'joint' | 'alone',
  workflow = source.workflow,
): Promise<Source[]> {
  const { input } = source;
  const { runs, notes } = sheetRuns(await sheetsOf(source), input, sheetRun, workflow);
  return runs.map((choices, i) => ({ ...source, input: { ...input, choices }, notes: i === 0 ? notes : [] }));
}

/** One source for each test in a file. */
export async function splitSource(source: Source, workflow = source.workflow): Promise<Source[]> {
  const [{ input }, sheets] = [source, await sheetsOf(source)];
  const { needs } = analysisById(workflow ?? recognise(sheets, input).analysis);
  const experiments = needs ? importSheets(sheets, input, needs).experiments : [];
  return experiments.map(({ name }) => ({
    ...source,
    input: experiments.length > 1 ? { ...input, choices: { ...input.choices, tests: [name] } } : input,
  }));
}
