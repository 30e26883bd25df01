import type { Command } from 'commander';
import { CONE_FORMS, csvBytes, inputOf, sampledPoints } from '../../host';
import { analyse, compute, setupOf } from '../analyse';
import { withImportFlags, type ImportFlags, type Source } from '../import-flags';
import { warn, withOutputFlags, type OutputFlags } from '../output';
import { number, oneOf } from '../parsers';

type Flags = ImportFlags & OutputFlags & Record<string, unknown> & { fromModel?: string };

async function pointsFromModel(sources: Source[], model: string): Promise<Source[]> {
  const { result } = await compute(setupOf('fit', { models: [model], quick: true }), sources, true);
  if (result.analysis !== 'fit') return sources;
  for (const warning of result.warnings) warn(`Warning: ${warning}`);
  const bytes = csvBytes(sampledPoints(result, model));
  return [{ bytes, input: inputOf(`Points simulated from ${model} fitted to ${sources[0].input.name}`, bytes) }];
}

export function addConeCommand(program: Command): void {
  const command = program
    .command('cone')
    .description('fit a second-order cone to points (S, X, rate) or to time series')
    .argument('<files...>')
    .optionsGroup('Cone:')
    .addOption(oneOf('--form <form>', '(default: general)', CONE_FORMS))
    .option('--rows <N>', 'rows of A in the general form (default: 2)', number)
    .addOption(
      oneOf('--normalisation <kind>', 'd = 1, or a fixed sum of the diagonal of A (default: diagonal)', [
        'd',
        'diagonal',
      ]),
    )
    .option('--through-origin', 'require ||b|| <= d')
    .option('--l1 <weight>', 'a penalty that makes the cone sparse', number)
    .option('--no-refine', "keep the concave-convex procedure's own result")
    .option('--starts <N>', '(default: 8)', number)
    .option('--quick', 'two starts instead of eight')
    .option('--seed <N>', '(default: 1)', number)
    .option('--dilution <D>', 'of a chemostat, per unit of time', number)
    .option('--decay <b>', 'added to the net growth of a time series', number)
    .option('--from-model <id>', 'fit this model to the files first, and sample the points from it');
  withOutputFlags(withImportFlags(command)).action((paths: string[], flags: Flags) => {
    const { refine, quick, starts = quick ? 2 : undefined, fromModel } = flags;
    const setup = setupOf('cone', { ...flags, starts, refine: refine ? undefined : false });
    return analyse({
      workflow: fromModel ? 'fit' : 'cone',
      paths,
      flags,
      setup,
      prepare: fromModel ? (sources) => pointsFromModel(sources, fromModel) : undefined,
    });
  });
}
