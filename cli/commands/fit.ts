import type { Command } from 'commander';
import { analysisById, setupFromFlags, type Setup } from '../../host';
import { choicesOf, readSource, withImportFlags, type ImportFlags } from '../import-flags';
import { withOutputFlags, type OutputFlags } from '../output';
import { runAnalyses } from '../run-analyses';
import { addSettingFlags } from '../setting-flags';

type Flags = ImportFlags & OutputFlags;

function withFitFlags(command: Command): () => Setup {
  const given = addSettingFlags(withOutputFlags(withImportFlags(command)), [analysisById('fit')]);
  return () => setupFromFlags('fit', given());
}

export function addFitCommands(program: Command): void {
  const fit = program.command('fit').description('fit rate laws to batch tests or rate tables').argument('<files...>');
  const fitSetup = withFitFlags(fit);
  fit.action((paths: string[], flags: Flags) => runAnalyses({ paths, flags, setup: fitSetup() }));

  const validate = program
    .command('validate')
    .description('fit the files, then predict other tests without refitting')
    .argument('<files...>')
    .requiredOption('--against <files...>', 'the tests to predict');
  const validationSetup = withFitFlags(validate);
  validate.action((paths: string[], flags: Flags & { against: string[] }) => {
    // The window, exclusions, corrections and choice of tests belong to the fitted files alone.
    const choices = choicesOf({
      ...flags,
      from: undefined,
      to: undefined,
      exclude: undefined,
      correct: undefined,
      test: undefined,
    });
    return runAnalyses({
      paths,
      flags,
      setup: validationSetup(),
      otherInputs: flags.against,
      prepare: async (sources) => [
        ...sources,
        ...(await Promise.all(flags.against.map((path) => readSource(path, choices, 'validation')))),
      ],
    });
  });
}
