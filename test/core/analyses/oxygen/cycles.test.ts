import { describe, expect, test } from 'vitest';
import { airOnOffCase } from '../../../../bench/oxygen-cases';
import { expectWithin, read } from '../../../support/analyses';
import { betweenSetPoints, DOSED, holds, logOf, oxygen, run } from './logs';

describe('a dose between set points', () => {
  const log = betweenSetPoints(DOSED);

  test('gives each rate, the endogenous level, the extra oxygen and the COD', () => {
    const { cycles, keys, headline } = run(log, { sludge: 2, dilution: 3, yield: 0.6, temperature: 15 });
    for (const { from, to, our, used } of cycles.filter(({ from, to }) => to < 40 || from > 40)) {
      expect(used).toBe(true);
      expectWithin(our, DOSED((from + to) / 2), 0.02);
    }
    expectWithin(keys.endogenousOur.value, 0.2, 0.005);
    expectWithin(keys.specificEndogenousOur.value, 6, 0.005);
    expectWithin(keys.endogenousOur.factorTo20C, 1.072 ** 5, 1e-9);
    expectWithin(keys.oxygenDemand.value, 24, 0.03);
    expect(holds(keys.oxygenDemand, 24)).toBe(true);
    expectWithin(keys.readilyBiodegradableCod.value, (keys.oxygenDemand.value * 3) / 0.4, 1e-9);
    expect(headline).toMatch(/readily biodegradable COD is 1[78]\d.* mg COD\/L/);
  });

  test('a known dose gives the yield, unless it is less than the oxygen used', () => {
    const { keys } = run(log, { dose: 80 });
    expect(holds(keys.yield, 0.7)).toBe(true);
    expect(keys.readilyBiodegradableCod).toBeUndefined();
    expect(run(log, { dose: 10 }).keys.yield).toMatchObject({
      value: null,
      withheld: expect.stringMatching(/More oxygen/),
    });
  });

  test('a click on a rate excludes its cycle, and another restores it', () => {
    const toggleOf = (result, label) =>
      oxygen
        .sections(result)[0]
        .blocks.find(({ figure }) => figure?.id === 'rates')
        .figure.layers.find((layer) => layer.label === label).toggles;
    const { setting, values } = toggleOf(run(log), 'Used');
    const without = run(log, { [setting]: [values[2], 99] });
    expect(without.cycles[2]).toMatchObject({ used: false, reason: 'excluded by hand' });
    expect(toggleOf(without, 'Excluded')).toEqual({ setting, values: [3] });
    expect(without.warnings.join()).toMatch(/cycle 3 was excluded by hand.*cycle 99 was asked for/);
  });

  test('a dose after some cycles at rest is found, or can be stated', () => {
    const late = betweenSetPoints((time) => (time < 35 ? 0.2 : DOSED(time - 35)), { until: 190 });
    expect(holds(run(late).keys.oxygenDemand, 24)).toBe(true);
    expect(holds(run(late, { dosedAt: 35 }).keys.oxygenDemand, 24)).toBe(true);
    expect(() => run(late, { dosedAt: 500 })).toThrow(/no cycle follows the dose/);
  });
});

test.each([
  ['stops on the plateau', () => 0.8, /does not clearly rise/],
  ['stops on the way down', (time) => 0.2 + 0.6 * Math.exp(-time / 90), /not settled/],
  ['stops on a second plateau', (time) => (time < 30 ? 0.2 : time < 60 ? 0.8 : 0.4), /some substrate is left/],
])('a log that %s gives rates but no endogenous level and no demand', (_, uptake, reason) => {
  const { keys } = run(betweenSetPoints(uptake));
  expect(keys.our.value).toBeGreaterThan(0.2);
  for (const name of ['endogenousOur', 'oxygenDemand', 'readilyBiodegradableCod'])
    expect(keys[name]).toMatchObject({ value: null, withheld: expect.stringMatching(reason) });
});

test('a stated endogenous rate, per hour, bounds the demand of a log that stops early', () => {
  const { oxygenDemand } = run(betweenSetPoints(DOSED, { until: 30 }), { endogenous: 12 }).keys;
  expect(oxygenDemand.value).toBeNull();
  expectWithin(oxygenDemand.interval[0], 17, 0.1);
});

test('two doses give their extra oxygen together, but no COD', () => {
  const { keys } = run(betweenSetPoints((time) => DOSED(time % 100), { until: 199 }));
  expect(holds(keys.oxygenDemand, 48)).toBe(true);
  expect(keys.readilyBiodegradableCod.withheld).toMatch(/more than once/);
});

test('on a timer, the level spells and the oxygen-limited readings are dropped', () => {
  const log = logOf((time, level) => (time % 40 < 20 ? 0.8 * (9 - level) : 0) - (0.6 * level) / (0.05 + level), {
    until: 200,
  });
  const { cycles } = run(log);
  expect(cycles).toHaveLength(5);
  for (const { from, our, oxygen: levels } of cycles) {
    expect(from % 40).toBeGreaterThan(20);
    expect(levels[1]).toBeGreaterThan(1.95);
    expectWithin(our, 0.594, 0.005);
  }
});

test('cycles that all lie below 2 mg/L are set aside until a lower limit is given', () => {
  const log = betweenSetPoints(() => 0.3, { until: 30 }, [0.8, 1.9]);
  const { keys, warnings } = run(log);
  expect(keys.our.value).toBeNull();
  expect(warnings.join()).toMatch(/oxygen is too low.*--lowest-oxygen/);
  expectWithin(run(log, { lowestOxygen: 0.5 }).keys.our.value, 0.3, 0.01);
});

test.each([
  ['read by hand once a minute', { every: 1, noise: 0.03 }],
  ['without noise', { noise: 0 }],
])('a log %s gives its rate', (_, options) => {
  const { cycles, keys } = run(betweenSetPoints(() => 0.45, { until: 60, ...options }));
  // Each cycle falls for 6.7 minutes and rises for 0.9.
  expect(cycles).toHaveLength(8);
  expectWithin(keys.our.value, 0.45, 0.03);
});

test('a cycle in which the stirring stopped is set aside with its reason, and can be restored', () => {
  const log = betweenSetPoints((time) => (time > 22.5 && time < 25.5 ? 0 : 0.4), { until: 90 });
  const { cycles, keys, warnings } = run(log);
  expect(cycles.flatMap(({ used }, i) => (used ? [] : [i + 1]))).toEqual([3]);
  expect(warnings.join()).toMatch(/cycle 3 was set aside, because the fall is not steady/);
  expectWithin(keys.our.value, 0.4, 0.005);
  expect(run(log, { restoredCycles: [3] }).cycles[2].used).toBe(true);
});

test('stuck, impossible and missing readings are left out, noted and marked', () => {
  const log = betweenSetPoints(() => 0.2, { until: 100 });
  const { DO } = log.values;
  DO.fill(DO[50], 50, 80).fill(99, 220, 223).fill(NaN, 400, 420).fill(0, 560, 561);
  const result = run(log);
  expect(result.leftOut.map(({ kind }) => kind)).toEqual(['stuck', 'impossible', 'gap', 'spike']);
  expect(result.warnings.join()).toMatch(/stuck.*water cannot have.*jumped.*no readings from 39.9 to 42 min/);
  for (const { our } of result.cycles) expectWithin(our, 0.2, 0.02);
  const { layers } = oxygen.sections(result)[0].blocks.find(({ figure }) => figure?.id === 'log').figure;
  expect(layers.filter(({ kind }) => kind === 'span' || kind === 'rule')).toHaveLength(4);
});

test.each([
  ['Air', (isOn) => (isOn ? 'on' : 'OFF')],
  ['Valve closed', (isOn) => (isOn ? 0 : 1)],
  ['Blower (%)', (isOn) => (isOn ? 80 : 0)],
])('the column "%s" tells when the air was off', async (header, cell) => {
  const isOn = (time) => time % 10 >= 3;
  const { time, values } = logOf((moment, level) => (isOn(moment) ? 0.5 * (9 - level) : 0) - 0.3, {
    until: 50,
    start: 8.4,
  });
  const rows = [...time].map((moment, i) => `${moment.toFixed(1)},${values.DO[i]},${cell(isOn(moment))}`);
  const { experiments } = await read([`Time (min),DO (mg/L),${header}`, ...rows].join('\n'), {}, 'oxygen');
  const { usedValve, cycles, keys } = run(experiments);
  expect([usedValve, cycles.length]).toEqual([true, 5]);
  expectWithin(keys.our.value, 0.3, 0.02);
});

test('µmol/L stays in the key results, and is quoted in mg', () => {
  const log = betweenSetPoints(DOSED);
  const { keys } = run({
    ...log,
    values: { DO: log.values.DO.map((level) => level / 0.032) },
    units: { DO: 'µmol/L' },
  });
  expectWithin(keys.endogenousOur.value, 0.2 / 0.032, 0.01);
  expectWithin(keys.endogenousOur.value * keys.endogenousOur.shown.factor, 12, 0.01);
  expect(keys.endogenousOur.shown.unit).toBe('mg O2/(L·h)');
});

test('varied logs have their cycles found, and intervals that hold the true rates', () => {
  const covered = [2001, 2002, 2003, 2004, 2005, 2006].flatMap((seed) => {
    const { experiment, spells, meanRate } = airOnOffCase(seed);
    const { cycles } = run(experiment);
    expectWithin(cycles.length, spells.length, 0.02);
    return cycles.filter(({ used }) => used).map((cycle) => holds(cycle, meanRate(cycle.from, cycle.to)));
  });
  expect(covered.filter(Boolean).length / covered.length).toBeGreaterThan(0.9);
});
