import { test } from 'vitest';
import { expectWithin } from '../../../support/analyses';
import { described, labSheet } from '../../../support/lab-sheet';

test('theta is that of the rate for each gram, where the bottles hold different solids', async () => {
  const solids = [3.4, 3.4, 3.4, 2.1, 2.1, 2.1];
  const columns = { 'Rate (mg N/L/h)': (celsius, i) => 2 * solids[i] * 1.08 ** (celsius - 20), 'MLVSS (g/L)': solids };
  const { keys } = await described('temperature', labSheet([10, 14, 18, 22, 26, 30], columns, 'Temperature (°C)'));
  expectWithin(keys.theta.value, 1.08, 0.003);
});

test('an abiotic control is subtracted from the rate in its row', async () => {
  const columns = {
    'OUR (mg/L/h)': (dose) => 36 / (1 + dose / 15) + dose / 3,
    'Abiotic OUR (mg/L/h)': (dose) => dose / 3,
  };
  const { keys } = await described('toxicity', labSheet([0, 0, 2, 5, 10, 20, 40, 80], columns, 'Dose (mg/L)'));
  expectWithin(keys.ec50.value, 15, 0.08);
});
