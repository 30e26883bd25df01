import { describe, expect, test } from 'vitest';
import { readAs } from '../../../../bench/files';
import { plantCase, plantTest, trueTimeTo } from '../../../../bench/plant-cases';
import { batch } from '../../../../core/analyses/batch';
import { analyseKinetics } from '../../../../core/analyses/batch/analyse-batch';
import { fallingStretches } from '../../../../core/study/course/doses';
import { solidsClearlyGrow } from '../../../../core/analyses/batch/study/solids';
import { simulatedCsv } from '../../../../core/analyses/simulated-csv';
import { judge } from '../../../../core/study/laws/identifiability';
import { seededRandom } from '../../../../core/numerics/random';
import { evenGrid } from '../../../../core/numerics/vectors';
import { expectWithin, experimentOf, read } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';

function run(experiments, settings = {}) {
  const result = analyseKinetics(
    { experiments: [experiments].flat(), settings: { models: ['monod', 'haldane', 'first-order'], ...settings } },
    undefined,
    true,
  );
  return { result, keys: batch.keyResults(result), findings: batch.findings(result) };
}

function expectCovers({ value, interval: [lower, upper] }, truth) {
  expect(value).not.toBeNull();
  expect([lower <= truth, truth <= upper], `${lower} to ${upper} against ${truth}`).toEqual([true, true]);
}

function simulated(kinetics = {}, lab = {}, overrun = 1.25) {
  const own = plantCase(1, 'test');
  const changed = {
    ...own,
    overrun,
    kinetics: { S0: 25, rMax: 9, Ks: 1, ...kinetics },
    lab: { ...own.lab, samples: 21, share: 0.01, ...lab },
  };
  return { experiment: plantTest(changed), kinetics: changed.kinetics };
}

describe('solids', () => {
  test('are a sludge concentration however often they are weighed', () => {
    const grown = Array.from({ length: 500 }, (_, seed) => {
      const own = plantCase(seed, 'solids');
      return solidsClearlyGrow(
        plantTest({
          ...own,
          lab: { ...own.lab, solids: { level: 3000, weighings: [2, 3, 6, own.lab.samples][seed % 4] } },
        }),
      );
    });
    expect(grown.filter(Boolean).length).toBeLessThanOrEqual(5);
  });

  test('give a specific rate; and, if growth is forced on them, no yield or washout age', () => {
    const { experiment } = simulated({}, { solids: { level: 3000, weighings: 3 } });
    experiment.values.X = experiment.values.X.map((value, i) => value * 0 + 2950 + 5 * i);
    const { keys } = run(experiment);
    expectCovers(keys.specificRate, 3);
    expect(Object.keys(keys)).not.toContain('yield');
    const forced = run(experiment, { growth: true, fixed: { b: 0 }, models: ['monod'] });
    expect([forced.result.reactor, forced.keys.yield.value, forced.keys.washoutAge.value]).toEqual([
      'growth',
      null,
      null,
    ]);
    expect(forced.findings.recommendation).toMatch(/more than the ammonium could supply/);
  });
});

describe('rivals', () => {
  test.each([
    ['slow-start', { lag: 0.4 }, {}, 'lag', 0.4],
    ['growth', { rMax: 0.2, growth: 0.2 }, {}, 'netGrowthRate', (0.04 * 25) / 26],
    ['residual', { residual: 4 }, {}, 'residual', 4],
    ['second-fraction', { slow: { amount: 9, rate: 0.15 } }, { species: 'organic', samples: 25 }, 'slowFraction', 9],
  ])(
    '%s is named, is not called inhibition, and gives the true time to the target',
    (rival, changes, lab, name, truth) => {
      const { experiment, kinetics } = simulated(changes, lab, rival === 'second-fraction' ? 3 : 1.25);
      const { result, keys } = run(experiment);
      expect(result.explanation.rivals).toEqual([rival]);
      expect(result.inhibition.verdict).not.toBe('present');
      if (rival === 'growth' && result.explanation.inhibitionAsGood)
        expect(keys[name].withheld).toMatch(/Inhibition explains/);
      // These readings fix a lag only to about a third of itself.
      else if (rival === 'slow-start') expectCovers(keys[name], truth);
      else expectWithin(keys[name].value, truth, 0.1);
      expectWithin(keys.timeToTarget.value, trueTimeTo(kinetics, result.design.target), 0.04);
    },
  );

  test('can be forced and forbidden', () => {
    expect(run(simulated().experiment, { assume: ['residual'], quick: true }).result.explanation.rivals).toEqual([
      'residual',
    ]);
    const { result } = run(simulated({ lag: 0.4 }).experiment, { ruleOut: ['slow-start', 'growth'], quick: true });
    expect(result.explanation.tried.flatMap(({ rivals }) => rivals)).toEqual(['residual']);
    expect(() => run(simulated().experiment, { assume: ['growth'], ruleOut: ['growth'] })).toThrow(
      /both assumed and ruled out/,
    );
  });

  test('leave inhibition undecided in one test, and two starting concentrations settle it', () => {
    const from = (S0) => simulated({ S0, KI: 25, rMax: 18 }, { species: undefined }).experiment;
    const single = run(from(20));
    expect(single.result.inhibition).toMatchObject({ verdict: 'undecided', rivals: ['growth'] });
    expect(single.findings.inhibition).toMatch(/Two tests on the same sludge, from about 20 and (59|60) mg/);
    const joint = run([from(20), from(60)]);
    expect(joint.result.inhibition.verdict).toBe('present');
    expectCovers(joint.keys.KI, 25);
  });

  test('give no time to a target below the residual', () => {
    const { keys } = run(simulated({ residual: 4 }).experiment, { target: 2 });
    expect(keys.timeToTarget).toMatchObject({ value: null, withheld: expect.stringMatching(/never removed/) });
  });

  test('are simulated by the simulate command', async () => {
    const csv = simulatedCsv({
      kind: 'constant-biomass',
      parameters: { lag: 2, relativeError: 0.001 },
      sigma: { S: 0.001, P: 0.001 },
    });
    expectWithin(run((await read(csv)).experiments, { quick: true }).keys.lag.value, 2, 0.01);
  });
});

test('a rate that drops in a step is misfit, and gets no design figure', () => {
  const random = seededRandom(3);
  const time = evenGrid(0, 4, 17);
  const S = time.map((t) => 30 - 4 * t - 14 * Math.min(t, 0.6) + 0.1 * random.normal());
  const { keys, findings, result } = run(
    experimentOf(time, { S }, { identities: { S: { column: 'NO3', species: 'nitrate' } } }),
  );
  expect(findings.recommendation).toMatch(/^Nitrate is removed at 1[78].*no model tried fits/);
  expect([keys.timeToTarget.value, keys.Ks.value, result.fits[0].residualChecks.widening]).toEqual([null, null, 1]);
  expect(() => batch.exports.simulator.write(result)).toThrow(/no rate law to export/);
});

test.each([0.3, 0.6])('a first-order fall at %f with a slight wobble gives no Ks or maximum rate', (k) => {
  const time = evenGrid(0, 7, 8);
  const S = time.map((t) => +(20 * Math.exp(-k * t) + 0.1 * Math.sin(7 * t)).toFixed(2));
  const { keys } = run(experimentOf(time, { S }), { models: undefined });
  expect([keys.Ks?.value ?? null, keys.rMax?.value ?? null]).toEqual([null, null]);
});

test('advice on the affinity names the times at which to sample', () => {
  const { findings } = run(simulated({ Ks: 0.7 }, { samples: 9 }, 0.5).experiment);
  const [, until, after] = /run it to about ([\d.]+) h .* every \d+ min after ([\d.]+) h/.exec(
    findings.identifiability,
  );
  const depletion = trueTimeTo({ S0: 25, rMax: 9, Ks: 0.7 }, 0.7);
  expect([after < depletion, depletion < until, until - after < depletion / 2]).toEqual([true, true, true]);
});

describe('falling stretches', () => {
  const stretchesOf = (S) =>
    fallingStretches(
      experimentOf(
        S.map((_, i) => i),
        { S },
      ),
      'S',
    );

  test('are found after a feed and between doses', () => {
    expect(stretchesOf([2, 8, 14, 20, 18, 16, 14, 12, 10])).toEqual([{ from: 3, to: 8 }]);
    expect(stretchesOf([10, 8, 6, 4, 2, 11, 9, 7, 5, 3])).toEqual([
      { from: 0, to: 4 },
      { from: 5, to: 9 },
    ]);
  });

  test('are not made by a wild reading, or by noise', () => {
    for (const [at, wild] of [
      [0, 5],
      [4, 25],
      [4, 1],
    ])
      expect(stretchesOf([20, 18, 16, 14, 12, 10, 8, 6, 4].with(at, wild))).toEqual([]);
    const cut = Array.from({ length: 300 }, (_, seed) =>
      fallingStretches(plantTest(plantCase(seed, 'stretches')), 'S'),
    );
    expect(cut.flat()).toEqual([]);
  });
});

describe.skipIf(!hasShared)('the plant files in ../shared (skipped when it is absent)', () => {
  const analysed = async (name) =>
    run((await readAs('fit', shared('plant', `${name}.csv`))).experiments, { models: undefined });

  test.each([
    ['mlvss-three-times', { specificRate: 3, Ks: 0.7 }],
    ['mlvss-every-sample', { specificRate: 3, Ks: 0.7 }],
    ['slow-start', { rMax: 0.17, Ks: 0.7, lag: 25 }],
    ['inert-cod', { rMax: 2.2, residual: 42 }],
    ['probe-offset', { residual: 1 }],
    ['slow-tail', { rateConstant: 0.9, slowFraction: 30, timeToTarget: 11.6 }],
    ['below-limit', { rMax: 0.15 }],
    ['feed-phase', { removalRate: 15.33 }],
    ['dosed-three-times', { removalRate1: 12 / 60, removalRate2: 10 / 60, removalRate3: 7 / 60 }],
    ['product-only', { ultimateProduct: 400, rateConstant: 0.25 }],
    ['high-fm', { netGrowthRate: 0.73 }],
  ])('%s gives its truth', async (name, truths) => {
    const { keys, result } = await analysed(name);
    for (const [key, truth] of Object.entries(truths)) expectCovers(keys[key], truth);
    expect([result.inhibition.verdict === 'present', keys.washoutAge]).toEqual([false, undefined]);
  });

  test('growth after depletion gives no washout age, and says why', async () => {
    const { keys: all, findings } = await analysed('growth-after-depletion');
    const { activity, ...keys } = all;
    expect(activity.value).toBeGreaterThan(0);
    expect(Object.values(keys).map(({ value }) => value)).toEqual(Object.keys(keys).map(() => null));
    expect(findings.recommendation).toMatch(/another food/);
  });
});

test('two bottles with different rates are not passed off as one law with a second fraction', () => {
  const time = evenGrid(0, 200, 41);
  const bottles = [0.02, 0.01].map((slope, k) => {
    const random = seededRandom(k + 1);
    return experimentOf(
      time,
      { S: time.map((t) => 7 - slope * t + 0.02 * random.normal()) },
      { name: `Bottle ${k + 1}` },
    );
  });
  const { result, keys, findings } = run(bottles);
  expect(result.sharedKinetics.shared).toBe(false);
  expect(keys.rMax.value).toBeNull();
  expectWithin(keys.removalRate1.value, 0.02, 0.02);
  expectWithin(keys.removalRate2.value, 0.01, 0.02);
  expect(findings.removalRate).toMatch(/in Bottle 1 and Bottle 2\.$/);
});

test('two doses of one wastewater with a slow fraction still share their law', () => {
  const time = evenGrid(0, 30, 41);
  const doses = [1, 2].map((dose) => {
    const random = seededRandom(dose);
    const S = time.map((t) => dose * (170 * Math.exp(-0.9 * t) + 60 * Math.exp(-0.08 * t)) + random.normal());
    return experimentOf(time, { S }, { name: `Dose ${dose}` });
  });
  const { result } = run(doses);
  expect([result.explanation.rivals, result.sharedKinetics.shared]).toEqual([['second-fraction'], true]);
});

test('an inhibited sludge is quoted at the highest rate that it reaches, not at Haldane’s constant', () => {
  const [m, Ks, KI] = [10, 2, 20];
  const random = seededRandom(1);
  const S = evenGrid(0.5, 60, 40);
  const rate = S.map((level) => (m * level) / (Ks + level + level ** 2 / KI) + 0.05 * random.normal());
  const { keys, findings } = run(experimentOf(null, { S, rate }));
  expectCovers(keys.peakRate, m / (1 + 2 * Math.sqrt(Ks / KI)));
  expect(keys.rMax.label).toBe('Maximum rate without inhibition');
  expect(findings.recommendation).toMatch(/^The highest rate is 6\.1/);
});

test('advice never asks for readings below the level that is never removed', () => {
  const evidence = { coverage: { low: 8, high: 280, reached: 0 }, halfSaturation: 15, substrateUnit: 'mg/L' };
  const adviceWith = (residual) =>
    judge('affinity', { value: 15, standardError: 10, interval: [1, 50] }, { ...evidence, residual }).advice;
  expect([adviceWith(0), adviceWith(43)]).toEqual([
    'Sample more often below 30 mg/L.',
    'Sample more often below 73 mg/L.',
  ]);
  const { findings } = run(simulated({ residual: 10 }, {}, 1.6).experiment, { assume: ['residual'], quick: true });
  expect(findings.law).toMatch(/of removable ammonium/);
});

test('Contois alone is fitted even to solids that barely grow', () => {
  const time = evenGrid(0, 6, 13);
  const S = time.map((t) => 25 * Math.exp(-0.6 * t));
  const experiment = experimentOf(time, { S, X: S.map((left, i) => 100 + 0.1 * (25 - left) + 2 * (-1) ** i) });
  expect(run(experiment, { models: ['monod'], quick: true }).result.reactor).toBe('constant-biomass');
  expect(run(experiment, { models: ['contois'], quick: true }).result.recommended).toBe('contois');
});
