import { valueNamed } from '../../fitting/fit';
import { variablesOf, type Series } from '../../fitting/readings';
import { namedQuantity } from '../../inference/named-quantity';
import { scaled, type Quantity } from '../../inference/quantity';
import { lawsWithinBand } from '../../inference/recommend';
import { noiseOf, rank } from '../../inference/scoring';
import { isSpline, modelById } from '../../kinetics/models';
import { fastestGrowth } from '../../kinetics/physical-limits';
import { DEFAULT_SEED } from '../../numerics/random';
import { largest } from '../../numerics/vectors';
import { figures, withUnit } from '../../text/numbers';
import { inWords } from '../../text/words';
import { formName, type NitrogenForm } from '../../units/species';
import { milligramsIn } from '../../units/unit';
import type { Context } from '../nitrogen/context';
import { errorsOf, readingsOf, type FittedCourse } from '../nitrogen/describe-readings';
import { LARGEST_KS, type NitrogenSettings } from '../nitrogen/settings';
import { nitrogenUnit } from '../nitrogen/species';
import { jointFitNotes, relativeActivity } from '../runs';
import { stepsOf, type Chain, type ChainStudy } from './chain';
import { compareInTurn, modelsFor, type Comparison } from './compare-laws';
import { describeFit, describeStep, inhibitionInStep, uncertaintyInStep } from './describe-step';
import { explainChain, type Explained } from './explain-chain';
import { firstGuessOf } from './first-guess';
import type { ChainResult } from './result';
import { testsDiffer } from './shared-laws';

/** Without a unit, the largest likely Ks is this share of the highest reading, as it is of a usual dose. */
const LARGEST_KS_SHARE = 0.08;

export interface ChainAnalysis {
  result: ChainResult & Pick<Context, 'sigma' | 'outliers'>;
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

  const milligrams = milligramsIn(nitrogenUnit(context.unit));
  const byReadings = LARGEST_KS_SHARE * largest(series.map(({ values }) => largest(values)));
  const feeds = { column: '', species: chain.substrates[0] === 'NH4' ? 'ammonium' : 'nitrate' } as const;
  return {
    ...readingsOf(series, context.tests, settings),
    chain,
    runs: tests.map(({ runs }) => runs),
    pace: context.tests.map((run) => relativeActivity(run, context.tests[0])),
    largestKs: milligrams ? (settings.largestKs ?? LARGEST_KS) / milligrams : (settings.largestKs ?? byReadings),
    fastestGrowth: fastestGrowth(feeds, context.timeUnit),
    settings,
  };
}

function rivalValues({ study, structure }: Explained, { recommended, coverage }: Comparison): Record<string, Quantity> {
  const { fit, curve } = recommended;
  const own = (name: string): Quantity => namedQuantity(fit, noiseOf(study, fit), name);
  const values: Record<string, Quantity> = {};
  if (structure.rivals.includes('slow-start')) values.lag = own('lag');
  if (structure.rivals.includes('residual')) values.residual = own('residual');
  if (valueNamed(fit, 'growth')) values.netGrowthRate = scaled(own('growth'), curve(coverage.high));
  return values;
}

/** Fits the steps. Warnings and assumptions are added to the context. */
export function analyseChain(given: ChainStudy, context: Context): ChainAnalysis {
  const { settings } = given;
  const seed = settings.seed ?? DEFAULT_SEED;
  const guess = firstGuessOf(given);
  const laws = modelsFor(given, stepsOf(given)[0]).filter((id) => !isSpline(modelById(id).id));
  const explained = explainChain(given, guess, laws);
  const { study, balance, structure } = explained;
  const differ = testsDiffer(explained.fitter);
  const comparisons = compareInTurn(explained, guess, differ);
  const steps = comparisons.map((own) => describeStep(own, explained, guess, context.unit, seed));
  const [best] = rank(
    study,
    comparisons.map(({ reference }) => reference),
    1,
  );
  const misfit =
    differ ||
    comparisons.every(
      ({ recommended }, i) =>
        steps[i].fits.find(({ model }) => model === recommended.fit.model)?.residualChecks?.misfit,
    );
  const result = {
    steps,
    explanation: explained.explanation,
    misfit,
    balance: balance && { share: namedQuantity(balance, noiseOf(study, balance), 'share'), gap: structure.fitsShare },
    rivals: rivalValues(explained, comparisons[0]),
    ...errorsOf(study, best, context.warnings),
  };
  noteAssumptions(study, result, context);
  const refine: ChainAnalysis['refine'] = (report) => {
    if (misfit) return;
    comparisons.forEach((comparison, i) => {
      const { ranked, coverage } = comparison;
      const step = steps[i];
      const { library } = step;
      report(`Testing ${step.name} for inhibition`, (2 * i + 1) / (2 * steps.length + 1));
      if (step.measured && step.standing !== 'starved')
        step.inhibition = inhibitionInStep(comparison, explained, guess, seed);
      report(`Bands for ${step.name}`, (2 * i + 2) / (2 * steps.length + 1));
      const banded = [step.recommended, 'monod', library?.bestLaw, library?.bestSpline];
      for (const entry of ranked.filter(({ fit }) => banded.includes(fit.model))) {
        const uncertainty = uncertaintyInStep(comparison, entry, seed);
        const at = step.fits.findIndex(({ model }) => model === entry.fit.model);
        step.fits[at] = describeFit(comparison, entry, context.unit, uncertainty);
        if (library?.bestSpline === entry.fit.model)
          step.library = { ...library, withinBand: lawsWithinBand(ranked, uncertainty.ensemble, coverage) };
      }
    });
  };
  const [shown] = rank(
    study,
    comparisons.map(({ recommended }) => recommended.fit),
    1,
  );
  const { fitter } = comparisons.filter(({ recommended }) => recommended.fit === shown)[0];
  return { result, course: fitter.courseOf(shown), refine };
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
