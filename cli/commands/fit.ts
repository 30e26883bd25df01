import type { Command } from 'commander';
import { MODELS, type Setup } from '../../host';
import { analyse, setupOf } from '../analyse';
import { choicesOf, readSource, withImportFlags, type ImportFlags } from '../import-flags';
import { withOutputFlags, type OutputFlags } from '../output';
import { number, numberOrFit, numberPairs, oneOf, rangePairs, words } from '../parsers';

type FitFlags = ImportFlags & OutputFlags & Record<string, unknown>;

function withFitFlags(command: Command): Command {
  command
    .optionsGroup('Fitting:')
    .option('--models <a,b>', MODELS.map(({ id }) => id).join(', '), words)
    .option('--quick', 'estimates and standard errors only: no bootstrap, profiles or shape test')
    .option('--sigma <S=0.5,X=0.1>', 'known measurement errors', numberPairs)
    .option('--fix <S0=25,b=0>', 'hold parameters', numberPairs)
    .option('--bounds <Ks=0.1:5>', 'bound parameters', rangePairs)
    .option('--product-yield <value>', 'product formed for each unit of substrate, or "fit" (default: 1)', numberOrFit)
    .option('--constant-biomass', 'take biomass readings as a sludge concentration instead of fitting growth')
    .option(
      '--sludge <value>',
      'the sludge concentration (MLVSS), for specific rates; in g/L unless a biomass column has a unit',
      number,
    )
    .option('--knots <N>', "the spline's knots, counting both ends (default: chosen from the data)", number)
    .addOption(oneOf('--knot-spacing <spacing>', '(default: graded)', ['even', 'graded']))
    .option('--s-max <V>', "the spline's last knot", number)
    .option('--seed <N>', 'for bands and tests (default: 1)', number)
    .optionsGroup('Plant design:')
    .option('--theta <value>', 'the temperature coefficient (default: 1.072)', number)
    .option('--sludge-age <days>', '(default: three times the washout age)', number)
    .option('--influent <value>', 'the feed or starting concentration (default: the highest tested)', number)
    .option('--target <value>', 'the concentration to reach, for constant biomass', number);
  return withOutputFlags(withImportFlags(command));
}

function fitSetup({ fix, start, ...flags }: FitFlags): Setup {
  return setupOf('fit', { ...flags, fixed: fix, validationStart: start });
}

export function addFitCommands(program: Command): void {
  withFitFlags(
    program.command('fit').description('fit rate laws to batch tests or rate tables').argument('<files...>'),
  ).action((paths: string[], flags: FitFlags) => analyse({ workflow: 'fit', paths, flags, setup: fitSetup(flags) }));

  const validate = program
    .command('validate')
    .description('fit the files, then predict other tests without refitting')
    .argument('<files...>')
    .requiredOption('--against <files...>', 'the tests to predict')
    .option('--start <S0=15,X0=3>', 'their initial values (default: their first readings)', numberPairs);
  withFitFlags(validate).action((paths: string[], flags: FitFlags & { against: string[] }) => {
    // The window, exclusions and choice of tests belong to the fitted files alone.
    const choices = choicesOf({ ...flags, from: undefined, to: undefined, exclude: undefined, test: undefined });
    return analyse({
      workflow: 'fit',
      paths,
      flags,
      setup: fitSetup(flags),
      otherInputs: flags.against,
      prepare: async (sources) => [
        ...sources,
        ...(await Promise.all(flags.against.map((path) => readSource(path, choices, 'validation')))),
      ],
    });
  });
}
