import type { Command } from 'commander';
import { analysisById, FILE_ANALYSES, setupFromFlags, unusedFlagNotes } from '../../host';
import { withImportFlags, type ImportFlags } from '../import-flags';
import { withOutputFlags, type OutputFlags } from '../output';
import { oneOf } from '../parsers';
import { runAnalyses } from '../run-analyses';
import { addSettingFlags } from '../setting-flags';

export function addAnalyseCommand(program: Command): void {
  const command = program
    .command('analyse')
    .description('recognise the kind of test in the files, and analyse it')
    .argument('<files...>')
    .addOption(
      oneOf(
        '--as <kind>',
        'the kind of test, if it is not to be recognised',
        FILE_ANALYSES.map(({ id }) => id),
      ),
    );
  const given = addSettingFlags(withOutputFlags(withImportFlags(command)), FILE_ANALYSES);
  command.action((paths: string[], flags: ImportFlags & OutputFlags & { as?: string }) => {
    if (flags.as === undefined) return runAnalyses({ paths, flags, setup: { flags: given() } });
    return runAnalyses({
      paths,
      flags: { ...flags, each: flags.each || (paths.length > 1 && analysisById(flags.as).joinsFiles !== 'as one fit') },
      setup: setupFromFlags(flags.as, given()),
      notes: unusedFlagNotes(flags.as, given()),
    });
  });
}
