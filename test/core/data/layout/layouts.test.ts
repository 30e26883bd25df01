import { describe, expect, test } from 'vitest';
import { readSheets } from '../../../../core/data/formats/read-sheets';
import { tableOf } from '../../../../core/data/layout/read-table';
import { read } from '../../../support/analyses';
import { csv, notesOf, pointsOf, readFor, seriesOf } from '../reading';

const TIME = [0, 1, 2, 3];
const S = [9, 7, 5, 3];
const body = (cells = (s) => [s]) => TIME.map((t, i) => [t, ...cells(S[i])]);
const times = (factor) => S.map((value) => factor * value);
const labelled = (labels, factor) => body((s) => [factor * s]).map((row) => [...labels, ...row]);

describe('headers of two rows, saved as text', () => {
  test.each([
    ['the name above its labels', ['t (h),NH4-N (mg/L),', ',A,B']],
    ['the time named in the lower row', [',NH4-N (mg/L),', 't (h),A,B']],
    ['the name repeated', ['t (h),NH4-N (mg/L),NH4-N (mg/L)', ',A,B']],
    ['labels above the names', ['t (h),A,B', ',NH4-N (mg/L),NH4-N (mg/L)']],
    ['units on a third row', ['t,NH4-N,', ',A,B', 'h,mg/L,']],
    ['the time’s unit among the labels', ['t,NH4-N (mg/L),', '(h),A,B']],
  ])('%s', async (_, header) => {
    const imported = await read(csv(...header, ...body((s) => [s, 2 * s])));
    expect(seriesOf(imported)).toEqual({ A: S, B: times(2) });
    expect(imported.experiments.map(({ units, timeUnit }) => `${units.S} ${timeUnit}`)).toEqual(['mg/L h', 'mg/L h']);
  });

  test('a mean, a deviation or a pH beside replicates is no further test', async () => {
    const content = csv('t (h),NH4,,,,', ',A,B,Mean,SD,pH', ...body((s) => [s, 3 * s, 2 * s, s / 2, 7 + s / 10]));
    expect(seriesOf(await read(content))).toEqual({ A: S, B: times(3) });
  });

  test('a third row tells apart labels that repeat', async () => {
    const header = [',Sludge A,,Sludge B,', ',NH4-N,,NH4-N,', 't (h),1,2,1,2'];
    const imported = await read(csv(...header, ...body((s) => [s, s, 2 * s, 2 * s])));
    expect(Object.keys(seriesOf(imported))).toEqual(['Sludge A, 1', 'Sludge A, 2', 'Sludge B, 1', 'Sludge B, 2']);
  });

  test('a unit above the species is theirs', async () => {
    const { experiments } = await read(csv(',Concentration (mg/L),', 't (h),NH4-N,NOx-N', ...body((s) => [s, 9 - s])));
    expect(experiments.map(({ units }) => units)).toEqual([{ S: 'mg/L', P: 'mg/L' }]);
  });

  test('products are paired with substrates by label, not by position', async () => {
    const imported = await read(csv('t (h),NH4 A,NH4 B,NOx B,NOx A', ...body((s) => [s, 2 * s, 18 - 2 * s, 9 - s])));
    expect(imported.experiments.map(({ values }) => [values.S[3], values.P[3]]).sort()).toEqual([
      [3, 6],
      [6, 12],
    ]);
  });
});

describe('which row is the header', () => {
  const standards = ['Concentration (mg/L),Absorbance', '0,0.01', '5,0.2', '10,0.41', '20,0.8', '40,1.6'];
  const readings = ['Time (h),NH4-N (mg/L)', ...body()];

  test.each([
    ['a calibration curve above', [...standards, '', ...readings]],
    ['a calibration curve that touches it', [...standards, ...readings]],
    ['a calibration curve below', [...readings, '', ...standards]],
    ['a timed calibration', ['Calibration', 'Time (min),NH4 (mg/L)', '0,1', '1,10', '2,10', '', ...readings]],
    ['results below', [...readings, '', 'Rate,Ks', '0.2,0.8']],
    ['a logger’s channel list', ['X_Dimension,Time,Time', 'X0,0.0,0.0', 'Delta_X,1.0,1.0', ...readings]],
  ])('%s', async (_, rows) => expect(pointsOf(await read(csv(...rows)))).toEqual([TIME, S]));

  test('the other tables are offered, and can be chosen', async () => {
    const content = csv(...readings, '', 'Time (min),COD (mg/L)', ...body((s) => [10 * s]));
    expect(notesOf(await read(content))).toMatch(
      /headed by row 1 was read. Not read: the table headed by row 7 \(--header-row 7\)/,
    );
    expect(pointsOf(await read(content, { headerRow: 7 }))).toEqual([TIME, times(10)]);
    await expect(read(csv(...standards, '', 'a,b,c', ...body((s) => [s, s])))).rejects.toThrow(
      /may be row 1 \(--header-row 1\)/,
    );
  });

  test('remarks and repeated headers do not end a table', async () => {
    const [a, b, c, d] = body();
    const content = csv(readings[0], a, 'time reset,sludge added', b, '', 'Day two,morning', c, '', readings[0], d);
    expect(pointsOf(await read(content))).toEqual([TIME, S]);
  });

  test('a probe’s channel is read under its calibration block', async () => {
    const log = TIME.map((t, i) => `14/03/2020 10:0${t}:00,1011,30.1,${S[i]}`);
    const block = ['CALIBRATION', 'Channel,Phase,Low oxygen [%],High oxygen [%]', 'CH 1,58.1,0.00,100.00', ''];
    const content = csv(...block, 'Date&Time,Pressure[hPa],CH1phase,CH1O2[mg/L]', ...log);
    expect(pointsOf(await read(content, { timeUnit: 'min' }, 'respirogram'), 'DO')).toEqual([TIME, S]);
  });
});

describe('columns named only for their vessels', () => {
  test.each([
    [['1', '2', '3']],
    [['A1', 'B1', 'C1']],
    [['A', 'B', 'C', 'D']],
    [['R1', 'R2']],
    [['Bottle 1', 'Bottle 2']],
  ])('%j', async (names) => {
    const content = (of) => csv(['time.d', ...names], ...body((s) => names.map((_, k) => (k + 1) * of(s))));
    const falling = await read(content((s) => s));
    expect(seriesOf(falling)).toEqual(Object.fromEntries(names.map((name, k) => [name, times(k + 1)])));
    expect([falling.experiments[0].timeUnit, notesOf(falling)]).toEqual([
      'd',
      expect.stringMatching(/does not say what was measured/),
    ]);
    expect((await read(content((s) => 9 - s))).columns).toEqual({ time: ['time.d'], P: names });
  });

  test('a dose is a name, and not the unit of the readings', async () => {
    const { experiments } = await read(csv('t (h),0 mg/L,5 mg/L', ...body((s) => [s, 2 * s])));
    expect(experiments.map(({ name, units }) => [name, units.S])).toEqual([
      ['0 mg/L', undefined],
      ['5 mg/L', undefined],
    ]);
  });

  test('one that falls beside one that rises is asked about', () =>
    expect(read(csv('t (h),A,B', ...body((s) => [s, 9 - s])))).rejects.toThrow(/no substrate or product/));
});

describe('labels', () => {
  const pairs = [
    ['North', 1],
    ['North', 2],
    ['South', 1],
    ['South', 2],
  ];
  const twoLabels = csv('Site,Culture,t (h),NH4', ...pairs.flatMap((labels, k) => labelled(labels, k + 1)));
  const rates = csv(
    'Sample_ID,Replicate_ID,S,rate',
    ...[1, 2].flatMap((sample) => [1, 2, 3].flatMap((replicate) => labelled([sample, replicate], sample))),
  );

  test('every label that tells tests apart is used', async () => {
    const imported = await read(twoLabels);
    expect(seriesOf(imported)).toEqual(
      Object.fromEntries(pairs.map(([site, n], k) => [`${site}, Culture ${n}`, times(k + 1)])),
    );
    expect(notesOf(imported)).toMatch(/4 tests, split by "Site" and "Culture"/);
  });

  test('replicate rates are points of one test', async () => {
    const imported = await read(rates);
    expect(imported.experiments.map(({ name, values }) => [name, values.rate.length, values.rate[0]])).toEqual([
      ['1', 12, 9],
      ['2', 12, 18],
    ]);
    expect(notesOf(imported)).toMatch(/"Replicate_ID" are replicates/);
  });

  test('replicates of a batch test are one test if they share their times, and otherwise several', async () => {
    const content = (delay) =>
      csv(
        'Replicate,Sample,t (h),NH4',
        ...pairs.flatMap(([site, n]) => body().map(([t, s]) => [n, site, t * (n === 2 ? delay : 1), s])),
      );
    expect(Object.keys(seriesOf(await read(content(1))))).toEqual(['North', 'South']);
    expect((await read(content(1.1))).experiments).toHaveLength(4);
  });

  test.each([
    ['Date', ['2026-03-04', '2026-03-11']],
    ['MLVSS (g/L)', [2, 4]],
    ['T (°C)', [10, 20]],
  ])('%s tells tests apart when time starts again with it', async (name, labels) => {
    const content = csv([name, 't (h)', 'NH4'], ...labels.flatMap((label, k) => labelled([label], k + 1)));
    expect(Object.values(seriesOf(await read(content)))).toEqual([S, times(2)]);
  });

  test('chosen columns are the only ones used, and what that pools is said', async () => {
    const imported = await read(twoLabels, { splitBy: 'Culture' });
    expect(Object.keys(seriesOf(imported))).toEqual(['1', '2']);
    expect(notesOf(imported)).toMatch(/Rows that differ in "Site" are pooled/);
    expect((await read(rates, { splitBy: 'Sample_ID', alsoSplitBy: ['Replicate_ID'] })).experiments).toHaveLength(6);
  });

  test('a test with one sample is left out aloud, so that the others can be fitted', async () => {
    const imported = await read(csv('Flask,t (h),NH4', ...labelled(['A'], 1), 'B,0,9', ...labelled(['C'], 2)));
    expect(seriesOf(imported)).toEqual({ A: S, C: times(2) });
    expect(notesOf(imported)).toMatch(/sampled at only one time: "B"/);
  });

  test('a dose tells tests apart, even if one of them is short', async () => {
    const content = csv(
      'Dose (mg/L),t (h),NH4',
      ...labelled([0], 1),
      ...labelled([5], 2),
      ...labelled([10], 3).slice(0, 2),
    );
    expect(Object.keys(seriesOf(await read(content)))).toEqual(['Dose 0 mg/L', 'Dose 5 mg/L', 'Dose 10 mg/L']);
  });

  test.each([
    ['Sample', [1, 2, 3, 4, 5, 6, 7, 8]],
    ['Analyst', ['AB', 'AB', 'CD', 'CD', 'AB', 'AB', 'CD', 'CD']],
    ['pH', [7.1, 7.2, 7.1, 7.1, 7.2, 7.3, 7.2, 7.1]],
    ['Check', ['ok', 'repeat', 'ok', 'ok', 'ok', 'ok', 'ok', 'ok']],
  ])('%s does not', async (name, cells) => {
    const rows = body().flatMap((row, i) => [0, 1].map((k) => [...row, cells[2 * i + k]]));
    expect((await read(csv(`t (h),NH4,${name}`, ...rows))).experiments).toHaveLength(1);
  });

  test('an analysis’s own column splits together with the labels', async () => {
    const needs = { takes: [{ time: 'time', S: 'substrate', condition: 'dose' }], required: [['S'], ['condition']] };
    const content = csv(
      'Dose,Flask,t (h),NH4',
      ...[0, 5].flatMap((dose) => [1, 2].flatMap((n) => labelled([dose, n], n))),
    );
    expect((await readFor(needs, content)).experiments.map(({ values }) => [values.condition[0], values.S[0]])).toEqual(
      [
        [0, 9],
        [0, 18],
        [5, 9],
        [5, 18],
      ],
    );
  });

  test('tests one below another take their titles', async () => {
    const content = csv('Tank 1', 't (h),NH4', ...body(), '', 'Tank 2', 't (h),NH4', ...body((s) => [2 * s]));
    expect(seriesOf(await read(content))).toEqual({ 'Tank 1': S, 'Tank 2': times(2) });
  });
});

describe('one test a row', () => {
  const rows = [
    ['A', ...S],
    ['B', ...times(2)],
  ];

  test.each([
    ['Sample,0 h,1 h,2 h,3 h'],
    ['Time (h),0,1,2,3'],
    ['Sample,0:00,1:00,2:00,3:00'],
    ['Sample,Hour 0,Hour 1,Hour 2,Hour 3'],
    ['Sample,NH4 0 h,NH4 1 h,NH4 2 h,NH4 3 h'],
    [',Time (h),,,\nNH4-N (mg/L),0,1,2,3'],
  ])('under %j', async (header) => {
    const imported = await read(csv(header, ...rows));
    expect(seriesOf(imported)).toEqual({ A: S, B: times(2) });
    expect(imported.experiments.map(({ time, timeUnit }) => [...time, timeUnit])).toEqual([
      [...TIME, 'h'],
      [...TIME, 'h'],
    ]);
  });

  test('in numbered columns, where a reading is excluded by its own cell', async () => {
    const content = csv('sample,time_d_1,time_d_2,time_d_3,no3_1,no3_2,no3_3', '1,0,1,2,9,7,5', '1,0,2,4,8,6,4');
    const imported = await read(content, { excluded: [{ row: 3, column: 6 }] });
    expect(seriesOf(imported)).toEqual({ 'row 2': [9, 7, 5], 'row 3': [8, NaN, 4] });
    expect([...imported.experiments[1].time, imported.experiments[1].timeUnit]).toEqual([0, 2, 4, 'd']);
  });

  test('numbered columns whose times run down are tests side by side', async () => {
    const content = csv(
      'time 1,NH4 1,time 2,NH4 2,time 3,NH4 3',
      ...TIME.map((t, i) => [t, S[i], t + 0.1, 2 * S[i], t + 0.2, 3 * S[i]]),
    );
    expect(Object.values(seriesOf(await read(content)))).toEqual([S, times(2), times(3)]);
  });

  test('rows of different quantities are one test, turned', async () => {
    const imported = await read(csv('Time (h),0,1,2,3', 'NH4-N,9,7,5,3', 'NO3-N,0,2,4,6'));
    expect([seriesOf(imported, 'S'), seriesOf(imported, 'P')]).toEqual([
      { 'lab.csv': [9, 7, 5, 3] },
      { 'lab.csv': [0, 2, 4, 6] },
    ]);
  });

  test('bare numbers that may not be times need the user’s word', async () => {
    const content = csv('Sample,5,10,20,40', ...rows);
    await expect(read(content)).rejects.toThrow(/no time or rate column/);
    expect([...(await read(content, { layout: 'rows' })).experiments[0].time]).toEqual([5, 10, 20, 40]);
  });
});

describe('long logs', () => {
  const COUNT = 5000;

  test('quoted line breaks, row numbers and progress survive reading in pieces', async () => {
    const lines = Array.from({ length: COUNT }, (_, i) => `${i},${COUNT - i},"checked by the lab,\nsee its book"`);
    const fractions = [];
    const [{ rows }] = await readSheets(Buffer.from(csv('t,S,Remark', ...lines)), 'log', undefined, undefined, (own) =>
      fractions.push(own),
    );
    expect(rows.slice(1).filter((row, i) => row.length !== 3 || row[0] !== String(i))).toEqual([]);
    expect(rows).toHaveLength(COUNT + 1);
    expect(fractions.filter((own) => own > 0 && own < 1).length).toBeGreaterThan(1);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  test.each([
    ['ISO with fractions', (date) => date.toISOString()],
    ['an offset', (date) => date.toISOString().replace('Z', '+05:30')],
    ['AM and PM', (date) => `"${date.toLocaleString('en-US', { timeZone: 'UTC' })}"`],
  ])('timestamps in %s', async (name, text) => {
    const seconds = Array.from({ length: 300 }, (_, i) => i * (name === 'AM and PM' ? 433 : 433.25));
    const lines = seconds.map((t, i) => [text(new Date(Date.UTC(2026, 2, 20, 9) + 1000 * t)), 300 - i]);
    expect(pointsOf(await read(csv('Time,S', ...lines), { timeUnit: 's' }))[0]).toEqual(seconds);
  });

  test('a table is parsed once for the same choices', async () => {
    const [sheet] = await readSheets(Buffer.from(csv('t,S', ...body())), 'log');
    expect(tableOf(sheet, 'log', { from: 1 })).toBe(tableOf(sheet, 'log', {}));
    expect(tableOf(sheet, 'log', { headerRow: 0 }).headerRow).toBe(0);
  });
});
