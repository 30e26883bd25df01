import { valueNamed } from '../../../fitting/fit';
import { Fitter, type RateProblem } from '../../../fitting/fitter';
import { fixedValue, nameInTest } from '../../../fitting/named-parameters';
import { findSeries } from '../../../fitting/readings';
import { largest } from '../../../numerics/vectors';
import type { Study } from '../study/study';
import { firstGuessOf, type FirstGuess } from './first-guess';
import { parameterName, reactorParameters } from './reactor-parameters';
import { batchPredictor } from './reactors';

export type BatchFitter = Fitter<Study, FirstGuess>;

export function batchProblem({ settings }: Study): RateProblem<Study, FirstGuess> {
  return {
    settings,
    guess: firstGuessOf,
    otherParameters: reactorParameters,
    nameOf: (parameter, { reactor }) => parameterName(parameter, reactor),
    predictor: batchPredictor,
    highest: highestConcentration,
    hasBiomass: ({ reactor, series }) => reactor === 'growth' || series.every(({ biomass }) => biomass),
  };
}

export function batchFitter(study: Study): BatchFitter {
  return new Fitter(batchProblem(study), study);
}

/** The highest concentration that any test passes through. */
function highestConcentration(fitter: BatchFitter): number {
  const { readings: study, guess } = fitter;
  if (study.reactor === 'rate-table') return guess.scales.substrate;
  return largest(
    study.tests.map(
      (_, test) => fixedValue(study.settings, nameInTest(study, 'S0', test)) ?? startingConcentration(fitter, test),
    ),
  );
}

function startingConcentration(fitter: BatchFitter, test: number): number {
  const readings = findSeries(fitter.condensed, test, 'S');
  const smoothed = fitter.guess.initial[test].substrate;
  // With a first sample at time zero the smoothed value is sound; otherwise a fitted law extrapolates better.
  const seed = readings?.axis[0] === 0 ? undefined : fitter.lawOrNothing('monod');
  const fitted = Math.min((seed && valueNamed(seed, nameInTest(fitter.readings, 'S0', test))) ?? 0, 3 * smoothed);
  return Math.max(smoothed, fitted, largest(readings?.values ?? []));
}
