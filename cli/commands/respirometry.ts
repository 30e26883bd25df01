import type { Command } from 'commander';
import { analysisById, DEFAULT_YIELD, InputError, setupFromFlags, type Setup } from '../../host';
import { choicesOf, readSource, withImportFlags, type ImportFlags } from '../import-flags';
import { checkOutputs, print, withOutputFlags, writeFiles, type OutputFlags } from '../output';
import { numberList } from '../parsers';
import { compute, finishedOf, runAnalyses } from '../run-analyses';
import { addSettingFlags } from '../setting-flags';

interface Flags extends ImportFlags, OutputFlags {
  mu?: number[];
  k?: number[];
}

async function kineticsOf(
  paths: readonly string[],
  flags: Flags,
  setup: Setup,
): Promise<{ kinetics: Setup['settings']; notes: string[] }> {
  const { mu, k } = flags;
  const { biomass, yields } = setup.settings as { biomass?: number; yields?: number[] };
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
    paths.map(async (path) => compute(setup, [await readSource(path, choicesOf(flags))], false)),
  );
  const results = outcomes.map(({ result }) => result);
  const [followUp] = analysisById('design').followUps ?? [];
  const { settings: kinetics = {}, notes = [] } = followUp.fromSeveral?.(results, { biomass, yields }) ?? {};
  return { kinetics, notes: [...results.flatMap(({ warnings }) => warnings), ...notes] };
}

export function addRespirometryCommands(program: Command): void {
  const respirogram = program
    .command('respirogram')
    .description('read the structure and kinetics of OUR or DO logs, each by itself')
    .argument('<files...>');
  const given = addSettingFlags(withOutputFlags(withImportFlags(respirogram)), [analysisById('respirogram')]);
  respirogram.action((paths: string[], flags: Flags) =>
    runAnalyses({
      paths,
      flags: { ...flags, each: flags.each || paths.length > 1 },
      setup: setupFromFlags('respirogram', given()),
    }),
  );

  const design = program
    .command('design')
    .description('choose doses that show two fractions, from respirograms or typed kinetics')
    .argument('[files...]')
    .option('--mu <A,B>', 'the maximum growth rates, per minute', numberList)
    .option('--k <A,B>', 'the half-saturation constants, in mg/L', numberList);
  const givenToDesign = addSettingFlags(
    withOutputFlags(withImportFlags(design)),
    ['design', 'respirogram'].map(analysisById),
  );
  design.action(async (paths: string[], flags: Flags) => {
    await checkOutputs(flags, paths);
    const { kinetics, notes } = await kineticsOf(paths, flags, setupFromFlags('respirogram', givenToDesign()));
    const outcome = await compute(setupFromFlags('design', givenToDesign(), kinetics), [], true);
    outcome.result.warnings.unshift(...notes);
    print(outcome, flags);
    await writeFiles([finishedOf(outcome, [], flags)], flags);
  });
}
