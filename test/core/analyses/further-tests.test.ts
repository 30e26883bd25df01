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

describe('what a sheet says above its table', () => {
  const below = (head, request) => `${head.join('\n')}\n\n${simulatedCsv(request).replace(/^#.*\n/, '')}`;

  test.each([
    [['Number of carriers,60', 'Area per carrier (m2),0.0025', 'Liquid volume (L),1.5']],
    [['Carrier area,1500 cm2', 'Volume,1500 mL']],
    [['Carriers,60', 'Area per carrier,25 cm2', 'Working volume: 1.5 L']],
  ])('carriers: %j', async (head) => {
    const stated = await read(below(head, { kind: 'anammox' }));
    const typed = await read(below([], { kind: 'anammox' }), { '--carrier-area': ['0.15'], '--volume': ['1.5'] });
    expect(Object.keys(typed.keys).some((name) => name.startsWith('surface'))).toBe(true);
    expect(stated.keys).toEqual(typed.keys);
  });

  test('a typed volume overrules the tank that the sheet states, and probes need no other name', async () => {
    const text = below(['Clean water test', 'Tank volume,12 m3'], { kind: 'reaeration' }).replace(/\bDO\b/, 'Probe A');
    const both = text.replace(/^([\d.]+),(-?[\d.]+)$/gm, '$1,$2,$2').replace('Probe A (mg/L)', '$&,Probe B (mg/L)');
    const [stated, typed] = [await read(both), await read(both, { '--tank-volume': ['24'] })];
    expectWithin(typed.keys.oxygenTransferRate.value, 2 * stated.keys.oxygenTransferRate.value, 1e-9);
  });

  test('bottles that are named for their contents are a gas curve if the title says so', async () => {
    const rows = evenGrid(0, 24, 13).map((day) => {
      const blank = -150 * Math.expm1(-0.08 * day);
      return [day, blank, blank - 900 * Math.expm1(-0.2 * day)].map((own) => own.toFixed(0)).join();
    });
    const { keys } = await read(['Cumulative methane NmL', '', 'Day,Blank,Whey', ...rows].join('\n'));
    expectWithin(keys.ultimateProduct.value, 900, 0.01);
    expect(keys.ultimateProduct.unit).toBe('NmL');
  });
});

test('halves of one sludge in columns of their own keep their own nitrate', async () => {
  const release = evenGrid(0, 90, 7).map((time) => `${time},${3 + 0.45 * time},,,`);
  const uptake = evenGrid(0, 90, 7).map(
    (time) => `${92 + time},,${44 - 0.4 * time},${44 - 0.16 * time},${25 - 0.1 * time}`,
  );
  const header =
    'Minutes,PO4-P anaerobic (mg/L),PO4-P aerated half (mg/L),PO4-P anoxic half (mg/L),NO3-N anoxic half (mg/L)';
  const { keys, said } = await read([header, ...release, ...uptake].join('\n'));
  expectWithin(keys.denitrifyingShare.value, 0.4, 0.01);
  expect(said).not.toMatch(/no uptake follows|no anaerobic phase|only some tests/i);
});

test.each([
  ['a remark', 'sewage added', 0.03],
  ['no remark', '', 0.12],
])(
  'a dose between two readings of uptake, with %s, is not counted from the reading before',
  async (_, remark, share) => {
    // 16 mg/L of demand, taken at up to 50 mg/(L·h) with a half-saturation of 0.5.
    const monod = (minutes) => {
      let left = 16;
      for (let step = 0; step < 100 * minutes; step++) left -= (50 * left) / (0.5 + left) / 6000;
      return (50 * left) / (0.5 + left);
    };
    const rows = evenGrid(0, 390, 131).map((time, i) => {
      const extra = time < 30 ? 0 : monod(time - 30) + 36 * Math.exp((30 - time) / 60);
      return `${time},${(9 + extra + 0.5 * Math.sin(i * i)).toFixed(1)},${time === 30 ? remark : ''}`;
    });
    const head = ['Raw sewage', 'Sewage volume,1.2 L', 'Sludge volume,0.8 L', '', 'Time (min),OUR (mg O2/L/h),Remark'];
    const { keys } = await read([...head, ...rows].join('\n'));
    const truth = 16 / 0.33 / 0.6;
    expectWithin(keys.readilyBiodegradableCod.value, truth, share);
    expect(keys.readilyBiodegradableCod.interval[0]).toBeLessThan(truth);
    expect(keys.oxygenDemand.interval[1]).toBeGreaterThan(keys.oxygenDemand.value);
  },
);

test('a fall that an inhibitor slows to a fifth is no pulse under aeration', async () => {
  const parameters = { nitrifiers: 0.52, heterotrophs: 0.13, inhibitorAt: 6 };
  const { keys, said } = await read(simulatedCsv({ kind: 'inhibitor-midway', parameters }));
  expectWithin(keys.nitrifierShare.value, 0.8, 0.02);
  expect(said).not.toMatch(/substrate may have run out/);
});

test('a reading ten times too large does not flatten the plot', async () => {
  const rows = evenGrid(0, 120, 9).map(
    (time, i) => `${time},${((3 + 0.3 * time + 0.2 * Math.sin(i * i)) * (i === 5 ? 10 : 1)).toFixed(1)}`,
  );
  const outcome = await analysedUnaided(['P release', '', 'Time (min),PO4-P (mg/L)', ...rows].join('\n'));
  const { figure } = buildReport(outcome).sections[0].blocks.find(({ kind }) => kind === 'figure');
  expect(figure.y.max).toBeLessThan(50);
  expect(figure.layers.map(({ label }) => label)).toContain('Set aside (off the scale at the top)');
});

test('the simulated dose of acetate with ammonium has its two groups named', async () => {
  const { keys } = await read(simulatedCsv({ kind: 'acetate-and-ammonium' }), {
    '--ammonium-dose': ['2'],
    '--quick': [],
  });
  expectWithin(keys.nitrifierOur.value, 0.4, 0.03);
  expectWithin(keys.heterotrophOur.value, 0.6, 0.03);
});
