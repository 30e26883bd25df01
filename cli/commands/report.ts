import type { Command } from 'commander';
import {
  analysisById,
  attempt,
  changedReading,
  importSheets,
  InputError,
  isStale,
  linkedIds,
  linkedTestsOf,
  loadProject,
  predatesMaps,
  type LinkedTest,
  type Outcome,
  type Test,
} from '../../host';
import { sheetsOf, type Source } from '../import-flags';
import {
  checkOutputs,
  detailsOf,
  print,
  warn,
  withOutputFlags,
  writeFiles,
  type Finished,
  type OutputFlags,
} from '../output';
import { repeated } from '../parsers';
import { compute } from '../run-analyses';

/** Tests that draw on each other settle within this many runs of each. */
const MOST_ROUNDS = 4;

function withSources(wanted: readonly Test[], tests: readonly Test[]): Test[] {
  const needed = new Set(wanted);
  for (const { setup } of needed)
    for (const source of tests) if (linkedIds(setup).includes(source.id)) needed.add(source);
  return tests.filter((test) => needed.has(test));
}

/** Computes what is missing or out of date, each test once those that it draws on are ready. */
async function bringUpToDate(
  wanted: readonly Test[],
  tests: readonly Test[],
  run: (test: Test, linked: LinkedTest[]) => Promise<Outcome>,
): Promise<void> {
  const needed = withSources(wanted, tests);
  const isDue = (test: Test): boolean => !test.outcome || isStale(test, tests);
  for (const { name } of needed.filter((test) => isStale(test, tests)))
    warn(`Warning: the saved result of ${name} is out of date, so it is computed again.`);
  const readyLinks = (test: Test): LinkedTest[] | undefined => {
    try {
      return linkedTestsOf(test, tests);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const test of needed) {
      const linked = isDue(test) ? readyLinks(test) : undefined;
      if (linked) test.outcome = await run(test, linked);
    }
  }
  const [stuck] = needed.filter(isDue);
  if (!stuck) return;
  // This says why, if a source is missing.
  for (const test of needed.filter(isDue)) linkedTestsOf(test, tests);
  throw new InputError(
    `${stuck.name} and the tests that it draws on keep changing each other. Type a value for what it borrows.`,
  );
}

async function warnOfChangedReading(name: string, outcome: Outcome, sources: readonly Source[]): Promise<void> {
  const { needs } = analysisById(outcome.setup.workflow);
  if (!needs || !predatesMaps(outcome)) return;
  const files = await Promise.all(sources.map(sheetsOf));
  const notice = changedReading(
    outcome,
    attempt(() => sources.map(({ input }, i) => importSheets(files[i], input, needs))),
  );
  if (notice) warn(`Warning: ${name}: ${notice}`);
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('print or export the results in a project, computing any that are missing or out of date')
    .argument('<project>')
    .option('--test <name>', 'repeatable; only these tests', repeated);
  withOutputFlags(command).action(async (path: string, flags: OutputFlags & { test?: string[] }) => {
    await checkOutputs(flags, [path]);
    const { tests, sources } = (await loadProject(path)).project;
    const unknown = flags.test?.find((name) => !tests.some((test) => test.name === name));
    if (unknown !== undefined)
      throw new InputError(
        `${path} has no test "${unknown}". Its tests are ${tests.map(({ name }) => `"${name}"`).join(', ')}.`,
      );
    if (tests.length === 0) throw new InputError(`${path} has no tests.`);

    const sourcesOf = ({ inputs }: Test): Source[] =>
      inputs.map((input) => ({ input, bytes: Buffer.from(sources[input.sha256], 'base64') }));
    const wanted = tests.filter(({ name }) => flags.test?.includes(name) ?? true);
    await bringUpToDate(wanted, tests, (test, linked) => compute(test.setup, sourcesOf(test), true, linked));

    const finished: Finished[] = [];
    for (const test of wanted) {
      const { outcome } = test;
      if (!outcome) continue;
      await warnOfChangedReading(test.name, outcome, sourcesOf({ ...test, inputs: outcome.inputs }));
      print(outcome, flags, test.name);
      finished.push({
        name: test.name,
        details: { ...test.details, ...detailsOf(flags) },
        outcome,
        contents: sourcesOf(test).map(({ bytes }) => bytes),
      });
    }
    await writeFiles(finished, flags);
  });
}
