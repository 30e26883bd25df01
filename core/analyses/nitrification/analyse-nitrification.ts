import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { largest, smallest } from '../../numerics/vectors';
import { checkAgreement } from '../../study/checks/agreement';
import { checkBreach } from '../../study/checks/check';
import { checkOneReading } from '../../study/checks/one-reading';
import { descriptionSchema, type Check } from '../../study/course/result';
import { firstRuns, withBoundedWork } from '../../study/laws/bounded-work';
import type { Context } from '../../study/nitrogen/context';
import { plotSeriesOf, type FittedCourse } from '../../study/nitrogen/describe-readings';
import { directionOf, nitrateIn, oxidisedIn } from '../../study/nitrogen/directions';
import type { Measured } from '../../study/nitrogen/measured';
import { readTests } from '../../study/nitrogen/read-tests';
import { atMost, lineThrough, rateOf } from '../../study/slope';
import { analyseChain, chainStudy } from '../../study/two-steps/analyse-chain';
import type { ChainStudy } from '../../study/two-steps/chain';
import { inWords } from '../../text/words';
import type { NitrogenForm } from '../../units/species';
import type { Progress, Request } from '../analysis';
import { analyseGrowth } from './analyse-growth';
import { NITRIFICATION, nitrifies, planTest } from './plan-tests';
import { plantDesign } from './plant-design';
import { nitrificationProtocol } from './protocol';
import type { NitrificationResult } from './result';
import type { NitrificationSettings } from './settings';

const MOST_RUNS = 12;

/** The whole analysis. With `quick` it stops once the key results are known. */
export function analyseNitrification(
  { experiments, settings, plots }: Request<NitrificationSettings>,
  report: (progress: Progress<NitrificationResult>) => void = () => undefined,
): NitrificationResult {
  const {
    context,
    measured: all,
    runs,
    wholes,
  } = readTests(experiments, settings, { protocol: nitrificationProtocol(experiments), isActive: nitrifies });
  const ends = all.map((own) => largest(Object.values(own).map(({ axis }) => largest(axis))));
  const runsIn = (test: number): [number, number][] =>
    runs.flatMap(({ vessel }, run) => (vessel === runs[test].vessel ? [[run, ends[run]]] : []));
  const finish = (
    found: Pick<NitrificationResult, 'testKind'> & Partial<NitrificationResult>,
    course?: FittedCourse,
  ): NitrificationResult => {
    const result: NitrificationResult = { analysis: 'nitrification', ...context, steps: [], ...found };
    result.design = plantDesign(result, settings);
    result.plots = plots
      ? { series: plotSeriesOf(context, found.growth ? wholes.map(withOxidised) : wholes, course, runsIn) }
      : undefined;
    return { ...result, assumptions: [...new Set(result.assumptions)], warnings: [...new Set(result.warnings)] };
  };
  // A growth test reads the species in its own way, so these notes wait until the kind of test is known.
  const notes: Context = { ...context, warnings: [], assumptions: [] };
  const everyPlan = all.map((own, test) => planTest(own, context.tests[test].name, notes));
  const active = everyPlan.filter((plan) => plan.runs.length > 0);
  const plans = firstRuns(active, MOST_RUNS, context.warnings);
  if (plans.length === 0) return finish({ testKind: 'idle', idle: idleIn(all[0]) });
  // A control in which nothing is nitrified has its slopes, and no part in the fit.
  const measured = all.slice(0, plans.length);
  const fitting = { ...context, tests: context.tests.slice(0, plans.length) };
  const idle = context.tests.slice(active.length).map(({ name }) => name);
  if (idle.length > 0)
    context.assumptions.push(`Nothing is nitrified in ${inWords(idle)}, which was left out of the fit.`);
  report({ stage: 'Fitting the models', fraction: 0, described: descriptionSchema.parse(context) });
  const isDosedWithAmmonium = plans.every(({ runs }) => runs.includes(0));
  if (settings.testKind === 'growth' && !isDosedWithAmmonium)
    throw new InputError(
      `${context.tests[0].name}: a growth test needs ammonium that falls or NOx that rises, in every test.`,
    );
  const grown = settings.testKind !== 'activity' && isDosedWithAmmonium && analyseGrowth(measured, fitting, settings);
  if (grown) return finish({ testKind: 'growth', growth: grown.growth, ...grown.errors }, grown.course);
  context.warnings.push(...notes.warnings);
  context.assumptions.push(...notes.assumptions);
  const standIn = plans.find((plan) => plan.standsForNox)?.standsForNox;
  const forNox = <T extends object>(stated: T | undefined): T | undefined =>
    stated && standIn && standIn in stated ? { ...stated, NOx: stated[standIn as keyof T] } : stated;
  const effort = withBoundedWork(settings, plans.length, context.warnings);
  const study = chainStudy(NITRIFICATION, plans, fitting, {
    ...effort,
    sigma: forNox(settings.sigma),
    relativeSigma: forNox(settings.relativeSigma),
  });
  const nitrateOnly = measured.every((own) => Object.keys(own).join() === 'NO3') || undefined;
  const { result: chain, errors, course, refine } = analyseChain(study, fitting);
  const fitted: FittedCourse = (test, species, times) =>
    plans[test] && course(test, species === plans[test].standsForNox ? 'NOx' : species, times);
  const agreement = chain.misfit
    ? undefined
    : checkAgreement(runs, (test, variable, times) =>
        fitted(
          test,
          variable as NitrogenForm,
          times.map((time) => time - context.tests[test].origin),
        ),
      );
  const checks = present([...(context.checks ?? []), agreement]);
  const judged = (): Check[] =>
    present([
      ...checks,
      !chain.misfit &&
        !checkBreach({ checks }) &&
        checkOneReading(
          runs,
          chain.explanation,
          chain.steps.map((step) => step.inhibition),
        ),
    ]);
  const result = finish(
    { testKind: 'activity', ...chain, ...errors, checks: judged(), nitrite: nitriteIn(measured, study), nitrateOnly },
    fitted,
  );
  if (effort.quick || checkBreach(result)) return result;
  refine((stage, fraction) => report({ stage, fraction, partial: result }));
  return { ...result, checks: judged() };
}

function withOxidised(measured: Measured): Measured {
  return { ...measured, ...(oxidisedIn(measured) && { NOx: oxidisedIn(measured) }) };
}

function idleIn(measured: Measured): NitrificationResult['idle'] {
  const { NH4, NO2, NO3 } = measured;
  const product = oxidisedIn(measured) ?? NO3;
  const [used] = [NH4, NO2].filter((own) => own !== undefined);
  const rate = product ? rateOf(lineThrough(product), 1) : rateOf(lineThrough(used), -1);
  const losesNitrate = directionOf(nitrateIn(measured) ?? product, measured) < 0;
  return { rate: atMost(rate), falling: losesNitrate ? 'NO3' : directionOf(NH4, measured) < 0 ? 'NH4' : undefined };
}

/** Nitrite builds up if it rises by more than a second step that keeps pace would need to work at all. */
function nitriteIn(measured: readonly Measured[], { runs, largestKs }: ChainStudy): NitrificationResult['nitrite'] {
  const fed = measured.filter((_, test) => runs[test].includes(0)).flatMap(({ NO2 }) => NO2 ?? []);
  if (fed.length === 0) return undefined;
  const rises = fed.map(
    ({ values }) => largest(values) - smallest(values.subarray(0, values.indexOf(largest(values)) + 1)),
  );
  return { peak: largest(fed.map(({ values }) => largest(values))), buildsUp: largest(rises) > largestKs / 2 };
}
