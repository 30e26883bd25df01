import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { analyseCone } from '../../core/analyses/cone/analyse-cone';
import { designDoses } from '../../core/analyses/dose-design/design-doses';
import { paperTest } from '../batch-cases';
import { conePoints } from '../cone-cases';
import type { Rows } from '../tables';
import { seconds, verdict } from '../timing';

/** Each file of measurements has a process to itself, so nothing is compiled yet, as in a window's first analysis. */
export function steps(): Rows {
  const began = performance.now();
  let firstFits = NaN;
  analyseKinetics({ experiments: [paperTest('haldane', 1)], settings: {}, plots: true }, ({ partial }) => {
    if (partial && Number.isNaN(firstFits)) firstFits = (performance.now() - began) / 1000;
  });
  const grid = seconds(() =>
    designDoses({
      biomass: 4000,
      fractions: [
        { mu: 5e-4, K: 1, yield: 0.67 },
        { mu: 1e-4, K: 0.2, yield: 0.67 },
      ],
    }),
  );
  const experiments = [conePoints('haldane')];
  const cone = seconds(() => analyseCone({ experiments, settings: { starts: 1 } }));
  const rows: [label: string, time: number, target: number][] = [
    ['First fits of a 49-sample test', firstFits, 0.5],
    ['A 10 by 10 dose design', grid, 1],
    ['One start of the general cone on 2,160 points, with its distances', cone, 1],
  ];
  return [
    ['Step, cold', 'Time', 'Target'],
    ...rows.map(([label, time, target]) => [
      label,
      `${time.toFixed(2)} s`,
      `under ${target} s: ${verdict(time < target)}`,
    ]),
  ];
}
