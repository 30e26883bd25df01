import { expect, test } from 'vitest';
import { evenGrid } from '../../../../core/numerics/vectors';
import { keyResultsFrom } from '../../../../core/project/linked-tests';
import { expectWithin } from '../../../support/analyses';
import { analysedFiles } from '../../../support/jobs';

/** A pulse of 32 mg/L of oxygen, which is 1 mmol/L. */
async function yieldOf(unit, milligrams, dose) {
  const rows = evenGrid(0, 60, 181).map(
    (t, i) => `${t},${(0.2 + 4 * Math.exp(-t / 8) + 0.004 * Math.sin(12.9 * i * i)) / milligrams}`,
  );
  const outcome = await analysedFiles('respirogram', [[`Time (min),OUR (${unit}/L/min)`, ...rows].join('\n')], {
    doses: [dose],
    quick: true,
  });
  return { ...keyResultsFrom(outcome).Y, warnings: outcome.result.warnings.join() };
}

test('a dose beside molar oxygen gives one yield, whether it is in milligrams or in moles', async () => {
  const [byMass, byMoles] = [await yieldOf('mmol', 32, 96), await yieldOf('mmol', 32, 3)];
  for (const { value } of [byMass, byMoles]) expectWithin(value, 2 / 3, 0.01);
  expect(byMass.warnings).toContain('taken to be in mg COD/L');
  expect(byMoles.warnings).not.toContain('taken to be in mg COD/L');
});

test('a dose far beyond its oxygen demand gives no yield', async () => {
  expect(await yieldOf('mg', 1, 960)).toMatchObject({ value: null, rule: 'dose-unused', limit: 0.9 });
});
