import type { Command } from 'commander';
import { InputError, isStale, loadProject } from '../../host';
import { compute } from '../analyse';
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

    const finished: Finished[] = [];
    for (const test of tests.filter(({ name }) => flags.test?.includes(name) ?? true)) {
      const own = test.inputs.map((input) => ({ input, bytes: Buffer.from(sources[input.sha256], 'base64') }));
      if (isStale(test)) warn(`Warning: the saved result of ${test.name} is out of date, so it is computed again.`);
      const outcome = test.outcome && !isStale(test) ? test.outcome : await compute(test.setup, own, true);
      print(outcome, flags, test.name);
      finished.push({
        name: test.name,
        details: { ...test.details, ...detailsOf(flags) },
        outcome,
        contents: own.map(({ bytes }) => bytes),
      });
    }
    await writeFiles(finished, flags);
  });
}
