import type { Command } from 'commander';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  dateInName,
  FILE_ANALYSES,
  InputError,
  loadProject,
  previewOf,
  PROJECT_EXTENSION,
  projectBytes,
  readSheets,
  recognise,
  setupFromFlags,
  withinTimeLimit,
  withStatedFacts,
  writeWhole,
  type Asked,
  type GivenFlags,
  type Test,
} from '../host';
import { choicesOf, readSource, sheetSources, withImportFlags, type ImportFlags, type Source } from './import-flags';
import {
  asTests,
  checkOutputs,
  detailsOf,
  paperOf,
  warn,
  withOutputFlags,
  writeFiles,
  type Finished,
  type OutputFlags,
} from './output';
import { oneOf } from './parsers';
import { BAD_INPUT, compute } from './run-analyses';
import { addSettingFlags } from './setting-flags';

export type Flags = ImportFlags & OutputFlags & { as?: string; key?: string; workbook?: string };

/** Not the lock files that a spreadsheet program leaves beside an open workbook. */
const DATA_FILE = /^[^.~].*\.(csv|tsv|txt|xlsx?|ods)$/i;

async function filesIn(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = (await readdir(path)).filter((name) => DATA_FILE.test(name)).sort();
  if (names.length === 0) throw new InputError(`${path} holds no CSV, text or spreadsheet file.`);
  return names.map((name) => join(path, name));
}

/** Each file gives its own date, temperature and sludge, unless a flag does. */
async function analysed(file: Source, flags: Flags, given: GivenFlags): Promise<Finished> {
  const { input, bytes, notes = [] } = file;
  notes.forEach((note) => warn(`Warning: ${note}`));
  const sheet = input.choices.sheetRun && input.choices.sheet;
  const sheets = await readSheets(bytes, input.name, input.choices.separator, withinTimeLimit);
  const kind = flags.as ?? recognise(sheets, input).analysis;
  // Sheets that together are another kind of test, such as a temperature series, are one test.
  const runs = sheets.length > 1 && !flags.as && !input.choices.sheet ? await sheetSources(file, 'joint') : [];
  const together = runs.length > 1 ? recognise(sheets, runs[0].input).analysis : kind;
  const inputs = together === kind ? [input] : runs.map((own) => own.input);
  const setup = setupFromFlags(together, given);
  const test = withStatedFacts({ inputs, setup, details: detailsOf(flags) }, previewOf(sheets, inputs[0], setup));
  const outcome = await compute(
    test.setup,
    test.inputs.map((own) => ({ input: own, bytes })),
    true,
  );
  return {
    name: sheet ?? input.name.replace(/(?<=.)\.\w{2,4}$/, ''),
    details: { date: dateInName(sheet ?? input.name), ...test.details },
    outcome,
    contents: [bytes],
  };
}

async function testsOfFiles(paths: readonly string[], flags: Flags, given: GivenFlags): Promise<Test[]> {
  const started = async (path: string): Promise<PromiseSettledResult<Finished>[]> => {
    const file = await readSource(path, choicesOf(flags));
    // One test makes no trend and no comparison, so a workbook by itself is taken sheet by sheet.
    const isAlone = paths.length === 1 && /\.(xlsx?|ods)$/i.test(path) && flags.sheet === undefined;
    const sources = flags.allSheets || isAlone ? await sheetSources(file, 'alone', flags.as) : [file];
    return Promise.allSettled(sources.map((own) => analysed(own, flags, given)));
  };
  const outcomes = (await Promise.allSettled(paths.map(started))).flatMap((own) =>
    own.status === 'fulfilled' ? own.value : [own],
  );
  const finished = outcomes.flatMap((own) => {
    if (own.status === 'fulfilled') return [own.value];
    if (!(own.reason instanceof InputError)) throw own.reason;
    warn(`rateshape: ${own.reason.message}`);
    process.exitCode = BAD_INPUT;
    return [];
  });
  await writeFiles(finished, { ...flags, pdf: undefined });
  return asTests(finished);
}

/** Adds what every command on a set of tests takes, and returns a function that tells which settings were given. */
export function withTestFlags(command: Command): () => GivenFlags {
  const kinds = FILE_ANALYSES.map(({ id }) => id);
  command
    .option('--workbook <file>', 'write the answers, every key result and the simulator parameters as xlsx')
    .addOption(oneOf('--as <kind>', 'the kind of test, if it is not to be recognised', kinds));
  return addSettingFlags(withOutputFlags(withImportFlags(command)), FILE_ANALYSES);
}

/** One project, or a test for each file that is named or lies in a folder that is. */
export async function testsNamed(named: readonly string[], flags: Flags, given: GivenFlags): Promise<Asked> {
  const paths = (await Promise.all(named.map(filesIn))).flat();
  const path = paths.find((own) => own.endsWith(`.${PROJECT_EXTENSION}`));
  if (path && paths.length > 1) throw new InputError('Give either one project, or data files and folders.');
  const workbook = flags.workbook ? [['xlsx', flags.workbook] as [string, string]] : [];
  await checkOutputs({ ...flags, export: [...(flags.export ?? []), ...workbook] }, paths);
  const project = path ? (await loadProject(path)).project : undefined;
  const tests =
    project?.tests.map((test) => ({
      ...test,
      details: { ...test.details, ...detailsOf({ ...flags, date: undefined }) },
    })) ?? (await testsOfFiles(paths, flags, given));
  if (tests.length === 0) throw new InputError('There is no test to report on.');
  return { tests, questions: project?.questions };
}

export async function writeProjectFiles(named: readonly string[], project: Asked, flags: Flags): Promise<void> {
  const name = named.length > 1 ? `${project.tests.length} tests` : basename(named[0], `.${PROJECT_EXTENSION}`);
  if (flags.pdf !== undefined) await writeWhole(flags.pdf, await projectBytes(name, project, 'pdf', paperOf(flags)));
  if (flags.workbook !== undefined) await writeWhole(flags.workbook, await projectBytes(name, project, 'xlsx'));
}
