import type { Command } from 'commander';
import { InputError, isStale, linkedIds, linkedTestsOf, loadProject, type Outcome, type Test } from '../../host';
import type { Source } from '../import-flags';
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
    const upToDate = async (test: Test, waiting: readonly number[] = []): Promise<Outcome> => {
      if (test.outcome && !isStale(test, tests)) return test.outcome;
      for (const source of tests.filter(({ id }) => linkedIds(test.setup).includes(id) && !waiting.includes(id)))
        await upToDate(source, [...waiting, test.id]);
      if (test.outcome) warn(`Warning: the saved result of ${test.name} is out of date, so it is computed again.`);
      return (test.outcome = await compute(test.setup, sourcesOf(test), true, linkedTestsOf(test, tests)));
    };

    const finished: Finished[] = [];
    for (const test of tests.filter(({ name }) => flags.test?.includes(name) ?? true)) {
      const outcome = await upToDate(test);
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
