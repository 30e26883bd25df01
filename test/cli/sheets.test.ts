import { expect, test } from 'vitest';
import { FORMATS } from '../core/data/formats/workbooks';
import { expectWithin } from '../support/analyses';
import { rateshape, rateshapeJson, scratchFile } from '../support/files';
import { SEVEN } from '../support/sheet-text';

const run = (celsius, sludge) => ({
  name: `${celsius} °C`,
  rows: [
    ['MLVSS (g/L)', sludge],
    [],
    ['Time (min)', 'NH4-N (mg/L)'],
    ...SEVEN.map((t, i) => [t, 30 - 0.04 * sludge * 1.09 ** (celsius - 20) * t + 0.05 * Math.sin(i * i)]),
  ],
});
const book = () =>
  scratchFile(
    'runs.xlsx',
    FORMATS.xlsx({ name: 'Notes', rows: [['Tank 2']] }, run(10, 3), run(15, 2), run(20, 3), run(25, 2)),
  );

test('a sheet for each temperature gives theta, with each sheet’s own sludge', () => {
  const { analysis, keyResults, slopes, warnings } = rateshapeJson('analyse', book(), '--all-sheets');
  expect([analysis, slopes.map((own) => own.test)]).toEqual(['temperature', ['10 °C', '15 °C', '20 °C', '25 °C']]);
  expectWithin(keyResults.theta.value, 1.09, 0.002);
  expect(warnings.join()).toMatch(/not read.*"Notes"/);
});

test('each sheet by itself has its own facts', () => {
  const { stdout } = rateshape('analyse', book(), '--all-sheets', '--each-test', '--quick', '--json');
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(results).toHaveLength(4);
  results.forEach(({ keyResults }, i) =>
    expectWithin(keyResults.specificActivity.value, 2.4 * 1.09 ** (5 * i - 10), 0.02),
  );
});
