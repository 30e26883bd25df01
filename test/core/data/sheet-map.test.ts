import { deviation, mean } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { analysisById } from '../../../core/analyses/list';
import { recognise } from '../../../core/analyses/recognise';
import { readSheets } from '../../../core/data/formats/read-sheets';
import { importSheets } from '../../../core/data/import-file';
import { entryFrom } from '../../../core/data/teaching';
import { readStamp } from '../../../core/data/time/time-text';
import { followLikeliestMap, followMap } from '../../../core/project/follow-map';
import { savedMapOf } from '../../../core/project/saved-map';
import { vesselRows } from '../../../core/project/vessel-table';
import { kitSheet, line, MINUTES, stackedLanes } from '../../support/mapped-sheets';
import { FORMATS } from './formats/workbooks';

const sheet = (rows, name = 'Test') => ({ name, rows: rows.map((row) => row.map((cell) => cell ?? '')) });
const table = (header, ...columns) => [
  header,
  ...MINUTES.map((time, i) => [time, ...columns.map(([start, perHour]) => line(start, perHour, i))]),
];
const AMMONIUM = table(['Time (min)', 'NH4-N (mg/L)'], [28, -7]);
const TWO_LANES = table(['Time (min)', 'Lane 1 NH4-N (mg/L)', 'Lane 2 NH4-N (mg/L)'], [28, -7], [28, -4]);

function read(sheets, choices = {}) {
  const file = { name: 'lab.xlsx', choices };
  const { analysis } = recognise(sheets, file);
  const imported = importSheets(sheets, file, analysisById(analysis).needs);
  return { ...imported, analysis, vessels: vesselRows(imported.experiments, {}) };
}
const readRows = (rows, choices) => read([sheet(rows)], choices);
const sludgesOf = ({ vessels }) => vessels.map(({ sludge }) => sludge && `${sludge.value} ${sludge.basis}`);

describe('the sludge', () => {
  test.each([
    [
      'a volatile share',
      [
        ['MLSS (g/L)', 4],
        ['Volatile (%)', 75],
      ],
      '3 VSS',
    ],
    [
      'an ash share',
      [
        ['MLSS (g/L)', 4],
        ['Ash (%)', 25],
      ],
      '3 VSS',
    ],
    [
      'two unknown words',
      [
        ['Kuivaine (g/l)', 4],
        ['Põlev osa (g/l)', 3],
      ],
      '3 VSS',
    ],
    [
      'filter weights',
      [
        ['Proov (ml)', 25],
        ['Tühi (g)', 1.2],
        ['Kuiv (g)', 1.3],
        ['Tuhk (g)', 1.225],
      ],
      '3 VSS',
    ],
    ['a label that follows another fact', [['T (°C)', 14, 'MLSS(mg/L)', 1850]], '1.85 TSS'],
    [
      'per cent of its mass',
      [
        ['Sample', 'Digester 2'],
        ['Total solids (%)', 1.85],
      ],
      '18.5 TSS',
    ],
    ['Persian digits', [['MLVSS: ۲۱۰۰ mg/L']], '2.1 VSS'],
    [
      'two labels that share a word',
      [
        ['Sušina blata (g/L)', 3.8],
        ['Organska sušina (g/L)', 2.7],
      ],
      '2.7 VSS',
    ],
    ['a text', [['Sample of 3 Nov, MLVSS = 2,85 g/L; T = 14 °C']], '2.85 VSS'],
    [
      'the vessel’s beside the return sludge',
      [
        ['RAS MLSS (g/L)', 8],
        ['MLSS (g/L)', 4],
      ],
      '4 TSS',
    ],
  ])('is found from %s', (_, facts, sludge) => {
    for (const rows of [
      [...facts, [], ...AMMONIUM],
      [...AMMONIUM, [], ...facts],
    ])
      expect(sludgesOf(readRows(rows))).toEqual([sludge]);
    expect(sludgesOf(read([sheet(facts, 'Info'), sheet(AMMONIUM)]))).toEqual([sludge]);
  });

  test('that only its size suggests is asked about, once for all vessels, and not used before', () => {
    const rows = [[null, 'Lane 1', 'Lane 2'], ['Kuivaine (g/l)', 3.1, 2.7], [], ...TWO_LANES];
    const { doubts, ...unaided } = readRows(rows);
    expect(sludgesOf(unaided)).toEqual([undefined, undefined]);
    expect(doubts).toMatchObject([{ cells: ['B2', 'C2'], flag: '--cell sludge=B2,C2' }]);
    const answered = readRows(rows, doubts[0].answers.find(({ label }) => label === 'Yes, as MLSS').choices);
    expect([sludgesOf(answered), answered.doubts]).toEqual([['3.1 TSS', '2.7 TSS'], []]);
  });

  test('of one lane never passes to another', () => {
    expect(sludgesOf(readRows(stackedLanes()))).toEqual(['3 VSS', '2 VSS']);
    const lacking = readRows(stackedLanes().filter((row) => row[1] !== 2000));
    expect(sludgesOf(lacking)).toEqual(['3 VSS', undefined]);
    expect(lacking.doubts[0].text).toMatch(/^Lane 2: Is 3000 mg\/L in B3 the sludge/);
  });
});

describe('evidence', () => {
  test('degrees are a temperature in any language, but those of the air are not the test’s', () => {
    expect(readRows([['Vesi', '14 °C'], [], ...AMMONIUM]).vessels[0].temperature).toEqual({ value: 14, from: 'B1' });
    expect(readRows([['Room temperature (°C)', 22], [], ...AMMONIUM]).vessels[0].temperature).toBeUndefined();
  });

  test('a row of amounts that rise from zero holds the doses', () => {
    const readings = table(['t (min)', ...Array(4).fill('O2 (mg/l)')], [8, -3], [8, -2.6], [8, -1.6], [8, -0.7]);
    const { analysis, vessels } = readRows([['Lisand (ml/l)', 0, 20, 100, 300], ...readings]);
    expect([analysis, vessels.map(({ dose }) => dose.value)]).toEqual(['toxicity', [0, 20, 100, 300]]);
  });

  test.each([[['Acetate', 'Glucose']], [['Tank №1', 'Tank №2']], [['Tank No2', 'Tank No3']]])(
    'under one species, %j are vessels',
    (labels) => {
      const [, ...rows] = table([], [30, -9], [30, -5]);
      const { experiments } = readRows([['Time (min)', 'NH4-N (mg/L)'], [null, ...labels], ...rows]);
      expect(experiments.map(({ name }) => name)).toEqual(labels);
    },
  );

  test('the mean and the scatter of replicates are no vessels, whatever they are called', () => {
    const [, ...rows] = table([], [30, -9], [30.5, -9], [29.4, -9]);
    const worked = rows.map(([time, ...own]) => [time, ...own, +mean(own).toFixed(2), +deviation(own).toFixed(2)]);
    const { experiments } = readRows([
      [null, 'NH4-N (mg/L)'],
      ['Time (min)', 'R1', 'R2', 'R3', 'Kesk', 'Hälve'],
      ...worked,
    ]);
    expect(experiments.map(({ name }) => name)).toEqual(['R1', 'R2', 'R3']);
  });

  test('rows for each vessel and species, under clock times, keep the facts at their ends', () => {
    const along = (start, perHour) => [0, 1, 2, 3, 4].map((i) => line(start, perHour, i));
    const { analysis, ...found } = readRows([
      ['Tank', 'Item', '09:00', '09:15', '09:30', '09:45', '10:00', 'MLVSS (mg/L)'],
      ['East', 'NH4-N (mg/L)', ...along(30, -8), 2850],
      [null, 'NO3-N (mg/L)', ...along(3, 8)],
      ['West', 'NH4-N (mg/L)', ...along(30, -5), 2420],
      [null, 'NO3-N (mg/L)', ...along(3, 5)],
    ]);
    expect([analysis, found.vessels.map(({ name }) => name), sludgesOf(found)]).toEqual([
      'nitrification',
      ['East', 'West'],
      ['2.85 VSS', '2.42 VSS'],
    ]);
  });

  test('doses within the names of rows are used, and the lab’s own inhibition is not', () => {
    const row = (name, rate) => [name, ...[0, 1, 2, 3].map((i) => line(1, rate, i)), rate, 100 - 10 * rate];
    const { analysis, vessels, doubts, columns } = readRows([
      [null, 'NOx-N (mg/L)'],
      ['Flask', '0 min', '15 min', '30 min', '45 min', 'Umsatz [mg/(l·h)]', 'Inhibition %'],
      ...[
        ['Control', 10],
        ['Sample 5 %', 9],
        ['Sample 15 %', 6],
        ['Sample 40 %', 3],
      ].map((own) => row(...own)),
    ]);
    expect(columns.rate).toBeUndefined();
    expect([analysis, doubts, vessels[2].dose]).toEqual(['toxicity', [], { value: 15, unit: '%', from: 'A5' }]);
  });

  test('one slip does not hide the course of unknown columns, nor does marking one of them', () => {
    const rows = table(['t (min)', 'Esimene (mg/l)', 'Teine (mg/l)'], [30, -9], [2, 9]);
    rows[5][1] *= 10;
    for (const choices of [{}, { marks: [{ header: 'Esimene (mg/l)', quantity: 'ammonium' }] }])
      expect(readRows(rows, choices).columns).toMatchObject({ NH4: ['Esimene (mg/l)'], NO3: ['Teine (mg/l)'] });
  });

  test.each(['kl. 09.30', '09.30 น.', '9時30分', '09.30 Uhr'])('%s is a clock time', (text) =>
    expect(readStamp(text).seconds).toBe(9.5 * 3600),
  );

  test('a vessel called D is no row of days', () => {
    const rows = ['C', 'D'].flatMap((run) => AMMONIUM.slice(1).map((row) => [run, ...row, 207]));
    const { experiments } = readRows([['Run', 'Time (min)', 'Aniline (mg/L)', 'VSS (mg/L)'], ...rows]);
    expect(experiments.map(({ name }) => name)).toEqual(['C', 'D']);
  });

  test('a dilution factor that falls is no ammonium', () => {
    const rows = [
      [20, 1.4],
      [20, 1.3],
      [10, 2.4],
      [10, 2.2],
      [10, 2],
      [5, 3.4],
      [5, 2.7],
    ];
    const header = ['Time (min)', 'Dilution factor', 'NH4-N reading (mg/L)'];
    const { columns } = readRows([['Nitrification'], [], header, ...rows.map((row, i) => [MINUTES[i], ...row])]);
    expect(columns.dilution).toEqual(['Dilution factor']);
  });

  test('facts that touch the readings from below are no readings, though the time is not the first column', () => {
    const rows = AMMONIUM.map((row, i) => [i || 'Nr', ...row]);
    expect(sludgesOf(readRows([...rows, ['MLVSS (mg/L)', null, 2650]]))).toEqual(['2.65 VSS']);
  });

  test('hours and minutes typed with a point are a clock under any header', () => {
    const rows = [10.2, 10.3, 10.4, 10.5, 11, 11.1].map((time, i) => [time, 22 - i]);
    const { time } = readRows([['Odvzem', 'NO3-N (mg/L)'], ...rows]).experiments[0];
    expect([...time].map((hours) => Math.round(60 * hours))).toEqual([0, 10, 20, 30, 40, 50]);
  });

  test('one mistyped time does not refuse the sheet', () => {
    const { experiments, doubts } = readRows(AMMONIUM.map((row) => (row[0] === 45 ? [450, row[1]] : row)));
    expect([...experiments[0].time]).not.toContain(450);
    expect(doubts).toMatchObject([{ about: 'time', cells: ['A5'] }]);
  });

  test('other sheets of the same day are asked about, and those of other days are not', () => {
    const dated = (name, date) => sheet([['Date', date], [], ...AMMONIUM], name);
    expect(read([dated('A', '2026-11-03'), dated('B', '2026-11-03')]).doubts).toMatchObject([{ flag: '--all-sheets' }]);
    expect(read([dated('A', '2026-11-03'), dated('B', '2026-11-10')]).doubts).toEqual([]);
  });

  test.each([
    ['windows-1251', 'Время, мин;N-NO3, мг/л'],
    ['windows-1250', 'čas [min];rozpuštěný kyslík [mg/l]'],
    ['windows-1252', 'Zeit [min];Ammonium [mg/l];Temp. [°C];Größe'],
    ['shift_jis', '時刻;溶存酸素(mg/L)'],
    ['gb18030', '反应时间(h);氨氮(mg/L)'],
  ])('a text in %s is decoded', async (page, header) => {
    const pairs = Array.from({ length: 0x8000 }, (_, i) => [0x80 + (i >> 8), i & 255]);
    const codes = [...Array.from({ length: 256 }, (_, byte) => [byte]), ...pairs];
    const decoder = new TextDecoder(page);
    const letters = codes.map((code) => decoder.decode(Uint8Array.from(code)));
    const bytes = [...`${header}\n0;9\n1;8\n2;7`].flatMap((letter) => codes[letters.indexOf(letter)]);
    expect((await readSheets(Uint8Array.from(bytes), 'lab.csv'))[0].rows[0].join(';')).toBe(header);
  });
});

describe('a saved map', () => {
  const taught = { facts: [{ fact: 'sludge', cell: 'B2', solids: 'VSS' }] };
  const mapped = async (bytes) => {
    const [first, next] = await Promise.all([kitSheet(), bytes].map((own) => readSheets(own, 'week.xlsx')));
    const map = savedMapOf(first, { name: 'week 45.xlsx', choices: taught }, 'nitrification', false);
    return { map, next, choices: followMap(next, { name: 'week 46.xlsx', choices: {} }, map).choices };
  };

  test('follows labels, and not addresses', async () => {
    const { next, choices } = await mapped(kitSheet({ solids: 3100, above: [['Lisatud', 4100], []] }));
    expect(read(next, choices).vessels[0].sludge).toMatchObject({ value: 3.1, from: 'B4' });
  });

  test('says where it does not fit', async () => {
    const { next, choices } = await mapped(kitSheet({ solids: '' }));
    const { vessels, doubts } = read(next, choices);
    expect(vessels[0].sludge).toBeUndefined();
    expect(doubts[0].text).toMatch(/does not fit week 46.xlsx here: B2, by "Kuivjääk", should hold the sludge/);
  });

  test('is not offered for another layout', async () => {
    const { map, next } = await mapped(FORMATS.xlsx({ rows: AMMONIUM }));
    expect(followLikeliestMap(next, { name: 'other.xlsx', choices: {} }, [map])).toBeUndefined();
  });
});

test('a correction must suit its column', () => {
  expect([entryFrom('14,1', 'readings'), entryFrom('<0.5', 'readings'), entryFrom('11:35', 'clock times')]).toEqual([
    14.1,
    '<0.5',
    '11:35',
  ]);
  expect(() => entryFrom('1,250', 'readings')).toThrow('may mean 1.25 or 1250');
  expect(() => entryFrom('1135', 'clock times')).toThrow('no clock time');
});
