import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectWithin } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { analysed, csv, DOSES, expectCovered, logistic } from './support';

const HEADER = 'Dose (mg/L),OUR (mg/L/h)';
const toxicity = (law, doses = DOSES, replicates = 3, settings = {}) =>
  analysed('toxicity', csv(HEADER, doses, law, replicates), settings);

describe.skipIf(!hasShared)('reference data', () => {
  test('the plant file gives its truth, and SciPy’s EC50', async () => {
    const { keys } = await analysed('toxicity', readFileSync(shared('plant', 'toxicity.csv')));
    expect(keys.ec50.value).toBeCloseTo(12.0, 1);
    expectCovered(keys.ec50, 12);
    expectCovered(keys.ec10, 12 / 9 ** (1 / 1.2));
    expectCovered(keys.controlRate, 40);
    expectCovered(keys.slope, 1.2);
  });

  test('ryegrass gives the four-parameter fit to four digits, and an EC50 above its midpoint', async () => {
    const { result, keys } = await analysed('toxicity', readFileSync(shared('measured', 'ryegrass-dose-response.csv')));
    const { midpoint, slope, control, resistantRate } = result.law.parameters;
    expect(
      [midpoint.value, slope.value, control.value, resistantRate.value, midpoint.standardError].map((own) =>
        own.toFixed(3),
      ),
    ).toEqual(['3.058', '2.982', '7.793', '0.481', '0.186']);
    expectWithin(keys.ec50.value, 3.058 * (7.793 / (7.793 - 2 * 0.481)) ** (1 / 2.982), 5e-4);
  });
});

test('exact rates give the closed forms, with a resistant share too', async () => {
  const law = (dose) => 8 + 0.8 * logistic(6, 1.5)(dose);
  const { keys } = await analysed('toxicity', csv('Dose (mg/L),OUR (mg/L/min)', DOSES, law, 2, 0), { sludge: 3 });
  for (const percent of [10, 20, 50])
    expectWithin(keys[`ec${percent}`].value, 6 * (percent / (80 - percent)) ** (1 / 1.5), 1e-5);
  expectWithin(keys.resistantShare.value, 20, 1e-5);
  expectWithin(keys.specificControlRate.value, (40 * 60) / 3, 1e-6);
});

test('an effect outside the doses is a bound, never a number', async () => {
  const weak = await toxicity(logistic(400, 1.2));
  expect(weak.keys.ec50).toMatchObject({ value: null, interval: [100, null] });
  expect(weak.lead).toMatch(/^EC50 is above the highest dose, 100 mg\/L/);
  const resistant = await toxicity((dose) => 24 + 0.4 * logistic(3, 2)(dose));
  expect(resistant.keys.ec50).toMatchObject({ value: null, interval: [100, null] });
  expectCovered(resistant.keys.ec20, 3);
  expect((await toxicity(logistic(0.3, 1.2))).keys.ec50).toMatchObject({ value: null, interval: [null, 1] });
});

test('stimulation and a second phase are named, and read from a spline', async () => {
  const fed = await toxicity((dose) => logistic(30, 2)(dose) * (dose > 0 && dose < 5 ? 1.3 : 1));
  expect(fed.report).toMatch(/above the controls’ at 1 mg\/L and 3.2 mg\/L, a stimulation/);
  expectCovered(fed.keys.ec50, 30);
  const twice = await toxicity(
    (dose) => 0.35 * logistic(0.4, 3)(dose) + 0.65 * logistic(80, 3)(dose),
    [0, 0.1, 0.3, 1, 3, 10, 30, 100, 300],
  );
  expect(twice.result.verdict).toBe('second-phase');
  expectCovered(twice.keys.ec50, 80 * 0.3 ** (1 / 3));
  expect(twice.keys.slope).toBeUndefined();
});

test('one sample has Fieller’s interval', async () => {
  const table = 'Bottle,OUR (mg/L/h)\nControl,39\nControl,40\nControl,41\nSample,29\nSample,30\nSample,31';
  const { keys, lead } = await analysed('toxicity', table, { errors: 'constant' });
  expect(keys.inhibition.value).toBeCloseTo(25, 8);
  // At each end the t statistic of sample − ratio × control is at its critical value for 4 degrees of freedom.
  for (const ratio of keys.inhibition.interval.map((end) => 1 - end / 100))
    expect(Math.abs(30 - 40 * ratio) / Math.sqrt((1 + ratio ** 2) / 3)).toBeCloseTo(2.776445, 4);
  expect(keys.controlVariation.value).toBeCloseTo(2.5, 8);
  expect(keys.ec50).toMatchObject({ value: null, interval: [null, null] });
  expect(lead).toMatch(/^The sample inhibits the OUR by 25/);
});

test('without controls, or without a response, only bounds are given', async () => {
  const bare = await toxicity(logistic(12, 1.2), DOSES.slice(1));
  expect(bare.lead).toMatch(/^There are no controls/);
  expect(bare.keys.ec50).toMatchObject({ value: null, interval: [null, 32] });
  expect(bare.keys.controlRate.value).toBeNull();
  const flat = await toxicity(() => 40);
  expect(flat.lead).toMatch(/does not clearly fall with the dose, and EC50 is above the highest dose/);
  expectCovered(flat.keys.inhibition, 0);
});

test('scattered controls are warned of, by a limit that can be changed', async () => {
  const { result } = await toxicity(logistic(12, 1.2), DOSES, 3, { controlLimit: 0.1 });
  expect(result.warnings.join()).toMatch(/The controls vary by .* above the limit of 0.1 %/);
});

test('shares of the volume, "control", per cent inhibition and replicate columns are read', async () => {
  const shares = await analysed(
    'toxicity',
    csv('Effluent (% v/v),Activity', ['control', 5, 10, 25, 50, 100], (dose) => logistic(30, 1.5)(+dose || 0), 3),
  );
  expect(shares.keys.ec50.unit).toBe('% v/v');
  expectCovered(shares.keys.ec50, 30);
  const lost = await analysed(
    'toxicity',
    csv('Dose (mg/L),Inhibition (%)', DOSES.slice(1), (dose) => 100 - 2.5 * logistic(12, 1.2)(dose), 2, 0),
  );
  expectWithin(lost.keys.ec50.value, 12, 1e-4);
  const rows = DOSES.map((dose) => [dose, ...[0.98, 1.02, 1].map((share) => share * logistic(12, 1.2)(dose))].join());
  const wide = await analysed('toxicity', ['Dose,Rate 1,Rate 2,Mean rate', ...rows].join('\n'));
  expect(wide.result.points).toHaveLength(12);
  await expect(analysed('toxicity', ['Dose,Rate north,Rate south,Mean rate', ...rows].join('\n'))).rejects.toThrow(
    /2 series/,
  );
});

test('a negative dose, or a sample without its dose among doses, is refused with its row', async () => {
  await expect(analysed('toxicity', `${HEADER}\n-1,40\n0,30\n1,10`)).rejects.toThrow(/lab.csv, row 2: the dose is −1/);
  await expect(analysed('toxicity', `${HEADER}\n0,40\n0,41\nsample,30\n5,10\n9,4`)).rejects.toThrow(
    /row 4: .* not its dose/,
  );
});

test('raw oxygen readings give a rate for each bottle, though replicates have no label', async () => {
  const rows = [0, 0, 0, 5, 20, 80].flatMap((dose, bottle) =>
    [0, 2, 4, 6, 8].map((time, i) =>
      [dose, time, 8 - (logistic(20, 1.2)(dose) / 80) * time + 0.02 * (-1) ** (i + bottle)].join(),
    ),
  );
  const { result, keys } = await analysed('toxicity', ['Effluent % v/v,Time (min),DO (mg/L)', ...rows].join('\n'));
  expect(result.controls.count).toBe(3);
  expect(keys.ec50.unit).toBe('% v/v');
  expectCovered(keys.ec50, 20);
  expectCovered(keys.controlRate, 0.5);
});
