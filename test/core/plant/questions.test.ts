import { describe, expect, test } from 'vitest';
import { comparedPair } from '../../../bench/pair-cases';
import { compareTests } from '../../../core/plant/comparison';
import { comparisonSection } from '../../../core/plant/comparison-report';
import { datedResults } from '../../../core/plant/dated-results';
import { alarmOf, healthSection } from '../../../core/plant/health';
import { parameterRows } from '../../../core/plant/parameter-sheet';
import { projectReport } from '../../../core/plant/project-report';
import { ratioOf } from '../../../core/inference/ratio';
import { sludgeAgeSection } from '../../../core/plant/sludge-age';
import { keyResultsFrom } from '../../../core/project/linked-tests';
import { expectWithin } from '../../support/analyses';
import { analysed } from '../../support/jobs';
import { activityTest, growthTest, starvationTest } from '../../support/plant-tests';

const QUICK = { quick: true, models: ['monod', 'zero-order'] };

async function testsOf(...files) {
  const tests = [];
  for (const [workflow, text, settings = {}, details = {}] of files) {
    const own = await analysed(workflow, text, { ...(workflow === 'nitrification' && QUICK), ...settings });
    tests.push({ ...own, id: tests.length + 1, name: 'ABCDEFGHIJKL'[tests.length], details });
  }
  return tests;
}

const compared = async (files, choices = {}) => compareTests(datedResults(await testsOf(...files)), choices);
const activity = (...given) => ['nitrification', activityTest(...given)];

describe('health', () => {
  const week = (rate, i, plant, further) => [
    ...activity(rate, 20, undefined, further),
    {},
    { date: `2026-03-${10 + i}`, plant },
  ];
  const STARVED = { 'DO (mg/L)': () => 0.7 };

  test('a test that failed a check sets no limits, and a later loss raises the alarm in that test alone', async () => {
    const tests = await testsOf(
      ...[10, 10.2, 6, 9.9, 10.1, 7].map((rate, i) => week(rate, i, undefined, i === 2 ? STARVED : {})),
    );
    const { lead, blocks } = healthSection({ tests });
    expect(lead).toMatch(/specific activity at 20 °C.* below the .* that the 4 earlier tests allow: a real change/);
    expect(blocks[1].rows[2].at(-1)).toContain('failed its oxygen check');
    expect(blocks[0].figure.layers.find(({ label }) => label === 'Outside the limits').y).toHaveLength(1);
    expect(alarmOf({ tests }, 6).label).toBe('Below the limits');
    expect(alarmOf({ tests }, 3).sentence).toContain('but it failed its oxygen check');
    expect(alarmOf({ tests }, 5)).toBeUndefined();
  });

  test('page one answers for every plant', async () => {
    const tests = await testsOf(week(10, 0, 'North'), week(10, 1, 'North'), week(5, 0, 'South'), week(5, 1, 'South'));
    const [summary, health] = projectReport({ tests }).sections;
    expect(summary.lead).toContain('for North');
    expect(summary.blocks[0].rows[0][1]).toContain('for South');
    expect(health.blocks.filter(({ kind }) => kind === 'table')).toHaveLength(2);
  });
});

describe('a comparison', () => {
  test('combines two errors as Welch’s interval does', () => {
    const estimate = (value, error, t, degrees) => ({
      quantity: { value, identifiable: true, interval: [value / Math.exp(t * error), value * Math.exp(t * error)] },
      degrees,
    });
    // Two equal errors on 5 degrees each make 10, whose t is 2.2281.
    const { interval } = ratioOf(estimate(3, 0.04, 2.5706, 5), estimate(2, 0.04, 2.5706, 5));
    expectWithin(interval[1], 1.5 * Math.exp(2.2281 * 0.04 * Math.SQRT2), 1e-4);
  });

  test('brings both to one temperature and one sludge, and its interval holds the weighing and the range of theta', async () => {
    const files = [activity(10, 20), activity((10 * 1.2) / 1.072 ** 8, 12, 'MLVSS (g/L),3')];
    const [usual, weighed, stated] = [
      await compared(files),
      await compared(files, { weighingError: 0 }),
      await compared(files, { weighingError: 0, theta: 1.072 }),
    ].map(({ main }) => main.ratios[0]);
    expectWithin(usual.value, 1, 0.03);
    expect(usual.interval[0]).toBeLessThan(0.88 * usual.value);
    expect(weighed.interval[0]).toBeGreaterThan(0.92 * usual.value);
    expect(weighed.interval[1]).toBeGreaterThan((1.127 / 1.072) ** 8 * usual.value);
    expect(stated.interval[1]).toBeLessThan(1.13 * usual.value);
  });

  test('does not set MLSS against MLVSS as if they were one', async () => {
    const { main, differs, warnings } = await compared([
      activity(10, 20, 'MLVSS (g/L),3'),
      activity(10, 20, 'MLSS (g/L),4'),
    ]);
    expectWithin(main.ratios[0].value, 1, 1e-6);
    expect([differs, warnings]).toEqual([false, [expect.stringContaining('75 % of the MLSS')]]);
  });

  test('a sludge that does nothing differs, by a bound', async () => {
    const comparison = await compared([activity(10, 20), activity(0, 20)]);
    expect(comparisonSection(comparison).lead).toMatch(/They differ: .* is below 0\.\d+ times that of A/);
  });

  test('names the parameter that differs, and draws both laws', async () => {
    const monod = (ks) => {
      const rows = [20, 17, 14, 11, 8, 6, 4, 3, 2, 1.4, 1, 0.6, 0.3, 0.15].map((S, i) => [
        ((20 - S + ks * Math.log(20 / S)) / 0.2).toFixed(2),
        (S + 0.03 * Math.sin(5 * i * i)).toFixed(3),
      ]);
      return [
        'fit',
        `Temperature (°C),20\nMLVSS (g/L),3\n\nTime (min),NH4-N (mg/L)\n${rows.join('\n')}`,
        { models: ['monod'] },
      ];
    };
    const { blocks } = comparisonSection(await compared([monod(0.6), monod(2.4)]));
    expect(blocks[0].items.join()).toMatch(
      /half-saturation of B is [34]\.\d+ times that of A.*no difference shows in the maximum/,
    );
    const [, laws] = blocks.filter(({ kind }) => kind === 'figure');
    expect(laws.figure.layers.map(({ kind }) => kind)).toEqual(['band', 'line', 'band', 'line']);
  });

  test('refuses tests of different kinds', async () => {
    await expect(compared([activity(10, 20), ['starvation', starvationTest(0.2, 20)]])).rejects.toThrow(
      /different kinds/,
    );
  });

  test('tells simulated pairs that are half apart from equal ones', async () => {
    for (const seed of [1, 2, 3])
      expect([(await comparedPair(seed, 1)).differs, (await comparedPair(seed, 0.5)).differs]).toEqual([false, true]);
  });
});

describe('the design', () => {
  test('takes growth and decay from the tests, each from its own temperature', async () => {
    const tests = await testsOf(['nitrification', growthTest(0.5, 16)], ['starvation', starvationTest(0.18, 22)]);
    const [net, b] = [
      keyResultsFrom(tests[0].outcome).netGrowthRate.value,
      keyResultsFrom(tests[1].outcome).decayRate.value,
    ];
    const { lead, blocks } = sludgeAgeSection(
      { entries: datedResults(tests) },
      { designTemperature: 12, targetAmmonium: 2 },
    );
    const age = 1 / (((net + b / 1.029 ** 6) / 1.072 ** 4) * (2 / 3) * 0.8 - b / 1.029 ** 10);
    expect(lead).toContain(`aerobic sludge age of ${age.toFixed(1)} d`);
    expect(
      blocks.find(({ title }) => title === 'What these figures rest on').rows.map((row) => row[2].split(' (')[0]),
    ).toEqual(['measured in A', 'measured in B', ...Array(4).fill('assumed')]);
  });

  test('a single test gives the textbook’s ages from its flags', async () => {
    const settings = {
      decayRate: 0.17,
      theta: 1.072,
      decayTheta: 1.029,
      ammoniumKs: 0.5,
      oxygenKs: 0.5,
      designTemperature: 12,
      targetAmmonium: 0.5,
    };
    const keys = keyResultsFrom((await testsOf(['nitrification', growthTest(0.73, 20), settings]))[0].outcome);
    for (const [name, days] of Object.entries({ washoutAge: 3.6, requiredSludgeAge: 14.05, designSludgeAge: 21.08 }))
      expectWithin(keys[name].value, days, 0.01);
  });
});

describe('each simulator’s set, put into its own equations at the test’s temperature,', () => {
  const SETS = [
    ['ASM1', 'mu_A', 'b_A'],
    ['ASM3', 'mu_A', 'b_A,O2'],
    ['Two-step', 'mu_AOB', 'b_AOB'],
  ];
  const ratesAt = (tests, [model, ...names], celsius) => {
    const rows = parameterRows(datedResults(tests)).filter((row) => row.model === model);
    const value = (name) =>
      rows.filter((row) => row.name === name).map(({ measured, published }) => measured?.value ?? published)[0];
    return names.map((name) => value(name) * value(`theta of ${name.replace(',O2', '')}`) ** (celsius - 20));
  };

  test.each([[[]], [[['starvation', starvationTest(0.2, 18)]]]])('gives back the net growth rate', async (others) => {
    const tests = await testsOf(['nitrification', growthTest(0.4, 12)], ...others);
    for (const set of SETS) {
      const [mu, b] = ratesAt(tests, set, 12);
      expectWithin(mu - b, keyResultsFrom(tests[0].outcome).netGrowthRate.value, 1e-9);
    }
  });

  test('gives back the activity of the plant’s sludge', async () => {
    const plant = { sludgeAge: 12, hydraulicTime: 9, nitrified: 30, plantTemperature: 14 };
    const tests = await testsOf([...activity(7, 12), plant]);
    for (const set of SETS) {
      const nitrifiersOverYield = (30 * 12) / (9 / 24) / (1 + 12 * ratesAt(tests, set, 14)[1]);
      expectWithin(
        (ratesAt(tests, set, 12)[0] * nitrifiersOverYield) / 1440,
        keyResultsFrom(tests[0].outcome).ammoniumOxidationRate.value,
        1e-9,
      );
    }
  });
});

test('a date that reads two ways follows the other files, and is otherwise not passed over in silence', async () => {
  const dated = (date) => ['nitrification', `Date,${date}\n${activityTest(10, 20)}`];
  const settled = await testsOf(dated('19/01/2026'), dated('02/03/2026'));
  expect(datedResults(settled).map(({ day }) => day.toISODate())).toEqual(['2026-01-19', '2026-03-02']);
  const tests = await testsOf([...activity(10, 20), {}, { date: '2026-01-05' }], dated('02/03/2026'));
  expect(healthSection({ tests }).lead).toMatch(/^1 test could not be judged/);
});
