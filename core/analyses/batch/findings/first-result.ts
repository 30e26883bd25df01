import { seriesName } from '../../../data/columns/series-names';
import type { Experiment } from '../../../data/experiment';
import { findSeries, observationCount } from '../../../fitting/readings';
import { scaled } from '../../../inference/quantity';
import { errorSizes } from '../../../inference/shared-errors';
import { descriptionOf, type DescribedVessel } from '../../../study/course/describe';
import { describeLaws } from '../../../study/laws/describe';
import { reportedOutliers } from '../../../study/outliers';
import { check } from '../../../study/rules/breach';
import { factorTo20C } from '../../../study/runs';
import type { BatchComparison } from '../models/comparison';
import type { KineticsResult } from '../result';
import { growthAfterDepletion } from '../study/solids';
import type { Measured, Study } from '../study/study';
import { describeModel, gradedCurve } from './describe-fit';
import { plotSeriesOf, recordPlot } from './plot-series';
import { removalRateOf } from './removal-rate';
import { sharedKineticsProbability, twinSlopesProbability } from './shared-kinetics';

/** The result as soon as the models are fitted: everything but intervals, bands and the test of inhibition. */
export function firstResult(
  comparison: BatchComparison,
  { timeUnit, units, identities = {} }: Experiment,
  vessels: readonly DescribedVessel[],
  plots: boolean,
  notes: string[],
): KineticsResult {
  const { fitter, subject, ranked, outcomes, reference, accounts } = comparison;
  const { readings: study } = fitter;
  const { temperature, sludge, weighed } = study.reference;
  const removals = study.tests.map((_, test) => removalRateOf(study, reference, test));
  const removal = removals.length === 1 ? removals[0] : undefined;
  const eachRemoval = removals.flatMap((own, test) => (own ? [{ ...own.rate, test }] : []));
  const [fits, byFits] = [ranked.map(({ fit }) => fit), sharedKineticsProbability(fitter)];
  const pValue = byFits && Math.min(byFits, twinSlopesProbability(vessels, fitter.readings.settings));
  const records = vessels.filter(({ stretches }) => stretches.length > 0);
  const description = descriptionOf(vessels);
  // Solids that grow are the organisms themselves, and no rate is given for a gram of them.
  if (study.reactor === 'growth') for (const { run } of description.activities) run.sludge = undefined;
  return {
    analysis: 'fit',
    reactor: study.reactor,
    timeUnit,
    units: {
      S: units.S ?? units.P,
      P: units.P,
      X: units.X ?? (sludge !== null && sludge === weighed ? 'g/L' : undefined),
      rate: units.rate,
    },
    series: { S: identities.S, P: identities.P, X: identities.X, rate: identities.rate },
    tests: study.tests.map(({ weighed: own, ...run }) => ({ ...run, sludge: own, gramsPerLitre: run.sludge })),
    observations: observationCount(study),
    warnings: [],
    ...(study.inTime && description),
    sigma: errorSizes(study, reference),
    referenceBiomass: outcomes.has('contois') ? fitter.guess.scales.biomass : undefined,
    ...describeLaws(comparison, (entry, depth) => describeModel(comparison, entry, depth)),
    largestKs: subject.largestKs,
    explanation: accounts?.explanation,
    stretches: records.length > 0 ? records.flatMap(({ stretches }) => stretches) : undefined,
    growthAfterDepletion: otherFood(study),
    sharedKinetics: pValue === undefined ? undefined : { shared: !check('tests-differ', pValue), pValue },
    outliers: reportedOutliers(
      study,
      reference,
      ({ variable }) => seriesName(identities[variable as Measured], variable as Measured),
      notes,
    ),
    temperature: temperature && { ...temperature, factor: factorTo20C(temperature) },
    removalRates: removals.length > 1 && eachRemoval.length > 0 ? eachRemoval : undefined,
    removalRate: removal && {
      ...removal.rate,
      range: removal.range,
      specific: weighed === null ? undefined : scaled(removal.rate, 1 / weighed),
      at20C: temperature && scaled(removal.rate, factorTo20C(temperature)),
    },
    plots: plots
      ? {
          series: plotSeriesOf(study, fits),
          curves: Object.fromEntries(ranked.map((entry) => [entry.fit.model, gradedCurve(comparison, entry)])),
          records: records.length > 0 ? records.map(recordPlot) : undefined,
        }
      : undefined,
  };
}

function otherFood(study: Study): number | undefined {
  const factors = study.tests.map((_, test) => {
    const [substrate, solids] = (['S', 'X'] as const).map((variable) => findSeries(study, test, variable));
    return substrate && solids && growthAfterDepletion(substrate, solids);
  });
  return factors.find((factor) => factor !== undefined);
}
