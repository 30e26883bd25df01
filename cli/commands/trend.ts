import type { Command } from 'commander';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  dateInName,
  FILE_ANALYSES,
  InputError,
  loadProject,
  plainText,
  previewOf,
  PROJECT_EXTENSION,
  projectBytes,
  projectReport,
  readSheets,
  recognise,
  resultJson,
  setupFromFlags,
  withinTimeLimit,
  withStatedFacts,
  writeWhole,
  type GivenFlags,
  type Test,
} from '../../host';
import { choicesOf, readSource, sheetSources, withImportFlags, type ImportFlags, type Source } from '../import-flags';
import {
  checkOutputs,
  detailsOf,
  paperOf,
  warn,
  withOutputFlags,
  writeFiles,
  type Finished,
  type OutputFlags,
} from '../output';
import { oneOf } from '../parsers';
import { BAD_INPUT, compute } from '../run-analyses';
import { addSettingFlags } from '../setting-flags';

type Flags = ImportFlags & OutputFlags & { as?: string; key?: string; workbook?: string };

/** Not the lock files that a spreadsheet program leaves beside an open workbook. */
const DATA_FILE = /^[^.~].*\.(csv|tsv|txt|xlsx?|ods)$/i;

async function filesIn(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = (await readdir(path)).filter((name) => DATA_FILE.test(name)).sort();
  if (names.length === 0) throw new InputError(`${path} holds no CSV, text or spreadsheet file.`);
  return names.map((name) => join(path, name));
}

/** Each file gives its own date, temperature and sludge, unless a flag does. */
async function analysed({ input, bytes, notes = [] }: Source, flags: Flags, given: GivenFlags): Promise<Finished> {
  notes.forEach((note) => warn(`Warning: ${note}`));
  const sheet = input.choices.sheetRun && input.choices.sheet;
  const sheets = await readSheets(bytes, input.name, input.choices.separator, withinTimeLimit);
  const setup = setupFromFlags(flags.as ?? recognise(sheets, input).analysis, given);
  const test = withStatedFacts({ inputs: [input], setup, details: detailsOf(flags) }, previewOf(sheets, input, setup));
  const outcome = await compute(test.setup, [{ input: test.inputs[0], bytes }], true);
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
    const sources = flags.allSheets ? await sheetSources(file, 'alone', flags.as) : [file];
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
  return finished.map(({ name, details, outcome }, i) => ({
    id: i + 1,
    name,
    details,
    inputs: outcome.inputs,
    setup: outcome.setup,
    outcome,
  }));
}

export function addTrendCommand(program: Command): void {
  const command = program
    .command('trend')
    .description('analyse many tests alike, and show a key result over time')
    .argument('<files, folders or a project...>')
    .option('--key <name>', 'the key result to follow (default: the one that most tests share)')
    .option('--workbook <file>', 'write the trend, every key result and the simulator parameters as xlsx')
    .addOption(
      oneOf(
        '--as <kind>',
        'the kind of test, if it is not to be recognised',
        FILE_ANALYSES.map(({ id }) => id),
      ),
    );
  const given = addSettingFlags(withOutputFlags(withImportFlags(command)), FILE_ANALYSES);
  command.action(async (named: string[], flags: Flags) => {
    const paths = (await Promise.all(named.map(filesIn))).flat();
    const project = paths.find((path) => path.endsWith(`.${PROJECT_EXTENSION}`));
    if (project && paths.length > 1) throw new InputError('Give either one project, or data files and folders.');
    await checkOutputs(
      {
        ...flags,
        export: [...(flags.export ?? []), ...(flags.workbook ? [['xlsx', flags.workbook] as [string, string]] : [])],
      },
      paths,
    );
    const stored = project
      ? (await loadProject(project)).project.tests.map((test) => ({
          ...test,
          details: { ...test.details, ...detailsOf({ ...flags, date: undefined }) },
        }))
      : undefined;
    const tests = stored ?? (await testsOfFiles(paths, flags, given()));
    if (tests.length === 0) throw new InputError('There is no test to report on.');

    const { sections } = projectReport(tests, flags.key);
    for (const block of sections.find(({ id }) => id === 'warnings')?.blocks ?? [])
      if (block.kind === 'list') block.items.forEach((item) => warn(`Warning: ${item}`));
    const lines = tests.flatMap(({ name, details, outcome }) =>
      outcome ? [JSON.stringify({ name, date: details.date ?? null, ...JSON.parse(resultJson(outcome)) })] : [],
    );
    process.stdout.write(
      `${flags.json ? lines.join('\n') : plainText(sections.filter(({ id }) => id === 'summary' || id === 'parameters'))}\n`,
    );
    const name = basename(named[0], `.${PROJECT_EXTENSION}`);
    for (const [kind, path] of [
      ['pdf', flags.pdf],
      ['xlsx', flags.workbook],
    ] as const)
      if (path !== undefined)
        await writeWhole(
          path,
          await projectBytes(named.length > 1 ? `${tests.length} tests` : name, tests, kind, {
            trend: flags.key,
            paper: paperOf(flags),
          }),
        );
  });
}
