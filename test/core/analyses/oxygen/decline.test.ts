import { expect, test } from 'vitest';
import { expectWithin, read } from '../../../support/analyses';
import { holds, logOf, run } from './logs';

const monod = (rate, half) => (_, level) => (-rate * level) / (half + level);

/** The log as a first-order probe with an offset would read it. */
function throughProbe(log, lagMinutes, offset) {
  let reading = log.values.DO[0];
  const pace = 1 - Math.exp(-log.time[1] / lagMinutes);
  return { ...log, values: { DO: log.values.DO.map((level) => (reading += (level - reading) * pace) + offset) } };
}

test('a decline to zero gives the maximum, the affinity, the offset and the shares at set points', () => {
  const log = logOf(monod(0.4, 0.6), { until: 30, start: 7 });
  const { keys, affinity } = run({ ...log, values: { DO: log.values.DO.map((level) => level - 0.15) } });
  expect(affinity.model).toBe('monod');
  expect([holds(keys.our, 0.4), holds(keys.oxygenKs, 0.6), holds(affinity.offset, -0.15)]).toEqual([true, true, true]);
  expectWithin(keys.oxygenKs.value, 0.6, 0.05);
  for (const { oxygen, value } of affinity.setPoints) expectWithin(value, oxygen / (0.6 + oxygen), 0.03);
  expect(affinity.fits.map(({ model }) => model)).toContain('spline:increasing-concave');
});

test('a meter that shows nothing below zero still gives the affinity', () => {
  const log = logOf(monod(0.3, 0.7), { until: 45, start: 7 });
  const { oxygenKs } = run({ ...log, values: { DO: log.values.DO.map((level) => Math.max(level - 0.05, 0)) } }).keys;
  expect(holds(oxygenKs, 0.7)).toBe(true);
  expectWithin(oxygenKs.value, 0.7, 0.1);
});

test('a slow probe is warned of, and its stated time constant is allowed for', () => {
  const log = throughProbe(logOf(monod(1, 0.3), { until: 12, every: 0.02, start: 7, noise: 0.002 }), 0.4, 0.05);
  expect(run(log).warnings.join()).toMatch(/probe may be too slow.*--probe-lag/);
  expectWithin(run(log, { probeLag: 24 }).keys.oxygenKs.value, 0.3, 0.08);
});

test('a decline that stays high gives its slope and no affinity, whatever comes before and after it', () => {
  const change = (time, level) => (time < 5 || time > 17 ? 0.8 * (9 - level) : 0) - 0.4;
  const { log, keys, cycles } = run(logOf(change, { until: 30, start: 8.5 }));
  expect([log, cycles.length]).toEqual(['decline', 1]);
  expectWithin(keys.our.value, 0.4, 0.005);
  expect(keys.oxygenKs).toMatchObject({ value: null, withheld: expect.stringMatching(/never ran low/) });
});

test('a substrate that runs out on the way down is not taken for a poor affinity', () => {
  const change = (time, level) => (time < 4 ? 1 : 0.2) * monod(1, 0.2)(time, level);
  const { keys, warnings, cycles } = run(logOf(change, { until: 35, start: 8 }));
  expect(keys.oxygenKs).toMatchObject({
    value: null,
    withheld: expect.stringMatching(/oxygen alone does not explain/),
  });
  // The steepest quarter reaches a little past the four fast minutes.
  expect(cycles[0].from).toBeLessThan(1.5);
  expect(keys.our.value).toBeGreaterThan(0.85);
  expect(warnings.join()).toMatch(/not fall in a straight line/);
});

test('vials side by side are several tests, less the blank', async () => {
  const vials = [0.05, 0.03, 0.01].map((rate) =>
    logOf(() => -rate, { until: 60, every: 3, start: 8, name: `${rate}` }),
  );
  const rows = [...vials[0].time].map((time, i) => [time, ...vials.map(({ values }) => values.DO[i])].join());
  const vialsOf = async (header) => (await read([header, ...rows].join('\n'), {}, 'oxygen')).experiments;

  const { keys } = run(await vialsOf('Time (min),DO A (mg/L),DO B (mg/L),Blank'));
  [keys.our, keys.our2, keys.blankOur].forEach(({ value }, i) => expectWithin(value, [0.04, 0.02, 0.01][i], 0.04));

  const wells = await vialsOf('Time (min),A1,A2,A3');
  expectWithin(run(wells).keys.our3.value, 0.01, 0.04);
  expectWithin(run(wells, { blank: ['a3'] }).keys.our.value, 0.04, 0.04);
  expect(run(wells).warnings.join()).toMatch(/taken as dissolved oxygen.*mg\/L was assumed/);
  expect(() => run(wells, { blank: ['B7'] })).toThrow(/no test "B7".*A1, A2, A3/);
});
