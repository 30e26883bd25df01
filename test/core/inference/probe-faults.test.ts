import { expect, test } from 'vitest';
import { probeFaults, probeSpikes, withoutProbeFaults } from '../../../core/inference/probe-faults';
import { seededRandom } from '../../../core/numerics/random';
import { experimentOf } from '../../support/analyses';

function logOf(reading, { variable = 'DO', unit = 'mg/L', count = 400 } = {}) {
  const random = seededRandom(3);
  const time = Array.from({ length: count }, (_, i) => i);
  return experimentOf(
    time,
    { [variable]: time.map((i) => reading(i, 0.01 * random.normal())) },
    { units: { [variable]: unit } },
  );
}

const falling = (i, noise) => 8 - 0.01 * i + noise;
const held = (value, from, to) => (i, noise) => (i >= from && i <= to ? value : falling(i, noise));
const found = (log) =>
  [...probeFaults(log, 'DO'), ...probeSpikes(log, 'DO')].map(({ kind, from, to }) => [kind, from, to]);

test.each([
  ['a frozen reading', held(7, 100, 160), ['stuck', 100, 160]],
  ['one that stays frozen to the end', held(5, 300, 400), ['stuck', 300, 399]],
  ['zeros while the probe starts', held(0, 0, 9), ['stuck', 0, 9]],
  ['an error code', held(144, 50, 70), ['stuck', 50, 70]],
  ['a bubble', held(10, 50, 51), ['spike', 50, 51]],
])('%s is found', (_, reading, fault) => expect(found(logOf(reading))).toEqual([fault]));

test.each([40, -5])('%d mg/L is impossible in an aerated vessel', (value) =>
  expect(probeFaults(logOf(held(value, 50, 50)), 'DO')).toMatchObject([{ kind: 'impossible', samples: [50] }]),
);

test.each([
  ['rounding to 0.1', (i, noise) => Math.round(10 * falling(i, noise)) / 10],
  ['a logger that writes more often than its probe reads', (i) => 8 - 0.1 * Math.floor(i / 10)],
  [
    'a spell at zero that the air ends',
    (i, noise) => (i < 300 ? Math.max(4 - 0.02 * i + noise, 0) : 8 * (1 - Math.exp((299 - i) / 8)) + noise),
  ],
  ['an exact baseline before a dose', (i) => (i < 100 ? 8 : 6 + 2 * Math.exp((100 - i) / 50))],
  ['pure oxygen', (i, noise) => 30 - 0.03 * i + noise],
  ['a small negative offset', (i, noise) => Math.max(4 - 0.02 * i, 0) - 0.4 + noise],
])('%s is no fault', (_, reading) => expect(found(logOf(reading))).toEqual([]));

test('a substrate that has run out is not stuck, but one that freezes is left out with a note', () => {
  const options = { variable: 'S' };
  expect(
    probeFaults(
      logOf((i, noise) => Math.max(3 - 0.01 * i + noise, 0), options),
      'S',
    ),
  ).toEqual([]);
  const notes = [];
  const { S } = withoutProbeFaults(logOf(held(7, 100, 160), options), 'S', notes).values;
  expect(S.filter(Number.isNaN)).toHaveLength(61);
  expect(notes).toEqual([
    'test: the probe was stuck, at 7 mg/L from 100 to 160 h (rows 102 to 162). Those readings were left out.',
  ]);
});
