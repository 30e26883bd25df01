import { describe, expect, test } from 'vitest';
import { recognise } from '../../../../core/analyses/recognise';
import { oxygenSaturation } from '../../../../core/data/columns/oxygen-saturation';
import { readSheets } from '../../../../core/data/formats/read-sheets';
import { read } from '../../../support/analyses';
import { csv, NITROGEN, notesOf, readFor } from '../reading';

const S = [9, 7, 5, 3];
const file = (header, cells) => csv(header, ...S.map((s, t) => [t, ...cells(s)]));
const last = ({ experiments }, variable) => experiments[0].values[variable].at(-1);
const oxygen = (content, choices) => read(content, choices, 'respirogram');

describe('a unit rules out a role', () => {
  test.each(['p [mbar]', 'P (kPa)', 'X (mV)', 'NOx (V)', 'Q (L/h)', 'V (mL)', 'Product (mg/L/h)'])(
    '%s',
    async (name) => {
      const imported = await read(file(`t (h),NH4,${name}`, (s) => [s, 20 - s]));
      expect([imported.columns, imported.experiments[0].units]).toEqual([{ time: ['t (h)'], S: ['NH4'] }, {}]);
      expect(notesOf(imported)).toContain(`not analysed: "${name}" (a`);
    },
  );

  test('a voltage is no oxygen, unless the user says so', async () => {
    expect((await oxygen(file('t (h),DO (V),DO', (s) => [s / 2, s]))).columns.DO).toEqual(['DO']);
    const content = file('t (h),DO (V)', (s) => [s]);
    await expect(oxygen(content)).rejects.toThrow(/By its unit, "DO \(V\)" is a voltage/);
    await expect(read(content)).rejects.toThrow(/no substrate/);
    expect(notesOf(await oxygen(content, { columns: { DO: ['DO'] } }))).toMatch(/used as chosen, though .* a voltage/);
  });

  test('sulphur is not seconds', async () =>
    expect((await read(file('t (h),Sulfide (mg S/L)', (s) => [s]))).experiments[0].units.S).toBe('mg S/L'));
});

test('every column of numbers that is not used is named', async () =>
  expect((await read(file('t (h),NH4,ORP,Stirrer,Remark', (s) => [s, 7, 200, 'ok']))).notes).toEqual([
    'lab.csv: These columns of numbers are not analysed: "ORP", "Stirrer".',
  ]));

describe('oxygen in per cent of saturation', () => {
  const content = file('t (h),DO (% air sat)', (s) => [10 * s]);

  test('the saturation is that of the standard tables', () =>
    expect([0, 10, 20, 30].map((celsius) => +oxygenSaturation(celsius).toFixed(2))).toEqual([
      14.62, 11.29, 9.09, 7.56,
    ]));

  test('is asked about, but does not hide the kind of test', async () => {
    await expect(oxygen(content)).rejects.toThrow(/per cent of saturation.*--temperature.*--saturation/);
    const kindOf = async (text) => recognise(await readSheets(Buffer.from(text), 'a'), { name: 'a', choices: {} });
    expect(await kindOf(content)).toEqual(await kindOf(file('t (h),DO (mg/L)', (s) => [s])));
  });

  test('is converted with a saturation or a temperature, or left as it is', async () => {
    const given = await oxygen(content, { saturation: 8 });
    expect([last(given, 'DO'), given.experiments[0].units.DO]).toEqual([2.4, 'mg/L']);
    expect(last(await oxygen(content, { waterTemperature: 10 }), 'DO')).toBeCloseTo(0.3 * 11.29, 2);
    expect(last(await oxygen(content, { saturation: null }), 'DO')).toBe(30);
  });

  test('takes the temperature from the file, and says so', async () => {
    const imported = await oxygen(file('t (h),O2 saturation (%),Temp (°C)', (s) => [10 * s, 30]));
    expect(last(imported, 'DO')).toBeCloseTo(0.3 * 7.56, 2);
    expect(notesOf(imported)).toMatch(/100 % as 7.56 mg\/L: fresh water at 30 °C/);
  });

  test('may be per cent by volume if it stays below that of air', () =>
    expect(oxygen(file('t (h),O2 (%),Temp (°C)', (s) => [2 * s, 20]))).rejects.toThrow(/by volume/));

  test('is seen on a row of units, but not in a rate as per cent of a control', async () => {
    await expect(oxygen(file('t,DO\nh,%', (s) => [10 * s]))).rejects.toThrow(/per cent of saturation/);
    expect(last(await oxygen(file('t (h),OUR (% of control)', (s) => [10 * s])), 'OUR')).toBe(30);
  });

  test('gives way to the same probe in mg/L', async () =>
    expect(
      (await oxygen(file('t (h),DO 1 (%),DO 1 (mg/L),DO 2 (%),DO 2 (mg/L)', (s) => [10 * s, s, 10 * s, s]))).columns.DO,
    ).toEqual(['DO 1 (mg/L)', 'DO 2 (mg/L)']));
});

describe('nitrogen or the whole ion', () => {
  const NITRATE = 62.004 / 14.007;
  const beside = (name, factor) => file(`t (h),NH4-N (mg/L),${name}`, (s) => [s, factor * (9 - s)]);

  test.each([
    ['NO3 (mg NO3/L)', NITRATE],
    ['Nitrate (mg/L as NO3)', NITRATE],
    ['Nitrate as NO3 (mg/L)', NITRATE],
    ['NO3 (mM)', 1 / 14.007],
  ])('%s is converted', async (name, factor) => {
    const [nitrogen, batch] = [await readFor(NITROGEN, beside(name, factor)), await read(beside(name, factor))];
    for (const value of [last(nitrogen, 'NO3'), last(batch, 'P')]) expect(value).toBeCloseTo(6, 9);
    expect(nitrogen.experiments[0].identities.NO3).toMatchObject({ basis: 'N', unit: 'mg N/L' });
    expect(notesOf(nitrogen)).toMatch(/was converted/);
  });

  test('a header that does not say is settled by the balance, or asked about', async () => {
    const closed = await readFor(NITROGEN, beside('NO3 (mg/L)', 1));
    expect([last(closed, 'NO3'), notesOf(closed)]).toEqual([6, expect.stringMatching(/balance close/)]);
    const content = beside('NO3 (mg/L)', NITRATE);
    await expect(readFor(NITROGEN, content)).rejects.toThrow(/"NO3 \(mg\/L\)" does not.*4\.4.*--nitrogen-as/);
    expect(last(await readFor(NITROGEN, content, { nitrogenAs: 'ion' }), 'NO3')).toBeCloseTo(6, 9);
    expect(last(await readFor(NITROGEN, content, { nitrogenAs: 'N' }), 'NO3')).toBeCloseTo(6 * NITRATE, 9);
    await expect(read(file('t (h),NH4 (mg/L),NOx-N (mg/L)', (s) => [1.288 * s, 9 - s]))).rejects.toThrow(
      /--nitrogen-as/,
    );
  });

  test('a column chosen for a nitrogen role is converted whatever its name', async () => {
    const imported = await readFor(NITROGEN, beside('Channel 2 (mg NO3/L)', NITRATE), { columns: { NO3: ['#3'] } });
    expect(last(imported, 'NO3')).toBeCloseTo(6, 9);
  });

  test('a lone substrate stays in the file’s units', async () =>
    expect(last(await read(file('t (h),NH4 (mg NH4/L)', (s) => [s])), 'S')).toBe(3));

  test('one reading stated both ways is one test, as nitrogen', async () =>
    expect((await read(file('t (h),NO3 (mg/L),NO3-N (mg/L)', (s) => [NITRATE * s, s]))).columns.S).toEqual([
      'NO3-N (mg/L)',
    ]));
});

describe('what a sheet says of its test', () => {
  const factsIn = async (content, choices) =>
    (await read(content, choices)).experiments
      .flatMap(({ facts }) => facts)
      .map(({ name, value }) => `${name} ${value}`);
  const below = (...lines) =>
    csv(
      ...lines,
      '',
      file('t (h),NH4', (s) => [s]),
    );
  const ALL = ['temperature 14.5', 'sludge 3.1', 'date 2026-03-24'];

  test.each([
    [['Temperature (°C),14.5', 'MLVSS,3100,mg/L', 'Date,24/03/2026']],
    [['Temp: 14.5 °C', 'MLSS = 4 g/L', 'MLVSS = 3.1 g VSS/L', 'Test date: 24 Mar 2026']],
    [['Date,Temperature (°F),MLVSS (mg/L)', '2026-03-24,58.1,3100']],
  ])('%j', async (lines) => expect(await factsIn(below(...lines))).toEqual(ALL));

  test.each([
    ['Calibration temperature,25'],
    ['Date,03/04/2026'],
    ['Sludge,2'],
    ['Sludge age (d),12'],
    ['Temperature,10\nTemperature,25'],
  ])('%j is not taken', async (line) => expect(await factsIn(below(line))).toEqual([]));

  test('a column gives each test the value at which it is steady', async () => {
    const rows = [10, 25].flatMap((celsius) => S.map((s, t) => [`At ${celsius}`, t, s, celsius]));
    const content = csv('Test,t (h),NH4,T (°C)', ...rows);
    expect(await factsIn(content)).toEqual(['temperature 10', 'temperature 25']);
    expect(await factsIn(content, { tests: ['At 25'] })).toEqual(['temperature 25']);
  });
});
