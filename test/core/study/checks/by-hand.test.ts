import { expect, test } from 'vitest';
import { analysed } from '../../../support/jobs';
import { labSheet, NH4, NO3 } from '../../../support/sheet-text';

const TIMES = [0, 5, 10, 15, 20, 30, 40, 50, 60, 80, 100, 120, 150, 180];
const twoRates = (t) => 30 - 0.3 * Math.min(t, 40) - 0.08 * Math.max(t - 40, 0);
const resultOf = async (kind, column, settings) =>
  (await analysed(kind, labSheet(TIMES, { [column]: twoRates }), settings)).outcome.result;

test.each([
  ['denitrification', NO3, { breaks: [] }],
  ['denitrification', NO3, { breaks: [100] }],
  ['fit', NH4, { activityWindow: [10, 120] }],
])('%s warns when a stretch set by hand straddles a break: %s %j', async (kind, column, settings) => {
  const { warnings } = await resultOf(kind, column, settings);
  expect(warnings.join()).toMatch(/set by hand, and the rate changes within it, near (39|4\d) min/);
});

test('a break that parts one rate in two raises no doubt, and the first phase still leads', async () => {
  const { warnings, activities, uptakes } = await resultOf('denitrification', NO3, { breaks: [20, 40] });
  expect(warnings).toEqual([]);
  expect(uptakes[0].doubt).toBeUndefined();
  expect(activities[0]).toMatchObject({ from: 0, to: 20 });
});

test('a stretch chosen for the activity leaves the phases of a nitrate uptake test alone', async () => {
  const { uptakes } = await resultOf('denitrification', NO3, { activityWindow: [5, 30] });
  expect(uptakes[0].breaks.map(({ value }) => Math.round(value / 5) * 5)).toEqual([40]);
});
