import type { Command } from 'commander';
import { analysisById, csvBytes, inputOf, setupFromFlags } from '../../host';
import { withImportFlags, type ImportFlags, type Source } from '../import-flags';
import { warn, withOutputFlags, type OutputFlags } from '../output';
import { compute, runAnalyses } from '../run-analyses';
import { addSettingFlags } from '../setting-flags';

async function pointsFromModel(sources: Source[], model: string): Promise<Source[]> {
  const { result, setup } = await compute(setupFromFlags('fit', {}, { models: [model], quick: true }), sources, true);
  for (const warning of result.warnings) warn(`Warning: ${warning}`);
  const { name } = sources[0].input;
  const followUp = analysisById('cone').followUps?.find(({ from }) => from === result.analysis);
  const bytes = csvBytes(followUp?.start({ name, result, settings: setup.settings }, model).file?.rows ?? []);
  return [{ bytes, input: inputOf(`Points simulated from ${model} fitted to ${name}`, bytes) }];
}

export function addConeCommand(program: Command): void {
  const command = program
    .command('cone')
    .description('fit a second-order cone to points (S, X, rate) or to time series')
    .argument('<files...>')
    .option('--from-model <id>', 'fit this model to the files first, and sample the points from it');
  const given = addSettingFlags(withOutputFlags(withImportFlags(command)), [analysisById('cone')]);
  command.action((paths: string[], flags: ImportFlags & OutputFlags & { fromModel?: string }) => {
    const { fromModel } = flags;
    return runAnalyses({
      paths,
      flags,
      setup: setupFromFlags('cone', given()),
      readAs: fromModel ? 'fit' : 'cone',
      prepare: fromModel ? (sources) => pointsFromModel(sources, fromModel) : undefined,
    });
  });
}
