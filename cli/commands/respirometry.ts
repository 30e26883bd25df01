import type { Command } from 'commander';
import { DEFAULT_YIELD, InputError, kineticsFromFits, type Setup } from '../../host';
import { analyse, compute, finishedOf, setupOf } from '../analyse';
import { choicesOf, readSource, withImportFlags, type ImportFlags } from '../import-flags';
import { checkOutputs, print, withOutputFlags, writeFiles, type OutputFlags } from '../output';
import { number, numberList, numberPairs } from '../parsers';

interface Flags extends ImportFlags, OutputFlags, Record<string, unknown> {
  sigma?: Record<string, number>;
  biomass?: number;
  yield?: number[];
  mu?: number[];
  k?: number[];
}

function withRespirogramFlags(command: Command): Command {
  command
    .optionsGroup('Respirogram:')
    .option(
      '--kla <value>',
      'the oxygen transfer coefficient, per unit of time (default: from the reaeration tail)',
      number,
    )
    .option('--baseline <value>', 'the dissolved oxygen at rest', number)
    .option('--endogenous <value>', 'the uptake rate at rest (default: the final level)', number)
    .option('--cuts <times>', 'the times at which pulses begin (default: detected)', numberList)
    .option('--biomass <value>', 'X, to give mu', number)
    .option('--yield <values>', 'one for all fractions, or one each', numberList)
    .option('--dose <values>', 'one for each pulse, or for each fraction of one pulse', numberList)
    .option('--sigma <OUR=0.01>', 'the known error of the uptake rate', numberPairs)
    .option('--quick', 'no profile intervals and no spline')
    .option('--seed <N>', "for the spline's band (default: 1)", number);
  return withOutputFlags(withImportFlags(command));
}

function respirogramSetup({ kla, yield: yields, dose, sigma = {}, ...flags }: Flags): Setup {
  if (Object.keys(sigma).some((name) => name !== 'OUR'))
    throw new InputError('A respirogram takes a sigma only for OUR (--sigma OUR=0.01).');
  return setupOf('respirogram', { ...flags, kLa: kla, yields, doses: dose, sigma: sigma.OUR });
}

async function kineticsOf(paths: readonly string[], flags: Flags): Promise<{ kinetics: object; notes: string[] }> {
  const { mu, k, biomass, yield: yields } = flags;
  if (paths.length === 0) {
    if (mu?.length !== 2 || k?.length !== 2 || biomass === undefined)
      throw new InputError('Give a respirogram, or the kinetics of two fractions: --biomass X --mu A,B --k A,B.');
    const fractions = mu.map((rate, i) => ({ mu: rate, K: k[i], yield: yields?.[i] ?? yields?.[0] ?? DEFAULT_YIELD }));
    return {
      kinetics: { biomass, fractions },
      notes: yields ? [] : [`No yield was given, so doses assume ${DEFAULT_YIELD}.`],
    };
  }
  if (mu || k) throw new InputError('Give either respirograms or typed kinetics, not both.');
  const outcomes = await Promise.all(
    paths.map(async (path) => compute(respirogramSetup(flags), [await readSource(path, choicesOf(flags))], false)),
  );
  const results = outcomes.flatMap(({ result }) => (result.analysis === 'respirogram' ? [result] : []));
  const { kinetics, notes } = kineticsFromFits(results, { biomass, yields });
  return { kinetics, notes: [...results.flatMap(({ warnings }) => warnings), ...notes] };
}

export function addRespirometryCommands(program: Command): void {
  withRespirogramFlags(
    program
      .command('respirogram')
      .description('read the structure and kinetics of OUR or DO logs, each by itself')
      .argument('<files...>'),
  ).action((paths: string[], flags: Flags) =>
    analyse({
      workflow: 'respirogram',
      paths,
      flags: { ...flags, each: flags.each || paths.length > 1 },
      setup: respirogramSetup(flags),
    }),
  );

  const design = program
    .command('design')
    .description('choose doses that show two fractions, from respirograms or typed kinetics')
    .argument('[files...]')
    .optionsGroup('Design, in minutes and mg/L:')
    .option('--mu <A,B>', 'the maximum growth rates, per minute', numberList)
    .option('--k <A,B>', 'the half-saturation constants', numberList)
    .option('--ratio <value>', 'S1 / S2 of a wastewater (default: both doses free)', number)
    .option('--time-limit <minutes>', '(default: 30)', number)
    .option('--largest-dose <value>', '(default: 50)', number)
    .option('--steps <N>', 'doses tried along each axis (default: 10, or 40 for a wastewater)', number)
    .option('--noise <fraction>', 'of the peak uptake rate (default: 0.015)', number);
  withRespirogramFlags(design).action(async (paths: string[], flags: Flags) => {
    await checkOutputs(flags, paths);
    const { kinetics, notes } = await kineticsOf(paths, flags);
    const outcome = await compute(setupOf('design', { ...flags, ...kinetics }), [], true);
    outcome.result.warnings.unshift(...notes);
    print(outcome, flags);
    await writeFiles([finishedOf(outcome, [], flags)], flags);
  });
}
