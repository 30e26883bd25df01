import type { Command } from 'commander';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  FILE_ANALYSES,
  InputError,
  loadProject,
  PROJECT_EXTENSION,
  projectBytes,
  recognise,
  setupFromFlags,
  withDatesSettled,
  writeWhole,
  type Asked,
  type GivenFlags,
  type Test,
} from '../host';
import {
  choicesOf,
  readSource,
  sheetSources,
  sheetsOf,
  withImportFlags,
  type ImportFlags,
  type Source,
} from './import-flags';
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
import { saveMap, withMapFlag, withVesselLists } from './vessel-flags';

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
  const sheets = await sheetsOf(file);
  const kind = flags.as ?? file.workflow ?? recognise(sheets, input).analysis;
  // Sheets that together are another kind of test, such as a temperature series, are one test.
  const runs = sheets.length > 1 && !flags.as && !input.choices.sheet ? await sheetSources(file, 'joint') : [];
  const together = runs.length > 1 ? recognise(sheets, runs[0].input).analysis : kind;
  const inputs = together === kind ? [input] : runs.map((own) => own.input);
  const outcome = await compute(
    setupFromFlags(together, given),
    inputs.map((own) => ({ input: own, bytes })),
    true,
  );
  return {
    name: sheet ?? input.name.replace(/(?<=.)\.\w{2,4}$/, ''),
    details: detailsOf(flags),
    outcome,
    contents: [bytes],
  };
}

async function testsOfFiles(paths: readonly string[], flags: Flags, given: GivenFlags): Promise<Test[]> {
  const sourcesOf = async (path: string): Promise<Source[]> => {
    const file = await withMapFlag(await readSource(path, choicesOf(flags)), flags);
    // One test makes no trend and no comparison, so a workbook by itself is taken sheet by sheet.
    const isAlone = paths.length === 1 && /\.(xlsx?|ods)$/i.test(path) && flags.sheet === undefined;
    return flags.allSheets || file.allSheets || isAlone ? sheetSources(file, 'alone', flags.as) : [file];
  };
  const listed = await withVesselLists(paths, sourcesOf, flags, flags.as);
  const started = async (path: string): Promise<PromiseSettledResult<Finished>[]> =>
    Promise.allSettled((await listed(path)).map((own) => analysed(own, flags, given)));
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
  for (const { name, outcome } of finished)
    for (const { about, text, flag } of outcome.questions ?? [])
      if (about !== 'date') warn(`Question: ${name}: ${text} (${flag})`);
  if (finished.length > 0) await saveMap(finished[0].outcome, finished[0].contents, flags);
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
  return { tests: withDatesSettled(tests), questions: project?.questions };
}

export async function writeProjectFiles(named: readonly string[], project: Asked, flags: Flags): Promise<void> {
  const name = named.length > 1 ? `${project.tests.length} tests` : basename(named[0], `.${PROJECT_EXTENSION}`);
  if (flags.pdf !== undefined) await writeWhole(flags.pdf, await projectBytes(name, project, 'pdf', paperOf(flags)));
  if (flags.workbook !== undefined) await writeWhole(flags.workbook, await projectBytes(name, project, 'xlsx'));
}
