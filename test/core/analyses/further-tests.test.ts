import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { FURTHER_KINDS, furtherCase } from '../../../bench/further-cases';
import { simulatedCsv } from '../../../core/analyses/simulated-csv';
import { evenGrid } from '../../../core/numerics/vectors';
import { compareTests } from '../../../core/plant/comparison';
import { datedResults } from '../../../core/plant/dated-results';
import { trendsOf } from '../../../core/plant/trend';
import { asLinked, effectiveSettings, keyResultsFrom } from '../../../core/project/linked-tests';
import { buildReport, findingsOf } from '../../../core/project/outcome-report';
import { outcomeSchema } from '../../../core/project/schema';
import { expectWithin } from '../../support/analyses';
import { hasShared, shared } from '../../support/files';
import { analysed, analysedUnaided } from '../../support/jobs';
import { labSheet, NH4, NO2, NO3, spreadsheetSlope } from '../../support/lab-sheet';

/** The result must also survive saving, and its report must hold no number that is not one. */
async function read(text, flags = {}) {
  const outcome = outcomeSchema.parse(JSON.parse(JSON.stringify(await analysedUnaided(text, flags))));
  expect(JSON.stringify(buildReport(outcome))).not.toMatch(/NaN|Infinity|undefined/);
  const { result } = outcome;
  return {
    result,
    keys: keyResultsFrom(outcome),
    said: [...Object.values(findingsOf(result)), ...result.warnings].join(' '),
  };
}

test.each(FURTHER_KINDS)('a simulated test of the kind "%s" is recognised, and gives its truths', async (kind) => {
  const { text, flags, truth } = furtherCase(kind, 2);
  const { keys } = await read(text, flags);
  for (const [name, value] of Object.entries(truth)) {
    const [lower, upper] = keys[name].interval;
    expect(Math.abs(keys[name].value - value), name).toBeLessThan(upper - lower);
  }
});

describe.skipIf(!hasShared)('files from the field', () => {
  test.each([
    [
      'phosphorus-release-and-uptake.csv',
      'phosphorus',
      { acetateUptakeRate: 2, releaseRate: 0.9, releasePerAcetate: 0.45, uptakeRate: 0.6 },
    ],
    ['phosphate-only.csv', 'phosphorus', { activity: 0.9, uptakeRate: 0.6 }],
    [
      'anammox-activity.csv',
      'anammox',
      { ammoniumRemovalRate: 0.15, nitriteRemovalRate: 0.198, nitritePerAmmonium: 1.32, nitratePerAmmonium: 0.26 },
    ],
    ['clean-water-reaeration.csv', 'oxygen', { kLa: 0.2, saturation: 9.1 }],
    ['clean-water-reaeration-rise-only.csv', 'oxygen', { kLa: 0.2, saturation: 9.1 }],
    ['bod-curve.csv', 'fit', { ultimateProduct: 280, rateConstant: 0.3 }],
    ['bod-curve-demand.csv', 'fit', { ultimateProduct: 280, rateConstant: 0.3 }],
    ['methane-cumulative.csv', 'fit', { ultimateProduct: 1500, rateConstant: 0.2 }],
    ['methane-per-venting.csv', 'fit', { ultimateProduct: 1500, ultimateProduct_2: 1500, rateConstant: 0.2 }],
  ])('%s is read as %s', async (name, kind, truth) => {
    const { result, keys, said } = await read(readFileSync(shared('field', name)));
    expect(result.analysis).toBe(kind);
    for (const [key, value] of Object.entries(truth)) expectWithin(keys[key].value, value, 0.04);
    expect(keys.Ks).toBeUndefined();
    expect(said).not.toMatch(/repeat/i);
  });
});

describe('phosphorus', () => {
  const TIMES = evenGrid(0, 180, 13);
  const PO4 = 'PO4-P (mg/L)';
  const course = (t) => 5 + 0.5 * Math.min(t, 90) - 0.4 * Math.max(t - 90, 0);

  test('the rates are a spreadsheet’s, and a ratio to COD is counted in moles of carbon', async () => {
    const text = labSheet(TIMES, { [PO4]: course, 'sCOD (mg/L)': (t) => 150 - Math.min(t, 90) });
    const { keys } = await read(text);
    expectWithin(keys.releaseRate.value, spreadsheetSlope(text, 1, [2, 3, 4, 5, 6, 7, 8]), 1e-9);
    expectWithin(keys.releasePerCarbon.value, (keys.releasePerAcetate.value * 32) / 30.974, 1e-9);
  });

  test('phosphate that is stated as the ion is converted', async () => {
    const { keys, said } = await read(labSheet(TIMES, { 'Phosphate (mg PO4/L)': (t) => 3.066 * course(t) }));
    expectWithin(keys.releaseRate.value, 0.5, 0.03);
    expect(said).toContain('converted to phosphorus');
  });

  test('nitrate or oxygen in the anaerobic phase fails its check, and the population is not judged', async () => {
    const carbon = { 'Acetate (mg/L)': (t) => 300 - 3 * Math.min(t, 90) };
    const withNitrate = await read(
      labSheet(TIMES, { [PO4]: course, ...carbon, [NO3]: (t) => Math.max(9 - 0.2 * t, 0.1) }),
    );
    const withAir = await read(labSheet(TIMES, { [PO4]: course, ...carbon, 'DO (mg/L)': (t) => (t > 90 ? 5 : 1.2) }));
    for (const [{ result, said }, id] of [
      [withNitrate, 'anaerobic-nitrate'],
      [withAir, 'oxygen'],
    ]) {
      expect(result.checks.find((own) => own.id === id).status).toBe('fail');
      expect(said).toContain('says nothing of the population');
    }
  });

  test('an uptake in which nitrate falls without air is anoxic', async () => {
    const { keys } = await read(
      labSheet(TIMES, { [PO4]: course, [NO3]: (t) => (t < 90 ? 0.1 : 20 - 0.15 * (t - 90)), 'DO (mg/L)': () => 0.05 }),
    );
    expectWithin(keys.anoxicUptakeRate.value, 0.4, 0.05);
    expect(keys.uptakeRate).toBeUndefined();
  });

  test.each([
    [(t) => 5 + 0.3 * t, 'releaseRate', /No uptake follows/],
    [(t) => 70 - 0.3 * t, 'uptakeRate', /no anaerobic phase/],
  ])('a missing phase is named, and the other keeps its rate', async (level, name, statement) => {
    const { keys, said } = await read(`Bio-P test\n\n${labSheet(TIMES, { [PO4]: level })}`);
    expectWithin(keys[name].value, 0.3, 0.03);
    expect(said).toMatch(statement);
  });
});

describe('anammox', () => {
  const TIMES = evenGrid(0, 160, 9);
  const sheet = (nitrite, nitrate) =>
    labSheet(TIMES, {
      [NH4]: (t) => 30 - 0.12 * t,
      [NO2]: (t) => 48 - 0.12 * nitrite * t,
      [NO3]: (t) => 5 + 0.12 * nitrate * t,
    });

  test.each([
    [1.32, 0.26, /as expected of anammox/],
    [1.9, 0.05, /point to denitrifiers/],
    [1.5, 0.7, /nitrite oxidisers/],
  ])('ratios of %d and %d say what they suggest', async (nitrite, nitrate, meaning) =>
    expect((await read(sheet(nitrite, nitrate))).said).toMatch(meaning),
  );

  test('nitrate that accounts for both is nitrification', async () =>
    expect((await read(sheet(1.3, 2.3), { '--quick': [] })).result.analysis).toBe('nitrification'));

  test('carriers give rates for each square metre and day, here and in nitrification', async () => {
    const flags = { '--carrier-area': ['0.3'], '--volume': ['2'] };
    const nitrified = labSheet(TIMES, { [NH4]: (t) => 30 - 0.12 * t, 'NOx-N (mg/L)': (t) => 1 + 0.12 * t });
    for (const text of [sheet(1.32, 0.26), nitrified]) {
      const { keys, said } = await read(text, flags);
      expectWithin(keys.surfaceActivity.value, (keys.activity.value * 1440 * 2) / 1000 / 0.3, 1e-9);
      expect(said).toContain('g N/(m²·d)');
    }
  });
});

describe('oxygen', () => {
  test('a reaeration gives its transfer rate at 20 °C, and lends its kLa to a respirogram', async () => {
    const own = await analysed('oxygen', simulatedCsv({ kind: 'reaeration' }), { temperature: 12, tankVolume: 200 });
    const keys = keyResultsFrom(own.outcome);
    // The tables give 9.09 mg/L at 20 °C and 10.78 at 12 °C.
    expectWithin(keys.standardOxygenTransferRate.value, 12 * 1.024 ** 8 * 9.6 * (9.09 / 10.78) * 0.2, 0.01);
    const setup = { workflow: 'respirogram', settings: { temperature: 18 }, borrowed: { hourlyKla: 1 } };
    expectWithin(effectiveSettings(setup, [asLinked(own)]).hourlyKla, 12 * 1.024 ** 6, 0.01);
  });

  test('a drop that nothing explains is put down to an inhibitor only as a possibility', async () => {
    const { keys, said } = await read(simulatedCsv({ kind: 'inhibitor-midway' }).replace('ATU added', ''));
    expect(keys.nitrifierOur.label).toContain('if an inhibitor went in');
    expect(said).toContain('A substrate that ran out would look the same');
    expectWithin(keys.activity.value, 0.67, 0.03);
  });

  test('sewage that is logged for three hours gives its first step, and no hydrolysable COD', async () => {
    const { keys } = await read(simulatedCsv({ kind: 'sewage', duration: 180, samples: 1081 }), { '--quick': [] });
    expectWithin(keys.readilyBiodegradableCod.value, 15 / 0.33, 0.08);
    expect(keys.hydrolysableCod.value).toBeNull();
  });

  test.each([
    [2, 0.3],
    [5, 1.4],
  ])('with %d mg N/L of ammonium, the fraction of that demand is the nitrifiers’', async (ammonium, rate) => {
    const step = (t, height, demand) => height / (1 + Math.exp(3 * (t - demand / height)));
    const rows = evenGrid(0, 45, 181).map((t, i) => [
      t,
      (0.2 + step(t, 1.4, 21.5) + step(t, 0.3, 8.6) + 0.01 * Math.sin(7 * i * i)).toFixed(4),
    ]);
    const { keys } = await read(`Time (min),OUR (mg/L/min)\n${rows.join('\n')}`, {
      '--ammonium-dose': [String(ammonium)],
      '--quick': [],
    });
    expectWithin(keys.nitrifierOur.value, rate, 0.1);
    expectWithin(keys.heterotrophOur.value, 1.7 - rate, 0.1);
  });
});

describe('BOD and gas', () => {
  test('a curve that is still nearly straight has its BOD5 and no ultimate value', async () => {
    const { keys } = await read(
      labSheet(evenGrid(0, 5, 6), { 'BOD (mg/L)': (d) => -900 * Math.expm1(-0.05 * d) }, 'Day'),
    );
    expect([keys.ultimateProduct.value, keys.ultimateProduct.rule]).toEqual([null, 'curve-unfinished']);
    expectWithin(keys.bod5.value, 199, 0.02);
  });

  test('a BOD that falls is a substrate', async () => {
    const { keys } = await read(labSheet(evenGrid(0, 120, 7), { 'BOD (mg/L)': (t) => 200 - t }), { '--quick': [] });
    expectWithin(keys.activity.value, 1, 0.03);
  });
});

test.each([
  ['phosphorus', 'phosphorus', 'specificActivity'],
  ['anammox', 'anammox', 'specificActivity'],
  ['oxygen', 'reaeration', 'kLa'],
  ['fit', 'bod', 'ultimateProduct'],
  ['fit', 'gas', 'ultimateProduct'],
])('tests of %s from a simulated %s lead their trend and their comparison with %s', async (workflow, kind, name) => {
  const tests = [];
  for (const id of [1, 2])
    tests.push({
      ...(await analysed(workflow, simulatedCsv({ kind, seed: id }), { temperature: 18 })),
      id,
      details: { date: `2026-03-0${id}` },
    });
  const entries = datedResults(tests);
  const { main, differs } = compareTests(entries, {});
  expect([trendsOf(entries)[0].name, main.name, differs]).toEqual([name, name, false]);
});
