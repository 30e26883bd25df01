import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { activityCase, growthCase } from '../../../../bench/nitrogen-cases';
import { simulatedCsv } from '../../../../core/analyses/simulated-csv';
import { attempt } from '../../../../core/input/input-error';
import { evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin, experimentOf } from '../../../support/analyses';
import { hasShared } from '../../../support/files';
import { expectCovers, plantFile, recognised, report, reportOn, tableOf } from '../../../support/nitrogen';

const run = (content, settings?) => reportOn('nitrification', content, settings);
const MONOD = { models: ['monod'], ruleOut: ['slow-start', 'growth', 'residual'] };
const [NH4, NO2, NO3, NOx] = ['NH4', 'NO2', 'NO3', 'NOx'].map((species) => `${species}-N (mg/L)`);
const hours = evenGrid(0, 120, 9);

describe.skipIf(!hasShared)('the plant files in ../shared (skipped when it is absent)', () => {
  test('two Monod steps reach SciPy’s optimum', async () => {
    const { keys, result } = await run(plantFile('nitrification'), {
      ...MONOD,
      sigma: { NH4: 0.3, NO2: 0.3, NO3: 0.3 },
    });
    const expected = {
      ammoniumOxidationRate: 0.1469,
      ammoniumKs: 0.588,
      nitriteOxidationRate: 0.1107,
      nitriteKs: 0.552,
    };
    for (const [name, value] of Object.entries(expected)) expectWithin(keys[name].value, value, 1e-3);
    expect(result.steps[0].fits[0].wrmsr).toBeCloseTo(0.7363, 4);
  });

  test('solids are a sludge concentration', async () => {
    const { keys, findings } = await run(plantFile('mlvss-three-times'), MONOD);
    expectCovers(keys.specificAmmoniumOxidationRate, 3);
    expectCovers(keys.specificNitriteOxidationRate, 2.2);
    expect(keys.washoutAge).toBeUndefined();
    expect(findings.recommendation).toContain('nitrite oxidation limits, and nitrite builds up');
  });

  test('a starved step gets a lower bound and the advice to dose nitrite', async () => {
    const { keys, findings } = await run(plantFile('activity-test'), MONOD);
    expectCovers(keys.ammoniumOxidationRate, 0.1);
    expect(keys.nitriteOxidationRate).toMatchObject({ value: null, interval: [expect.any(Number), null] });
    expect(keys.nitriteOxidationRate.interval[0]).toBeLessThan(0.2);
    expect(keys.ammoniumKs.value).toBeNull();
    expect(findings.advice).toMatch(/dosed with .* nitrite/);
  });

  test.each(['high-fm', 'high-fm-nox-only'])('%s is a growth test', async (name) => {
    const { keys } = await run(plantFile(name));
    expectWithin(keys.netGrowthRate.value, 0.73, 0.03);
    expect(keys.muMax.value).toBeNull();
  });
});

test('nitrification is recognised from its products, and a lone ammonium column is not', async () => {
  const [falls, rises] = [(t) => 25 - 0.1 * t, (t) => 2 + 0.1 * t];
  expect(await recognised(tableOf(hours, { [NH4]: falls, [NO3]: rises }))).toBe('nitrification');
  expect(await recognised(tableOf(hours, { [NOx]: rises }))).toBe('nitrification');
  expect(await recognised(tableOf(hours, { [NO2]: falls, [NO3]: rises }))).toBe('nitrification');
  expect(await recognised(tableOf(hours, { [NH4]: falls }))).toBe('fit');
});

test('each step gets its own law, band and test of inhibition', async () => {
  const csv = simulatedCsv({
    kind: 'nitrification',
    law: 'haldane',
    parameters: { ammoniumOxidationRate: 0.28 },
    seed: 2,
  });
  const { result } = await run(csv, {
    quick: false,
    knots: 3,
    models: ['monod', 'haldane', 'spline:concave'],
    ruleOut: MONOD.ruleOut,
  });
  expect(result.steps.map(({ recommended }) => recommended)).toEqual(['haldane', 'monod']);
  expect(result.steps.map(({ inhibition }) => inhibition.verdict === 'present')).toEqual([true, false]);
  expectCovers(result.steps[0].fits[1].parameters.KI, 20);
  for (const { fits } of result.steps) expect(fits[2].rateCurve.upper[40]).toBeGreaterThan(fits[2].rateCurve.lower[40]);
});

test('a test dosed with nitrite, fitted jointly, gives the starved step its rate', () => {
  const { experiments, settings, truth } = activityCase('joint', 1);
  const rateFrom = (some) => report('nitrification', some, { ...settings, ...MONOD }).keys.specificNitriteOxidationRate;
  expect(rateFrom(experiments.slice(0, 1)).value).toBeNull();
  expectCovers(rateFrom(experiments), truth.specificNitriteOxidationRate);
  expectCovers(rateFrom(experiments.slice(1)), truth.specificNitriteOxidationRate);
});

test('tests that differ get only their own average rates', () => {
  const experiments = [6, 11].map((rate) =>
    experimentOf([0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8], {
      NOx: [0, 0.31, 0.59, 0.91, 1.2, 1.49, 1.81].map((t) => 1 + rate * t),
    }),
  );
  const { keys } = report('nitrification', experiments, MONOD);
  expect(keys.ammoniumOxidationRate.value).toBeNull();
  expectCovers(keys.averageAmmoniumOxidationRate_2, 11);
});

test('a gap in the nitrogen balance is measured and explained', async () => {
  const { keys, findings } = await run(
    tableOf(hours, { [NH4]: (t) => 25 - 0.1 * t, [NOx]: (t) => 2 + 0.06 * t }),
    MONOD,
  );
  expectCovers(keys.nitrogenRecovery, 0.6);
  expectCovers(keys.noxFormationRate, 0.061);
  expect(findings.balance).toContain('denitrification');
});

test('three samples give a rate in mg N/(g VSS·h), from molar readings too', async () => {
  const { keys } = await run('Time (h),NOx (mM)\n0,0.1\n1,0.602\n2,1.099', { sludge: 2, temperature: 15 });
  expectWithin(keys.specificAmmoniumOxidationRate.value, (0.5 * 14.007) / 2, 0.04);
  expect(keys.specificAmmoniumOxidationRate.factorTo20C).toBeCloseTo(1.072 ** 5, 10);
  expect(keys.ammoniumKs.value).toBeNull();
});

test('concentrations of whole ions are turned into nitrogen', async () => {
  const columns = { 'Ammonium (mg NH4/L)': (t) => (25 - 0.1 * t) * 1.288, 'NOx-N (mg/L)': (t) => 2 + 0.1 * t };
  const { keys } = await run(tableOf(hours, columns), MONOD);
  expectCovers(keys.nitrogenRecovery, 1);
});

test('the plant’s figures follow from the activity by the steady-state formulas', async () => {
  const plant = { sludgeAge: 10, hydraulicTime: 10, nitrified: 30, decayRate: 0.15, ammoniumKs: 0.5 };
  const { keys, result, findings } = await run(simulatedCsv({ kind: 'nitrification' }), {
    ...MONOD,
    ...plant,
    temperature: 18,
    designTemperature: 10,
  });
  const muMax = (1440 * keys.ammoniumOxidationRate.value) / ((30 * 24) / 2.5);
  const [growth, decay] = [(muMax * 1.072 ** -8 * 2) / (0.5 + 2), 0.15 * 1.029 ** -8];
  expectWithin(1440 * keys.muMax.value, muMax, 1e-9);
  expectWithin(keys.safetyFactor.value, 10 * (growth - decay), 1e-9);
  expectWithin(keys.effluentAmmonium.value, (0.5 * (0.1 + decay)) / (growth - decay - 0.1), 1e-9);
  expect(findings.design).toMatch(/safety factor of .* leaves 0\.7\d* mg N\/L .*of ammonium/);
  expect(result.design.inputs).toContainEqual(
    expect.objectContaining({ label: 'Decay of nitrite oxidisers at 20 °C', source: 'assumed (0.1 to 0.22)' }),
  );
});

test('a design that lacks an input says which', async () => {
  const csv = tableOf(hours, { [NOx]: (t) => 2 + 0.1 * t });
  expect((await run(csv, { ...MONOD, sludgeAge: 10, nitrified: 30 })).result.warnings.join()).toContain(
    'hydraulic time',
  );
  await expect(run(csv, { designTemperature: 10 })).rejects.toThrow(/temperature of the test/);
});

test('growth is measured before the ammonium runs out, and the later samples are named', () => {
  const { experiments, settings, truth } = growthCase(true, 1);
  const { keys, findings } = report('nitrification', experiments, settings);
  for (const [name, value] of Object.entries(truth)) expectCovers(keys[name], value);
  expect(findings.exponential).toContain('stops being exponential');
});

test.each([
  ['nothing changes', () => 25, /oxygen, pH and alkalinity/],
  ['ammonium is only stripped', (t) => 25 - 0.05 * t, /stripped/],
])('nothing is nitrified when %s', async (_, ammonium, advice) => {
  const { keys, findings } = await run(tableOf(hours, { [NH4]: ammonium, [NO2]: () => 0.1, [NO3]: () => 3 }));
  expect(findings.recommendation).toMatch(/^Nothing is nitrified/);
  expect(findings.advice).toMatch(advice);
  expect(keys.ammoniumOxidationRate.value).toBeNull();
});

test('readings that cannot give a rate are refused with the cause', async () => {
  await expect(run(`Time (h),${NH4}\n0,20\n1,10`)).rejects.toThrow(/too few points/);
  await expect(run(`Time (h),${NH4}\n0,20\n1,-12\n2,5`)).rejects.toThrow(/row 3: ammonium is -12/);
  await expect(run(`Time (h),${NO2}\n0,0\n1,4\n2,5\n3,1`)).rejects.toThrow(/nitrite alone/);
});

test('any table gives a report without NaN, or a refusal', () => {
  const column = fc.array(fc.nat(40), { minLength: 5, maxLength: 5 });
  const species = fc.subarray(['NH4', 'NO2', 'NO3', 'NOx'], { minLength: 1 });
  const property = fc.property(
    species,
    fc.array(column, { minLength: 4, maxLength: 4 }),
    fc.constantFrom('h', 'd', null),
    (names, columns, timeUnit) => {
      const values = Object.fromEntries(
        names.map((name, i) => [
          name,
          name === 'NO2' ? columns[i] : columns[i].toSorted((a, b) => (name === 'NH4' ? b - a : a - b)),
        ]),
      );
      const units = Object.fromEntries(names.map((name) => [name, 'mg/L']));
      attempt(() =>
        report('nitrification', [experimentOf([0, 1, 2, 3, 5], values, { timeUnit, units })], {
          ...MONOD,
          sludge: 3,
          sludgeAge: 10,
          hydraulicTime: 8,
          nitrified: 30,
        }),
      );
    },
  );
  fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 15) });
});
