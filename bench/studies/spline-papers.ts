import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { batchFitter } from '../../core/analyses/batch/models/batch-fitter';
import type { KineticsSettings } from '../../core/analyses/batch/settings';
import { buildStudy } from '../../core/analyses/batch/study/study';
import { referenceParameters } from '../../core/analyses/simulated-rates';
import type { Experiment } from '../../core/data/experiment';
import { wrmsrOf } from '../../core/inference/scoring';
import { PEAKED, SATURATING } from '../../core/kinetics/shapes';
import { evenGrid, mean } from '../../core/numerics/vectors';
import { exactRates, PAPER_LAWS, PAPER_SETTINGS, paperTest, SATURATING_LAWS } from '../batch-cases';
import { simulateBatch } from '../simulated-batch';
import { scientific, seeds, type Rows } from '../tables';

const RUNS = 50;
const PARAMETERS_2016 = { m: 11, Ks: 2, S0: 25, P0: 0 };

type Candidate = [model: string, knots: number];

function misfits(experiment: Experiment, settings: KineticsSettings, candidates: Candidate[]): number[] {
  const fitter = batchFitter(buildStudy([experiment], settings));
  return candidates.map(([model, knots]) => wrmsrOf(fitter.fit(model, knots)));
}

const perDay = (law: string): Record<string, number> => ({ ...referenceParameters(law), m: 1.6 });
const rmsr = (value: number): string => (value < 1e-12 ? 'exact' : scientific(value));
const LIBRARY: Candidate[] = [
  ['monod', 0],
  ['tessier', 0],
];

export function rateFits2017(): Rows {
  const candidates: Candidate[] = [...LIBRARY, [SATURATING, 5], [SATURATING, 17], [PEAKED, 17]];
  const rows = PAPER_LAWS.map((law) => [
    law,
    ...misfits(exactRates(law, perDay(law), 25), { knotSpacing: 'even' }, candidates).map(rmsr),
  ]);
  return [['True law', 'Monod', 'Tessier', 'SCS1', 'SCS2', 'SCS3'], ...rows];
}

export function rateFits2016(): Rows {
  const candidates: Candidate[] = [...LIBRARY, [SATURATING, 6], [SATURATING, 27]];
  const rows = SATURATING_LAWS.map((law) => [
    law,
    ...misfits(exactRates(law, PARAMETERS_2016, 25), { knotSpacing: 'even', sMax: 26 }, candidates).map(rmsr),
  ]);
  return [['True law', 'Monod', 'Tessier', '6 knots', '27 knots'], ...rows];
}

export function knotCounts(): Rows {
  const counts = [3, 5, 9, 17, 33, 65, 129];
  const row = (Ks: number, knotSpacing: 'even' | 'graded'): Rows[number] => [
    `Ks = ${Ks}, ${knotSpacing}`,
    ...misfits(
      exactRates('monod', { m: 1.6, Ks }, 25),
      { knotSpacing },
      counts.map((count) => [SATURATING, count]),
    ).map(rmsr),
  ];
  return [['Knots', ...counts], row(3, 'even'), row(3, 'graded'), row(0.3, 'even'), row(0.3, 'graded')];
}

function summary(law: string, runs: number[][]): Rows[number] {
  const means = runs[0].map((_, i) => mean(runs.map((run) => run[i])).toFixed(3));
  return [
    law,
    ...means,
    `${runs.filter(([monod, tessier]) => monod < tessier).length}`,
    `${runs.filter(([monod, tessier, spline]) => spline <= Math.min(monod, tessier)).length}`,
  ];
}

export function noisyFits2017(): Rows {
  const candidates: Candidate[] = [...LIBRARY, [SATURATING, 17], [PEAKED, 17]];
  const rows = PAPER_LAWS.map((law) =>
    summary(
      law,
      seeds(RUNS).map((seed) => misfits(paperTest(law, seed), PAPER_SETTINGS, candidates)),
    ),
  );
  return [
    ['True law', 'Monod', 'Tessier', 'SCS2', 'SCS3', `Monod beats Tessier, of ${RUNS}`, `SCS2 beats both, of ${RUNS}`],
    ...rows,
  ];
}

export function noisyFits2016(): Rows {
  const sigma = { S: 0.5, P: 0.5 };
  const settings: KineticsSettings = { fixed: { S0: 25, P0: 0 }, sigma, knotSpacing: 'even', sMax: 26 };
  const test = (law: string, seed: number): Experiment =>
    simulateBatch({
      law,
      grows: false,
      parameters: PARAMETERS_2016,
      times: evenGrid(0, 4, 97),
      timeUnit: 'h',
      sigma,
      seed,
    });
  const rows = SATURATING_LAWS.map((law) =>
    summary(
      law,
      seeds(RUNS).map((seed) => misfits(test(law, seed), settings, [...LIBRARY, [SATURATING, 6]])),
    ),
  );
  return [
    ['True law', 'Monod', 'Tessier', '6 knots', `Monod beats Tessier, of ${RUNS}`, `Spline beats both, of ${RUNS}`],
    ...rows,
  ];
}

export function validation2017(): Rows {
  const rows = SATURATING_LAWS.map((law) => {
    const truth = paperTest(law, 0, { parameters: { S0: 15, X0: 3 }, sigma: { S: 0, P: 0, X: 0 } });
    const runs = seeds(RUNS).map((seed) => {
      const settings = { ...PAPER_SETTINGS, models: ['monod', 'tessier', SATURATING], quick: true };
      const { ranking, validation } = analyseKinetics({
        experiments: [paperTest(law, seed)],
        settings,
        validation: [truth],
      });
      return [ranking.find((model) => model !== SATURATING), SATURATING].map(
        (model) => validation?.scores.find((score) => score.model === model)?.wrmsr ?? NaN,
      );
    });
    const worst = Math.max(...runs.flat()).toFixed(2);
    return [
      law,
      ...[0, 1].map((i) => mean(runs.map((run) => run[i])).toFixed(3)),
      runs.filter(([library, spline]) => spline < library).length,
      worst,
    ];
  });
  return [
    ['True law', 'Best of Monod and Tessier', 'SCS2', `SCS2 is better, of ${RUNS}`, 'Worst of all runs'],
    ...rows,
  ];
}
