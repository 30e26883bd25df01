import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cvxpyConstraint, jumpConstraint } from '../../../core/analyses/cone/constraint-code';
import { allowedRate } from '../../../core/analyses/cone/cone';
import { analysisById } from '../../../core/analyses/list';
import { simulatedCsv } from '../../../core/analyses/simulated-csv';
import { bounded } from '../../../core/inference/quantity';
import { parseTypedList } from '../../../core/input/parse-typed-text';
import { evenGrid } from '../../../core/numerics/vectors';
import { keyResultsFrom } from '../../../core/project/linked-tests';
import { buildReport } from '../../../core/project/outcome-report';
import { keyResult } from '../../../core/report/key-results';
import { plainText } from '../../../core/report/plain-text';
import { expectWithin } from '../../support/analyses';
import { hasShared, shared } from '../../support/files';
import { analysed, analysedUnaided } from '../../support/jobs';

function reported(outcome) {
  return { ...outcome, keys: keyResultsFrom(outcome), text: plainText(buildReport(outcome).sections) };
}
const read = async (name, flags = {}, choices = {}, folder = 'tests') =>
  reported(await analysedUnaided(readFileSync(shared('trials', folder, `${name}.csv`)), flags, choices));
const expectCovers = ({ interval: [lower, upper] }, truth) =>
  expect([lower <= truth, truth <= upper], `${lower} to ${upper} against ${truth}`).toEqual([true, true]);

test.each([
  [undefined, [-99, -100, -97], null],
  [undefined, [-0.2, -1, 0.6], 0],
  ['loss', [163, 158, 168], null],
  ['loss', [103, 96, 110], 100],
  ['loss', [-20, -30, -10], -20],
  ['share', [1.4, 1.2, 1.6], null],
  ['difference', [-7, -8, -6], -7],
])('a key result of type %s at %j has the value %s', (type, [value, ...interval], given) => {
  const key = keyResult(bounded(value, interval, true), { label: 'It', unit: '', type });
  expect([key.value, key.rule]).toEqual([given, given === null ? 'impossible-value' : undefined]);
});

test('a list may be typed with commas alone, unless it could be one number', () => {
  expect(['20,40,80', '20, 40', '2,5; 7,5', '0.5,1.5', '0,67'].map(parseTypedList)).toEqual([
    [20, 40, 80],
    [20, 40],
    [2.5, 7.5],
    [0.5, 1.5],
    [0.67],
  ]);
  expect(() => parseTypedList('20,40')).toThrow('Write 20.40, or 20; 40.');
});

test('a gas curve with a lag gets its ultimate value and its highest rate', async () => {
  const gompertz = (hours) => 170 * Math.exp(-Math.exp((Math.E * 5.4 * (7 - hours)) / 170 + 1));
  const rows = [0, 4, 8, 12, 24, 28, 32, 36, 48, 56, 72, 96].map(
    (own, i) => `${own},${(gompertz(own) * (1 + 0.005 * Math.sin(i * i))).toFixed(1)}`,
  );
  const { keys } = reported(await analysedUnaided(['Time (h),Methane (mL)', ...rows].join('\n')));
  for (const [name, truth] of Object.entries({ ultimateProduct: 170, maxRate: 5.4, lag: 7 })) {
    expectWithin(keys[name].value, truth, 0.03);
    expectCovers(keys[name], truth);
  }
});

test('a break within a stretch that was set by hand, and a saturation that nothing needs, are named', async () => {
  const text = [
    'Time (min),NH4-N (mg/L)',
    ...evenGrid(0, 120, 9).map((time, i) => `${time},${30 - 0.1 * time + 0.1 * Math.sin(i * i)}`),
  ].join('\n');
  const { outcome } = await analysed(
    'fit',
    text,
    { quick: true, models: ['monod'], activityWindow: [15, 90], breaks: [45] },
    { saturation: 9 },
  );
  expect(outcome.result.warnings.join(' ')).toMatch(
    /the break at 45 lies within .* not used[^]*The saturation was not used/,
  );
});

test('a cone says where it allows growth and its worst error there, and its code has those bounds', async () => {
  const rows = evenGrid(10, 350, 8).flatMap((X) =>
    evenGrid(0, 20, 21).map((root) => [root ** 2, X, (0.25 * X * root ** 2) / (15 + root ** 2)]),
  );
  const { result, text } = reported((await analysed('cone', ['S,X,rate', ...rows].join('\n'), { starts: 3 })).outcome);
  const cone = Float64Array.from([...result.A.flatMap((row, i) => [...row, result.b[i]]), ...result.c, result.d]);
  const [least] = result.feasible.S;
  const allowed = rows.filter(([S]) => S >= least).map(([S, X, rate]) => [allowedRate(cone, S, X), rate]);
  expect(Math.min(...allowed.map(([own]) => own))).toBeGreaterThanOrEqual(0);
  expect(result.worstError).toBeCloseTo(Math.max(...allowed.map(([own, rate]) => Math.abs(own - rate))), 9);
  expect(evenGrid(10, 350, 21).some((X) => !(allowedRate(cone, 0.5 * least, X) >= 0))).toBe(true);
  expect(text).toContain('at worst off by');
  expect(cvxpyConstraint(result)).toContain(`z[0] >= ${least}, z[0] <= 400`);
  expect(jumpConstraint(result)).toContain(`${least} <= z[1] <= 400`);
});

test('at constant biomass, a cone’s maximum rate is for each gram of sludge', async () => {
  const rows = evenGrid(1, 60, 12).map((S) => [S, 2.5, (40 * S) / (5 + S)]);
  const { outcome } = await analysed('cone', ['S (mg/L),X (g/L),rate (mg/L/h)', ...rows].join('\n'), { form: 'monod' });
  expect(reported(outcome).text).toMatch(/muMax +16(\.0+)? .* mg\/L\/h per g\/L/);
});

test('a design from a respirogram says when its biomass is nominal', async () => {
  const parameters = { biomass: 4000 };
  const { name, outcome } = await analysed(
    'respirogram',
    simulatedCsv({ kind: 'respirogram', structure: 'double-monod', parameters: {}, sigma: {}, seed: 1 }),
    { quick: true },
  );
  const start = (settings) => analysisById('design').followUps[0].start({ name, result: outcome.result, settings });
  expect(start({})).toMatchObject({
    notes: expect.stringContaining('a nominal 1000'),
    settings: { isBiomassNominal: true },
  });
  expect(start(parameters).notes).not.toContain('nominal');
});

describe.skipIf(!hasShared)('simulated tests that once gave numbers which cannot be right', () => {
  test('a standard transfer rate is at 1 atm', async () =>
    expectWithin(
      (await read('reaeration-at-altitude', { '--tank-volume': ['250'] })).keys.standardOxygenTransferRate.value,
      27.2,
      0.01,
    ));

  test.each([
    ['reaeration-stops-at-six', {}, { saturation: 9 }],
    ['reaeration-stops-at-six', { '--probe-lag': ['8'] }, { saturation: 9 }],
    ['reaeration-probe-lag', { '--probe-lag': ['4'] }, {}],
  ])('%s gives its kLa with %j %j', async (...given) => {
    const { kLa } = (await read(...given)).keys;
    expectWithin(kLa.value, 110 / 3600, 0.05);
    expectCovers(kLa, 110 / 3600);
  });

  test('a first uptake is the first', async () => {
    const { specificUptakeRate } = (await read('phosphorus-curving-uptake')).keys;
    expectWithin(specificUptakeRate.value, 9, 0.05);
    expectCovers(specificUptakeRate, 9);
  });

  test.each(['release-over-by-first-sample', 'phosphorus-three'])('%s gives only a least rate', async (name) => {
    const { keys, text } = await read(name);
    expect([keys.releaseRate.interval[1], keys.uptakeRate.interval[1]]).toEqual([null, null]);
    expect(text).toMatch(/at least[^]*Sample sooner/);
  });

  test('a demand from dissolved oxygen allows for its kLa, which is shown', async () => {
    const { keys } = await read('respirogram-from-oxygen');
    expectCovers(keys.oxygenDemand, 11.55);
    expect(keys.kLa.value).toBeGreaterThan(0);
  });

  test('a jump on warming is no gas', async () => {
    const { keys } = await read('gas-with-a-jump');
    expectWithin(keys.ultimateProduct.value, 300, 0.01);
    expectWithin(keys.rateConstant.value, 0.2, 0.02);
    expectCovers(keys.jump, 45);
  });

  test.each([
    ['toxicity-offset', ['inhibition', 'ec50']],
    ['cod-removal-offset', ['residual', 'timeToTarget']],
    ['gas-equal', ['ultimateProduct']],
  ])('%s withholds %j', async (name, withheld) => {
    const { keys } = await read(name);
    expect(withheld.map((own) => keys[own].value)).toEqual(withheld.map(() => null));
  });

  test('a theta that is not determined is not said to hold', async () =>
    expect((await read('theta-holds-yet-undetermined')).text).not.toContain('One theta holds'));
});

describe('simulated tests that went a little wrong', () => {
  const from = async (header, times, curve, flags = {}) =>
    reported(await analysedUnaided(Buffer.from([header, ...times.map((t) => `${t},${curve(t)}`)].join('\n')), flags));

  test('a first rate that has fallen by the third sample is a lower bound', async () => {
    const phosphate = (t) => (t <= 120 ? 35 - 30 * Math.exp(-t / 60) : 30.9 * Math.exp((120 - t) / 40)).toFixed(1);
    const { keys, text } = await from('Time (min),PO4-P (mg/L)', [0, 30, 60, 120, 150, 180, 240], phosphate);
    expect([keys.releaseRate.interval[1], keys.uptakeRate.interval[1]]).toEqual([null, null]);
    expect(text).toContain('at least');
  });

  test('a gas counter that was reset goes on from where it stood', async () => {
    const gas = (t) => 400 * -Math.expm1(-0.12 * t);
    const shown = (t) => (gas(t) - (t > 9 ? gas(9) : 0)).toFixed(1);
    const { keys, result } = await from('Time (d),Methane (mL)', [...evenGrid(0, 30, 31)], shown);
    expectCovers(keys.ultimateProduct, 400);
    expect(result.warnings.join()).toContain('counter is reset');
  });

  test('a stated theta takes kLa to 20 °C', async () => {
    const oxygen = (t) => (10 * -Math.expm1(-0.2 * t) + 0.01 * Math.sin(997 * t)).toFixed(3);
    const { keys } = await from('Time (min),DO (mg/L)', [...evenGrid(0, 30, 61)], oxygen, {
      '--theta': ['1.02'],
      '--temperature': ['10'],
    });
    expect(keys.kLaAt20C.value / keys.kLa.value).toBeCloseTo(1.02 ** 10, 6);
  });

  test('a cone multiplies a specific growth rate by the biomass', async () => {
    const rows = [10, 30, 80, 200].flatMap((S) => [500, 1000, 2000].map((X) => [S, X, (4 * S) / (0.05 * X + S)]));
    const text = ['S (mg/L),X (mg/L),mu (1/d)', ...rows].join('\n');
    const { result } = (await analysed('cone', text, { form: 'contois' })).outcome;
    expect(result.parameters.muMax.value).toBeCloseTo(4, 2);
    expect(result.units.rate).toBe('mg/L/d');
  });

  test('a stated kLa that the recovery refutes is named', async () => {
    const oxygen = (t) => 8 - 3 * (Math.exp(-0.25 * Math.max(t - 25, 0)) - Math.exp(-0.25 * Math.max(t - 5, 0)));
    const logged = (t) => (oxygen(t) + 0.01 * Math.sin(997 * t)).toFixed(3);
    const warningsAt = async (hourlyKla) =>
      (
        await from('Time (min),DO (mg/L)', [...evenGrid(0, 55, 331)], logged, { '--hourly-kla': [String(hourlyKla)] })
      ).result.warnings.join();
    expect(await warningsAt(7.5)).toMatch('kLa 2 times the one stated');
    expect(await warningsAt(15)).not.toContain('the one stated');
  });
});
