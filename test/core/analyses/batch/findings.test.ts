import { describe, expect, test } from 'vitest';
import { paperTest, SIGMA } from '../../../../bench/batch-cases';
import { seededRandom } from '../../../../core/numerics/random';
import { evenGrid } from '../../../../core/numerics/vectors';
import { kineticsFindings } from '../../../../core/analyses/batch/report/findings';
import { analyse, expectWithin, experimentOf, quickFit } from '../../../support/analyses';

describe('uncertainty', () => {
  test('for a linear model the profile interval is Student’s', () => {
    const [S, rate] = [
      [1, 2, 3, 4, 5, 6],
      [2.1, 3.9, 6.2, 7.8, 10.3, 11.8],
    ];
    const { k } = analyse(experimentOf(null, { S, rate }), { models: ['first-order'] }).fits[0].parameters;
    const slope = S.reduce((sum, s, i) => sum + s * rate[i], 0) / 91;
    const error = Math.sqrt(S.reduce((sum, s, i) => sum + (rate[i] - slope * s) ** 2, 0) / 5 / 91);
    expectWithin(k.standardError, error, 1e-6);
    expectWithin(k.interval[1] - slope, 2.570582 * error, 3e-3);
    expectWithin(slope - k.interval[0], 2.570582 * error, 3e-3);
  });

  test('at each end of an interval the sum of squares has risen by 3.84', () => {
    const data = paperTest('monod', 2);
    const [fit] = analyse(data, { models: ['monod'], sigma: SIGMA }).fits;
    for (const Ks of fit.parameters.Ks.interval)
      expect(quickFit(data, 'monod', { sigma: SIGMA, fixed: { Ks } }).rss - fit.rss).toBeCloseTo(3.84, 1);
  });

  test('intervals are open where the data give no bound and never negative; bands hold their curves', () => {
    const { fits } = analyse(paperTest('monod', 1));
    expect(fits[2].parameters.KI).toMatchObject({ identifiable: false, interval: [expect.any(Number), null] });
    for (const { parameters, rateCurve } of fits) {
      for (const { interval } of Object.values(parameters)) expect(interval[0] ?? 0).toBeGreaterThanOrEqual(0);
      rateCurve.rate.forEach((rate, i) => expect(rateCurve.lower[i] <= rate && rate <= rateCurve.upper[i]).toBe(true));
      expect(rateCurve.upper[100]).toBeGreaterThan(rateCurve.lower[100]);
    }
  });

  test('autocorrelation widens intervals by about the square root of 19 at ρ = 0.9', () => {
    const width = (autocorrelation) => {
      const [{ parameters }] = analyse(paperTest('monod', 3, { times: evenGrid(0, 16, 2000), autocorrelation }), {
        models: ['monod'],
      }).fits;
      return parameters.Y.interval[1] - parameters.Y.interval[0];
    };
    expect(width(0.9) / width(0)).toBeGreaterThan(3.5);
    expect(width(0.9) / width(0)).toBeLessThan(7);
  });

  test('the same seed gives the same result, and another seed other bands', () => {
    const run = (seed) => JSON.stringify(analyse(paperTest('monod', 1), { models: ['monod'], seed }));
    expect(run(5)).toBe(run(5));
    expect(run(5)).not.toBe(run(6));
  });
});

test('a test that stops early gives a removal rate and no Ks', () => {
  const random = seededRandom(1);
  const time = evenGrid(0, 25, 60);
  const result = analyse(experimentOf(time, { S: time.map((t) => 26 - 0.27 * t + 0.05 * random.normal()) }));
  expect(result.recommended).toBe('zero-order');
  expectWithin(result.removalRate.value, 0.27, 0.02);
  expect(result.fits[0].parameters.Ks).toMatchObject({ identifiable: false, interval: [null, null] });
  expect(kineticsFindings(result).identifiability).toMatch(
    /do not determine Ks. Repeat the test: run it to about 1[0-4]\d h .* after [6-9]\d h/,
  );
});

describe('verdicts', () => {
  test('Monod data: no inhibition, and a simple law is recommended', () => {
    const { inhibition, library, recommended } = analyse(paperTest('monod', 1));
    expect([inhibition.verdict, library.enough, recommended]).toEqual(['absent', true, 'monod']);
    expect(library.withinBand).toContain('monod');
  });

  test('Haldane data: inhibition, peaking near the square root of Ks KI', () => {
    const { inhibition, recommended } = analyse(paperTest('haldane', 1));
    expect([inhibition.verdict, inhibition.pValue, recommended]).toEqual(['present', 0.005, 'haldane']);
    expectWithin(inhibition.peakSubstrate, Math.sqrt(60), 0.35);
  });

  test('a test too noisy to see inhibition is undecided, not absent', () => {
    expect(
      analyse(paperTest('monod', 1, { times: evenGrid(0, 16, 12), sigma: { S: 2, P: 2, X: 0.4 } })).inhibition.verdict,
    ).toBe('undecided');
  });

  test('a law missing from the library is exposed by the spline', () => {
    const { library, recommended, fits } = analyse(paperTest('steele', 1), {
      models: ['monod', 'tessier', 'spline:concave'],
    });
    expect([library.enough, recommended, library.withinBand]).toEqual([false, 'spline:concave', []]);
    expect(fits[0].residualChecks.lackOfFit.pValue).toBeLessThan(0.01);
  });

  test('a reading that is a little off is named by its row and kept, and one that is far off is set aside', () => {
    const withError = (error) => {
      const data = paperTest('monod', 1);
      data.values.S[10] += error;
      return analyse(data, { quick: true, sigma: { S: 0.5, P: 0.5, X: 0.1 } });
    };
    expect(withError(2.6)).toMatchObject({ outliers: [{ variable: 'S', row: 11 }], setAside: [], observations: 147 });
    expect(withError(5)).toMatchObject({ outliers: [], setAside: [{ row: 11 }], observations: 146 });
  });
});

describe('what it means for the plant', () => {
  test('effluent and washout follow the closed forms, on the stable branch for Haldane', () => {
    const { fits, temperature } = analyse(paperTest('haldane', 1), {
      models: ['monod', 'haldane'],
      sludgeAge: 5,
      influent: 20,
      temperature: 12,
      theta: 1.1,
    });
    const { muMax, Ks, KI, b } = Object.fromEntries(
      Object.entries(fits[1].parameters).map(([name, { value }]) => [name, value]),
    );
    const needed = 1 / 120 + b;
    const linear = 1 - muMax / needed;
    expectWithin(fits[1].design.effluent.value, ((-linear - Math.sqrt(linear ** 2 - (4 * Ks) / KI)) * KI) / 2, 1e-4);
    expectWithin(fits[1].design.washoutAge.value, 1 / (muMax / (1 + 2 * Math.sqrt(Ks / KI)) - b), 1e-6);
    expectWithin(fits[1].at20C.muMax.value, muMax * 1.1 ** 8, 1e-12);
    expect(temperature).toMatchObject({ celsius: 12, theta: 1.1 });
  });

  test('the time to a target follows the integrated Monod law, and is flagged above the samples', () => {
    const [{ parameters, design }] = analyse(paperTest('monod', 1, { grows: false, parameters: { m: 3 } }), {
      models: ['monod'],
      influent: 40,
      target: 2,
    }).fits;
    expectWithin(design.timeToTarget.value, (38 + parameters.Ks.value * Math.log(20)) / parameters.rMax.value, 1e-5);
    expect(design.timeToTarget.extrapolated).toBe(true);
  });

  test('validation predicts without refitting, and flags extrapolation', () => {
    const exact = (law, parameters) => paperTest(law, 0, { parameters, sigma: { S: 0, P: 0, X: 0 } });
    const check = (other) =>
      analyse(exact('monod'), { models: ['monod'], sigma: SIGMA, quick: true }, { validation: [other] }).validation;
    expect(check(exact('monod', { S0: 15, X0: 3 }))).toMatchObject({
      extrapolated: false,
      scores: [{ wrmsr: expect.closeTo(0, 3) }],
    });
    expect(check(exact('haldane', { S0: 15, X0: 3 })).scores[0].wrmsr).toBeGreaterThan(2);
    expect(check(exact('monod', { S0: 60 })).extrapolated).toBe(true);
  });
});

test('intervals that end at the search limit on decay say so', () => {
  const warned = (experiment, settings = {}) =>
    analyse(experiment, { models: ['monod'], ...settings }).warnings.some((text) =>
      /no upper limit on decay/.test(text),
    );
  // Sampling stops while the culture still grows at full speed, so only muMax − b shows.
  const growing = paperTest('monod', 1, { times: evenGrid(0, 3, 13), parameters: { Ks: 0.01 } });
  expect(warned(growing)).toBe(true);
  expect(warned(growing, { fixed: { b: 0 } })).toBe(false);
  expect(warned(paperTest('monod', 1))).toBe(false);
});
