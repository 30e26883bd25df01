import { expect, test } from 'vitest';
import { expectWithin } from '../../support/analyses';
import { described, labSheet, NH4 } from '../../support/lab-sheet';

const levels = (minutes) => minutes.map((t) => 28 - 0.12 * t);
const MINUTES = [0, 15, 30, 45, 60, 75, 90, 105];

test('a timer that starts again makes two runs, and rows out of order are sorted', async () => {
  const reset = await described('fit', labSheet([0, 15, 30, 45, 60, 15, 30, 45], { [NH4]: levels(MINUTES) }));
  expect(reset.result.activities.map(({ rate }) => +rate.value.toFixed(6))).toEqual([0.12, 0.12]);
  const late = [0, 30, 60, 90, 15, 45, 75];
  expect((await described('fit', labSheet(late, { [NH4]: levels(late) }))).result.activities).toHaveLength(1);
});

test('the actual time is the clock, and not the planned one', async () => {
  const actual = MINUTES.map((t) => 1.3 * t);
  const sheet = labSheet(MINUTES, { 'Time actual (min)': actual, [NH4]: levels(actual) }, 'Time planned (min)');
  const { result, keys } = await described('fit', sheet);
  expect(result.activities).toHaveLength(1);
  expectWithin(keys.activity.value, 0.12, 1e-9);
});

test('a twelve-hour clock passes one o’clock', async () => {
  const times = ['11:45', '12:00', '12:15', '12:30', '12:45', '1:00', '1:15', '1:30'];
  expectWithin(
    (await described('fit', labSheet(times, { [NH4]: levels(MINUTES) }, 'Time'))).keys.activity.value,
    7.2,
    1e-9,
  );
});
