import type { Command } from 'commander';
import {
  compareTests,
  comparisonChoicesSchema,
  comparisonJson,
  comparisonSection,
  datedResults,
  InputError,
  pickedEntries,
  plainText,
  validated,
  VERSION,
} from '../../host';
import { testsNamed, withTestFlags, writeProjectFiles, type Flags } from '../many-tests';
import { warn } from '../output';
import { number } from '../parsers';
import { printOut } from '../standard-output';

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('say whether tests differ: each later one over the first')
    .argument('<files, a folder or a project...>')
    .option('--key <name>', 'the key result to compare (default: the specific activity at 20 °C)')
    .option('--weighing-error <per cent>', 'the error of weighing each sludge (default: 5)', number);
  const given = withTestFlags(command);
  command.action(async (named: string[], flags: Flags & { weighingError?: number }) => {
    const { tests, questions } = await testsNamed(named, flags, given());
    // Without one of its files, the ratio would be of other tests than were asked for.
    if (process.exitCode) throw new InputError('Nothing was compared, as a file could not be analysed.');
    const stored = questions?.comparison;
    const comparison = validated(comparisonChoicesSchema, {
      ...stored,
      tests: stored?.tests ?? tests.map(({ id }) => id),
      key: flags.key ?? stored?.key,
      weighingError: flags.weighingError ?? stored?.weighingError,
    });
    const entries = datedResults(tests);
    const found = compareTests(pickedEntries(entries, comparison), comparison, entries);
    for (const { name, outcome } of tests) outcome?.result.warnings.forEach((own) => warn(`Warning: ${name}: ${own}`));
    const json = JSON.stringify({ ...comparisonJson(found), version: VERSION });
    printOut(`${flags.json ? json : plainText([comparisonSection(found)])}\n`);
    await writeProjectFiles(named, { tests, questions: { ...questions, comparison } }, flags);
  });
}
