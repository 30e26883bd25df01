import { variablesOf, type Series } from '../../fitting/readings';
import { namedQuantity } from '../../inference/named-quantity';
import { scaled, type Quantity } from '../../inference/quantity';
import { noiseOf, rank } from '../../inference/scoring';
import { fastestGrowth } from '../../kinetics/physical-limits';
import { present } from '../../numerics/present';
import { largest, lowestBy } from '../../numerics/vectors';
import { figures, withUnit } from '../../text/numbers';
import { inWords } from '../../text/words';
import { formName, SPECIES_OF_FORM, type NitrogenForm } from '../../units/species';
import { isPlain } from '../course/result';
import type { Comparison } from '../laws/compare';
import { deepen } from '../laws/describe';
import { inhibitionIn } from '../laws/inhibition';
import { largestKsOf } from '../laws/likely-ks';
import { isMisfit, type Estimates } from '../laws/result';
import { allowingFor } from '../laws/values';
import type { Context } from '../nitrogen/context';
import { errorsOf, readingsOf, type FittedCourse } from '../nitrogen/describe-readings';
import type { NitrogenSettings } from '../nitrogen/settings';
import { nitrogenUnit } from '../nitrogen/species';
import { check } from '../rules/breach';
import { jointFitNotes, relativeActivity } from '../runs';
import type { Chain, ChainStudy } from './chain';
import { compareInTurn } from './compare-steps';
import { describeStep, stepDescriber } from './describe-step';
import { explainChain, sharingProbability } from './explain-chain';
import { firstGuessOf } from './first-guess';
import type { ChainResult } from './result';

interface ChainAnalysis {
  result: ChainResult;
  errors: Pick<Context, 'sigma' | 'outliers'>;
  course: FittedCourse;
  /** Adds the bands and the tests of inhibition to `result`, which are slow and change no key result. */
  refine(report: (stage: string, fraction: number) => void): void;
}

export function chainStudy(
  chain: Chain,
  tests: readonly { series: Series<NitrogenForm>[]; runs: ChainStudy['runs'][number] }[],
  context: Context,
  settings: NitrogenSettings,
): ChainStudy {
  const series = tests.flatMap((own) => own.series);

  const highest = largest(series.map(({ values }) => largest(values)));
  const feeds = { column: '', species: SPECIES_OF_FORM[chain.substrates[0]] };
  return {
    ...readingsOf(series, context.tests, settings),
    isPlain: isPlain(context),
    chain,
    runs: tests.map(({ runs }) => runs),
    pace: context.tests.map((run) => relativeActivity(run, context.tests[0])),
    unit: context.unit,
    largestKs: largestKsOf(feeds.species, nitrogenUnit(context.unit), settings, highest) ?? highest,
    fastestGrowth: fastestGrowth(feeds, context.timeUnit),
    settings,
  };
}

/** The rivals in the leading step's reactor, with the doubts of every model heard. */
function rivalValues(heard: readonly Estimates[], { recommended, coverage }: Comparison): Record<string, Quantity> {
  const names = { lag: 'lag', residual: 'residual', growth: 'netGrowthRate' };
  const entries = Object.entries(names).flatMap(([name, key]) => {
    const value = name in heard[0].parameters && allowingFor(heard, ({ parameters }) => parameters[name]);
    return value ? [[key, name === 'growth' ? scaled(value, recommended.curve(coverage.high)) : value]] : [];
  });
  return Object.fromEntries(entries);
}

/** Fits the steps. Warnings and assumptions are added to the context. */
export function analyseChain(given: ChainStudy, context: Context): ChainAnalysis {
  const guess = firstGuessOf(given);
  const explained = explainChain(given, guess);
  const { balance, accounts } = explained;
  const { readings: study, structure } = explained.fitter;
  const sharing = sharingProbability(explained.fitter);
  const differ = check('tests-differ', sharing ?? 1) !== undefined;
  const comparisons = compareInTurn(explained, guess, differ);
  const described = comparisons.map((own) => describeStep(own, explained, guess));
  const steps = described.map(({ step }) => step);
  const references = comparisons.map(({ reference }) => reference);
  const [best] = rank(study, references, 1);
  const result = {
    steps,
    explanation: accounts?.explanation,
    misfit: differ || steps.every(isMisfit),
    sharing,
    balance: balance && { share: namedQuantity(balance, noiseOf(study, balance), 'share'), gap: structure.fitsShare },
    rivals: rivalValues(described[0].heard, comparisons[0]),
  };
  const errors = errorsOf(study, best, context.warnings);
  noteAssumptions(study, result, context);

  const refine: ChainAnalysis['refine'] = (report) => {
    if (result.misfit) return;
    steps.forEach((step, i) => {
      report(`Testing ${step.name} for inhibition`, (2 * i + 1) / (2 * steps.length + 1));
      // A step that is fed as it goes has no starting concentration, and no rival of its own.
      const starts =
        i === 0 ? guess.progress[comparisons[i].fitter.step].flatMap((own) => own?.substrate(0) ?? []) : [];
      const likeInhibition = i === 0 ? (accounts?.likeInhibition ?? []) : [];
      if (step.measured && step.standing !== 'starved')
        step.inhibition = inhibitionIn(comparisons[i], {
          starts,
          rivals: structure.rivals,
          likeInhibition,
          isMisfit: false,
        });
      report(`Bands for ${step.name}`, (2 * i + 2) / (2 * steps.length + 1));
      for (const model of new Set(
        present([step.recommended, 'monod', step.library?.bestLaw, step.library?.bestSpline]),
      ))
        deepen(step, comparisons[i], model, stepDescriber(comparisons[i]), 'bands');
    });
  };
  const shown = lowestBy(comparisons, ({ recommended }) => recommended.aicc);
  return { result, errors, course: shown.fitter.courseOf(shown.recommended.fit), refine };
}

function noteAssumptions(study: ChainStudy, { steps, misfit }: ChainResult, context: Context): void {
  const { assumptions, warnings, tests, unit } = context;
  const limited = steps.filter(({ limitsKs }) => limitsKs).map(({ substrate }) => formName(substrate));
  if (limited.length > 0 && !misfit)
    assumptions.push(
      `The half-saturation for ${inWords(limited)}, which the test does not show, is at most ${withUnit(figures(study.largestKs, 2), unit)}.`,
    );
  if (tests.length > 1 && tests.every(({ sludge }) => sludge === null))
    assumptions.push('All tests had the same sludge concentration.');
  warnings.push(...jointFitNotes(tests));
  const unused = Object.keys(study.settings.sigma ?? {}).filter(
    (own) => !variablesOf(study).includes(own as NitrogenForm),
  );
  if (unused.length > 0) warnings.push(`A sigma was given for ${inWords(unused)}, which this fit does not use.`);
  for (const { name, fits, recommended } of steps)
    if (!fits.find(({ model }) => model === recommended)?.converged)
      warnings.push(`The fit of ${name} did not converge; its values are the best found.`);
}
