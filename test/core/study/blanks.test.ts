import { expect, test } from 'vitest';
import { keyResultsFrom } from '../../../core/project/linked-tests';
import { analysedFiles } from '../../support/jobs';

const times = [0, 20, 40, 60, 80, 100, 120];
// Neither scatter has a slope of its own.
const SCATTER = [1, -1, 0, 0, 0, -1, 1];
const rows = (name, level, scatter) => times.map((t, i) => `${name},${t},${level(t) + scatter * SCATTER[i]}`);

test.each([
  ['fit', 'rMax'],
  ['fit', 'removalRate'],
  ['nitrification', 'ammoniumOxidationRate'],
])('under %s, the interval of %s holds the blank’s own error', async (kind, name) => {
  const file = [
    'Test,Time (min),NH4-N (mg/L)',
    ...rows('Sludge', (t) => 30 - 0.12 * t, 0.01),
    ...rows('Blank', (t) => 30 - 0.02 * t, 0.4),
  ];
  const { value, interval } = keyResultsFrom(
    await analysedFiles(kind, [file.join('\n')], { ruleOut: ['slow-start', 'growth', 'residual'] }),
  )[name];
  // Student's t for five degrees of freedom, times the standard error of the blank's slope.
  const margin = 2.5706 * Math.sqrt((4 * 0.4 ** 2) / 5 / 11200);
  expect(value).toBeCloseTo(0.1, 3);
  expect((value - interval[0]) / margin).toBeCloseTo(1, 1);
});
