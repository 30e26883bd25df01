import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import type { KineticsResult } from '../../core/analyses/batch/result';
import { nitrification } from '../../core/analyses/nitrification';
import { oxygen } from '../../core/analyses/oxygen';
import type { Experiment } from '../../core/data/experiment';
import { attempt, succeeded } from '../../core/input/input-error';
import { SATURATING } from '../../core/kinetics/shapes';
import { smallest } from '../../core/numerics/vectors';
import { paperTest } from '../batch-cases';
import { activityCase } from '../nitrogen-cases';
import { closedBottleCase } from '../oxygen-cases';
import { plantCase, plantTest } from '../plant-cases';
import { percent, studySeeds, type Rows } from '../tables';

type Scores = readonly { model: string; aicc: number | null }[];

const CHALLENGERS = ['tessier', 'tanh', SATURATING];
const HEAD_STARTS = [2, 10, 16];

function row(tests: string, truth: string, runs: readonly Scores[]): Rows[number] {
  const best = (scores: Scores, models: readonly string[]): number =>
    smallest(scores.flatMap(({ model, aicc }) => (models.includes(model) ? (aicc ?? []) : [])));
  const leads = runs.map((scores) => best(scores, ['monod']) - best(scores, CHALLENGERS));
  return [
    tests,
    truth,
    runs.length,
    ...HEAD_STARTS.map((start) => percent(leads.filter((lead) => lead > start).length, runs.length)),
  ];
}

/** How often another saturating law or spline would displace Monod's, under each head start that it could be given. */
export function monodHeadStart(): Rows {
  const quick = (experiment: Experiment): KineticsResult =>
    analyseKinetics({ experiments: [experiment], settings: { quick: true } });
  const seeds = studySeeds(100);
  const plant = seeds.map((seed) => quick(plantTest(plantCase(seed, 'head start'))));
  const steps = seeds.flatMap((seed) => {
    const { experiments } = activityCase('full', seed);
    const { steps: own, sigma = {} } = nitrification.run({ experiments, settings: { quick: true } }, () => undefined);
    return own.map(({ fits }) => ({ fits, grow: Object.values(sigma).some(({ relative }) => relative) }));
  });
  const bottles = studySeeds(300)
    .map(closedBottleCase)
    .flatMap(({ experiment, isTessier }) => {
      const result = attempt(() =>
        oxygen.run({ experiments: [experiment], settings: { quick: true } }, () => undefined),
      );
      return succeeded(result) && result.affinity?.fits ? [{ isTessier, fits: result.affinity.fits }] : [];
    });
  const fitsOf = <Run extends { fits: Scores }>(runs: readonly Run[], keep: (run: Run) => unknown): Scores[] =>
    runs.filter(keep).map(({ fits }) => fits);
  const paper = (law: string): Scores[] => seeds.map((seed) => quick(paperTest(law, seed)).fits);
  return [
    ['Tests', 'True law', 'Runs', ...HEAD_STARTS.map((start) => `Monod displaced, head start ${start}`)],
    row(
      'Ammonium, errors found to grow',
      'Monod',
      fitsOf(plant, ({ sigma }) => sigma.S?.relative),
    ),
    row(
      'Nitrification steps, errors found to grow',
      'Monod',
      fitsOf(steps, ({ grow }) => grow),
    ),
    row(
      'Closed bottle',
      'Monod',
      fitsOf(bottles, ({ isTessier }) => !isTessier),
    ),
    row(
      'Closed bottle',
      'Tessier',
      fitsOf(bottles, ({ isTessier }) => isTessier),
    ),
    row(
      'Nitrification steps, constant errors',
      'Monod',
      fitsOf(steps, ({ grow }) => !grow),
    ),
    row('The 2017 design, constant errors', 'Monod', paper('monod')),
    row('The 2017 design, constant errors', 'Tessier', paper('tessier')),
  ];
}
