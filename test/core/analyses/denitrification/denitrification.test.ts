import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rungeKutta, uptakeCase } from '../../../../bench/nitrogen-cases';
import { denitrification } from '../../../../core/analyses/denitrification';
import { attempt } from '../../../../core/input/input-error';
import { evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin, experimentOf, read } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { expectCovers, plantFile, recognised, report, reportOn, tableOf } from '../../../support/nitrogen';

const run = (content, settings?) => reportOn('denitrification', content, settings);
const [NO2, NO3] = ['NO2-N (mg/L)', 'NO3-N (mg/L)'];
const times = [0, 5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 120, 150, 180];
const twoPhases = (t) => 30 - 0.07 * t - 0.23 * Math.min(t, 27);
const COD = (2.86 * 0.23 * 27) / 0.46;

describe.skipIf(!hasShared)('the files in ../shared (skipped when it is absent)', () => {
  test.each(['nitrate-uptake', 'nitrate-only'])('%s gives its truth', async (name) => {
    expect(await recognised(plantFile(name))).toBe('denitrification');
    const { keys } = await run(plantFile(name));
    for (const [key, truth] of Object.entries({ rate1: 0.3, rate2: 0.07, break1: 27, readilyBiodegradableCod: 38.6 }))
      expectCovers(keys[key], truth);
    expect(keys.rate3).toBeUndefined();
  });

  test('six samples with nitrite building up give rates and no affinity', async () => {
    const content = readFileSync(shared('measured', 'denitrification-ethanol.csv'));
    expect(await recognised(content)).toBe('denitrification');
    const { keys } = await run(content, { twoStep: true });
    // From the first and last samples.
    expectCovers(keys.rate1, (1.4346 - 0.195 - 0.6 * 0.8449) / 60);
    expectCovers(keys.nitrateReductionRate, (1.4346 - 0.195) / 60);
    expect([keys.nitrateKs.value, keys.nitriteKs.value]).toEqual([null, null]);
  });

  test('a replicate that disagrees is set aside', async () => {
    const { result } = await run(readFileSync(shared('measured', 'nitrate-replicates.csv')));
    expect(result.uptakes).toHaveLength(3);
    expect(result.setAside).toContainEqual(expect.objectContaining({ test: 'Reg', row: 2, column: 'Nitrate' }));
  });
});

test('exact readings give their rates, break and COD, with nitrite counted at 0.6', async () => {
  const nitrite = (t) => 2 * Math.sin(t / 60);
  const csv = tableOf(times, { [NO3]: (t) => twoPhases(t) - 0.6 * nitrite(t), [NO2]: nitrite }, 0);
  const { keys } = await run(csv, { sludge: 3, yield: 0.6, dilution: 2 });
  const expected = {
    rate1: 0.3,
    rate2: 0.07,
    break1: 27,
    specificRate1: 6,
    readilyBiodegradableCod: (2 * COD * 0.46) / 0.4,
  };
  for (const [name, value] of Object.entries(expected)) expectWithin(keys[name].value, value, 1e-3);
  expect(keys.rate3).toBeUndefined();
});

test.each(['one', 'two', 'three', 'runs-out'])(
  'the phases are counted and covered in a test of the kind "%s"',
  (kind) => {
    const { experiments, settings, truth, phases } = uptakeCase(kind, 1);
    const { keys, result } = report('denitrification', experiments, settings);
    expect(result.uptakes[0].rates).toHaveLength(phases);
    for (const [name, value] of Object.entries(truth)) expectCovers(keys[name], value);
  },
);

test('nitrate that runs out is no break', async () => {
  const { keys, findings } = await run(tableOf(times, { [NO3]: (t) => 20 - 0.3 * t }));
  expectCovers(keys.rate1, 0.3);
  expect(keys.readilyBiodegradableCod).toBeUndefined();
  expect(findings.exhaustion).toContain('gone by 80 min');
});

test.each([
  ['picks up', (t) => 30 - 0.02 * t - 0.1 * Math.max(t - 35, 0)],
  ['falls gradually', (t) => 3 + 27 * Math.exp(-t / 50)],
])('a rate that %s gives no COD', async (how, nitrate) => {
  const { keys, findings } = await run(tableOf(times, { [NO3]: nitrate }));
  expect(keys.readilyBiodegradableCod.value).toBeNull();
  expect(findings.doubt).toContain(how);
});

test('a break set by hand is held, and one without samples is refused', async () => {
  const csv = tableOf(times, { [NO3]: twoPhases });
  const { keys, result, findings } = await run(csv, { breaks: [35] });
  expect(findings.breaks).toMatch(/clearly better with a break at 2[67]/);
  expect(keys.break1).toMatchObject({ value: 35, interval: [35, 35] });
  expect(keys.rate1.value).toBeLessThan(0.28);
  const { layers } = denitrification.sections(result)[0].blocks[0].figure;
  expect(layers.at(-1).moves).toEqual({ setting: 'breaks', values: [35], index: 0 });
  await expect(run(csv, { breaks: [170] })).rejects.toThrow(/every phase needs two samples/);
  await expect(run(csv, { breaks: [30], phases: 3 })).rejects.toThrow(/3 phases cannot have 1 break/);
});

test('a COD from molar readings is in mg/L, and one without a unit is withheld', async () => {
  expectCovers(
    (await run(tableOf(times, { 'NO3 (mM)': (t) => twoPhases(t) / 14.007 }, 0.005))).keys.readilyBiodegradableCod,
    COD,
  );
  expect((await run(tableOf(times, { NO3: twoPhases }))).keys.readilyBiodegradableCod.value).toBeNull();
});

test('two steps are offered where nitrite builds up, and give each rate', async () => {
  const clock = evenGrid(0, 200, 21);
  const slopes = (_, [a, b]) => [(-0.25 * a) / (0.8 + a), (0.25 * a) / (0.8 + a) - (0.14 * b) / (0.6 + b)];
  const states = rungeKutta(slopes, [25, 0], clock, 0.1);
  const csv = tableOf(clock, { [NO3]: (t) => states[t / 10][0], [NO2]: (t) => states[t / 10][1] }, 0.1);
  const [{ settings }] = denitrification.inspect((await read(csv, {}, 'denitrification')).experiments, {}).proposals;
  const { keys } = await run(csv, { ...settings, models: ['monod'] });
  expectCovers(keys.nitrateReductionRate, 0.25);
  expectCovers(keys.nitriteReductionRate, 0.14);
});

test('a file in which nothing is denitrified says so', async () => {
  const csv = tableOf(times, { [NO3]: () => 25 });
  expect(await recognised(csv)).toBe('denitrification');
  const { keys, findings } = await run(csv);
  expect(findings.recommendation).toMatch(/^Nothing is denitrified/);
  expect(keys.rate1.value).toBeNull();
});

test('any table gives a report without NaN, or a refusal', () => {
  const rows = fc.array(fc.tuple(fc.nat(12), fc.nat(40), fc.nat(5)), { minLength: 3, maxLength: 14 });
  const property = fc.property(rows, fc.boolean(), (table, falls) => {
    const column = (i) => table.map((row) => row[i]);
    const values = { NO3: falls ? column(1).toSorted((a, b) => b - a) : column(1), NO2: column(2) };
    const experiment = experimentOf(
      column(0).toSorted((a, b) => a - b),
      values,
      { units: { NO3: 'mg/L', NO2: 'mg/L' } },
    );
    attempt(() => report('denitrification', [experiment], { sludge: 3 }));
  });
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) });
});
