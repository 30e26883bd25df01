import { utils, write } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { read } from '../../support/analyses';

const TIME = [0, 0.5, 1, 1.5, 2];
const S = [1250.5, 900.25, 410, 12.5, -0.5];
const HEADER = ['Time (h)', 'COD (µg/L)'];
const lines = (separator = ',', number = String) => TIME.map((t, i) => [t, S[i]].map(number).join(separator));
const csv = (separator = ',', number = String) => [HEADER.join(separator), ...lines(separator, number)].join('\n');
const german = (value) => value.toLocaleString('de-DE');

function workbook(bookType, sheets) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType });
}
const CELLS = [HEADER, ...TIME.map((t, i) => [t, S[i]])];

const SAME = {
  'a byte-order mark': `\uFEFF${csv()}`,
  'UTF-16': Buffer.from(`\uFEFF${csv('\t')}`, 'utf16le'),
  'UTF-16 without a mark, big end first': Buffer.from(csv('\t'), 'utf16le').swap16(),
  'Windows-1252': Buffer.from(csv(), 'latin1'),
  'carriage returns': csv().replaceAll('\n', '\r'),
  'semicolons, decimal commas and thousands points': csv(';', german),
  'quoted thousands commas': csv(',', (value) => `"${value.toLocaleString('en-US')}"`),
  'French spacing': csv('\t', (value) => value.toLocaleString('fr-FR')),
  spaces: csv('   '),
  'spaces and decimal commas': csv(' ', (value) => String(value).replace('.', ',')),
  'a title with a stray quotation mark': `"Reactor 2, 5 inch probe\n\nDate,2026-03-04\nVolume,2.5,3\n${csv()}`,
  'units on a second row': ['Time,COD', '[h],[µg/L]', ...lines()].join('\n'),
  'a commented header': `# exported\n# ${csv()}`,
  'empty rows and columns': `,,\n${csv().replace(/^/gm, ',').replace('\n,1,', '\n,,\n\n,1,')}\n,,`,
  'ragged remarks and a footer': `${csv().replace('410', '410,pump checked').replace('\n1.5', '\npump stopped, restarted\n1.5')}\nMean,514.55\nEnd of file`,
  'unsorted rows': [HEADER.join(), ...lines().reverse()].join('\n'),
  'row names from R': [HEADER.join('\t'), ...lines('\t').map((line, i) => `${i + 1}\t${line}`)].join('\n'),
  'units typed in the cells': ['Time,COD', ...TIME.map((t, i) => `${t} h,${S[i]} µg/L`)].join('\n'),
  xlsx: workbook('xlsx', { Notes: [['Made by the lab'], ['Run', 4]], Data: [['Title'], [], ...CELLS] }),
  xls: workbook('biff8', { Data: CELLS }),
  ods: workbook('ods', { Data: CELLS }),
  'HTML called xls': workbook('html', { Data: CELLS }),
};

test.each(Object.keys(SAME))('%s gives the same as a clean file', async (name) => {
  const [experiment, ...others] = (await read(SAME[name])).experiments;
  expect(others).toEqual([]);
  expect([[...experiment.time], [...experiment.values.S], experiment.timeUnit, experiment.units.S]).toEqual([
    TIME,
    S,
    'h',
    'µg/L',
  ]);
});

describe('times', () => {
  const timesOf = async (header, cells, choices) => {
    const { experiments } = await read(
      [`${header};NH4-N`, ...cells.map((cell, i) => `${cell};${9 - i}`)].join('\n'),
      choices,
    );
    return [...experiments[0].time];
  };

  test.each([
    ['Time', ['23:00', '23:30', '00:00', '01:00']],
    ['Time', ['11:00 PM', '11:30 PM', '12:00 AM', '1:00 AM']],
    ['Zeit', ['31.03.2026 23:00', '31.03.2026 23:30', '01.04.2026 00:00', '01.04.2026 01:00']],
    ['Timestamp', ['3/31/2026 23:00', '3/31/2026 23:30', '4/1/2026 0:00', '4/1/2026 1:00']],
    ['Timestamp', ['01/02/2026 23:00', '01/02/2026 23:30', '02/02/2026 00:00', '02/02/2026 01:00']],
    [
      'When',
      ['2026-03-29T01:00:00+01:00', '2026-03-29T01:30:00+01:00', '2026-03-29T03:00:00+02:00', '2026-03-29T02:00:00Z'],
    ],
    ['Date', ['31 Mar 2026 23:00', '31-Mar-26 23:30', 'Apr 1, 2026 00:00', 'Wed, 1 April 2026 01:00']],
    ['Date;Time', ['2026-03-31;23:00', ';23:30', '2026-04-01;00:00', ';01:00']],
    ['TheTime', [0, 0.5, 1, 2].map((hours) => 46000.99 + hours / 24)],
    ['timestamp', [0, 0.5, 1, 2].map((hours) => 1.77e9 + hours * 3600)],
    ['Time (h)', ['0', '30 min', '1', '2 h']],
  ])('%s as %j', async (header, cells) => {
    const { experiments } = await read([`${header};NH4-N`, ...cells.map((cell, i) => `${cell};${9 - i}`)].join('\n'));
    expect([[...experiments[0].time], [...experiments[0].values.S], experiments[0].timeUnit]).toEqual([
      [0, 0.5, 1, 2],
      [9, 8, 7, 6],
      'h',
    ]);
  });

  test('unsorted clock times that pass midnight', async () => {
    const { experiments } = await read('Time;NH4\n23:00;9\n00:00;7\n23:30;8\n23:45;7.5\n01:00;6');
    expect([[...experiments[0].time], [...experiments[0].values.S]]).toEqual([
      [0, 0.5, 0.75, 1, 2],
      [9, 8, 7.5, 7, 6],
    ]);
  });

  test('dates and times stored in a workbook', async () => {
    const cells = (base, z) => [
      ['Time', 'NH4'],
      ...[0, 0.5, 2].map((hours, i) => [{ t: 'n', v: (base + hours / 24) % (base < 1 ? 1 : Infinity), z }, 9 - i]),
    ];
    for (const rows of [cells(46000.96, 'dd/mm/yyyy hh:mm'), cells(0.96, 'h:mm')]) {
      expect([...(await read(workbook('xlsx', { Data: rows }), { timeUnit: 'min' })).experiments[0].time]).toEqual([
        0, 30, 120,
      ]);
    }
  });

  test('an unknown unit stays unknown until it is given', async () => {
    expect((await read('t,S\n0,3\n1,2\n2,1')).experiments[0].timeUnit).toBeNull();
    expect((await read('t,S\n0,3\n1,2\n2,1', { timeUnit: 'min' })).experiments[0].timeUnit).toBe('min');
  });

  test('true ambiguity is refused, and a choice resolves it', async () => {
    const dates = ['01/02/2026', '03/03/2026', '02/04/2026'];
    await expect(timesOf('Date', dates)).rejects.toThrow(/day first or month first/);
    expect(await timesOf('Date', dates, { dateOrder: 'day-first', timeUnit: 'd' })).toEqual([0, 30, 60]);
    await expect(timesOf('Time', ['08:00', '14:00', '08:00', '14:00'])).rejects.toThrow(/whether a day has passed/);
    expect(await timesOf('Time', ['00:00', '00:30', '01:30'], { clock: 'mm:ss', timeUnit: 's' })).toEqual([0, 30, 90]);
  });

  test('a LabVIEW export', async () => {
    const preamble =
      'LabVIEW Measurement\t\nWriter_Version\t2\nDate\t2026/03/04\nTime\t10:15:00,5\n***End_of_Header***\t\n\nChannels\t2\t\nSamples\t4\t4\nDate\t2026/03/04\t2026/03/04\nY_Unit_Label\tVolts\tVolts\nX0\t0,0\t0,0\nDelta_X\t1,5\t1,5\n***End_of_Header***\t\t\n';
    const { experiments } = await read(
      `${preamble}X_Value\tpH\tNH4\tComment\n0,0\t7,1\t9,5\n1,5\t7,1\t8,5\n3,0\t7,2\t7,5\n4,5\t7,2\t6,5\n`,
    );
    expect([[...experiments[0].time], experiments[0].values.S[0], experiments[0].timeUnit]).toEqual([
      [0, 1.5, 3, 4.5],
      9.5,
      's',
    ]);
  });
});

describe('columns', () => {
  test.each([
    ['Zeit [min];CSB [mg/l];oTS [g/l]', { time: ['Zeit [min]'], S: ['CSB [mg/l]'], X: ['oTS [g/l]'] }],
    ['Tiempo (h);DQO;SSV', { time: ['Tiempo (h)'], S: ['DQO'], X: ['SSV'] }],
    ['time_min;NH4-N mg/L;NOx-N mg/L', { time: ['time_min'], S: ['NH4-N mg/L'], P: ['NOx-N mg/L'] }],
    ['t / h;NO₂⁻-N;NO3', { time: ['t / h'], S: ['NO₂⁻-N'], P: ['NO3'] }],
    ['Minutes;Ammonia;T (°C)', { time: ['Minutes'], S: ['Ammonia'], temperature: ['T (°C)'] }],
    ['S (mg/L);MLVSS;µ (1/d)', { S: ['S (mg/L)'], X: ['MLVSS'], rate: ['µ (1/d)'] }],
  ])('%s', async (header, expected) =>
    expect((await read(`${header}\n0;9;1\n1;6;4\n2;3;7\n3;1;9`)).columns).toEqual(expected),
  );

  test('tests split by a column, whose labels may be merged cells', async () => {
    const { experiments } = await read('Sludge type,t (h),NH4\nA,0,9\n,1,6\n,2,3\nB,0,8\n,1,7\n,2,6');
    expect(experiments.map(({ name, values }) => [name, ...values.S])).toEqual([
      ['A', 9, 6, 3],
      ['B', 8, 7, 6],
    ]);
  });

  test.each(['t (h),NH4 A,NH4 B\n0,9,8\n1,6,7\n2,3,6', 'A,,B,\nt (h),NH4,t (h),NH4\n0,9,0,8\n1,6,2,7\n2,3,4,6'])(
    'tests side by side: %j',
    async (content) => {
      const { experiments } = await read(content);
      expect(experiments.map(({ name, values }) => [name.at(-1), ...values.S])).toEqual([
        ['A', 9, 6, 3],
        ['B', 8, 7, 6],
      ]);
    },
  );

  test('without a header, two columns are guessed aloud and more are asked about', async () => {
    expect((await read(lines().join('\n'))).notes.join()).toMatch(/no header.*first column was taken as time/);
    await expect(read('0,9,1\n1,6,2\n2,3,3')).rejects.toThrow(/no header.*--column time=NUMBER/);
    expect([
      ...(await read('0,9,1\n1,6,2\n2,3,3', { columns: { time: ['1'], S: ['2'] } })).experiments[0].values.S,
    ]).toEqual([9, 6, 3]);
  });
});

test('text in number cells is listed with the rule applied', async () => {
  const content = 't (h),S\n0,9\n1,NA\n2,n.d.\n3,4\n4,<0.05\nlost,2';
  expect([...(await read(content)).experiments[0].limits.S]).toEqual([NaN, NaN, 0.05]);
  const { experiments, notes } = await read(content, { belowLimit: 'half' });
  expect([...experiments[0].values.S]).toEqual([9, 4, 0.025]);
  expect(notes.join('\n')).toMatch(
    /not readings: row 7 \("lost"\)[^]*row 3: "NA" was treated as missing[^]*row 4: "n.d."[^]*row 6: "<0.05" was taken as half the limit/,
  );
  expect([...(await read(content, { belowLimit: 'missing' })).experiments[0].values.S]).toEqual([9, 4]);
});

test('a recognised column without numbers is mentioned', async () => {
  expect((await read('t (h),S,MLVSS\n0,9,\n1,5,\n2,1,')).notes).toEqual([
    'lab.csv: Column "MLVSS" holds no numbers and is not used.',
  ]);
});

test('a window and exclusions are applied and listed', async () => {
  const { experiments, exclusions } = await read(csv(), { from: 0.5, excluded: [{ row: 4, column: 2 }] });
  expect([experiments[0].origin, ...experiments[0].values.S]).toEqual([0.5, 900.25, NaN, 12.5, -0.5]);
  expect(exclusions).toEqual(['lab.csv, row 4: COD = 410 at 1 h']);
});

function archiveDeclaring(size) {
  const DEFLATED = 8;
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': new Uint8Array(size / 500) }, { level: 0 }));
  bytes.writeUInt16LE(DEFLATED, bytes.indexOf('PK\x01\x02') + 10);
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

function garbledFormula() {
  const bytes = workbook('biff8', {
    Sheet1: [
      ['t (h)', 'S'],
      [0, 9],
      [1, 5],
      [2, 1],
    ],
  });
  // A number's record becomes that of a formula. Its place depends on the formats that were written before.
  bytes[Buffer.from(bytes).indexOf(Buffer.from([3, 2, 14, 0]))] = 6;
  return bytes;
}

test.each([
  ['an empty file', '', /lab.csv is empty/],
  ['words', 'Dear colleague,\nthe results follow.', /no rows of numbers/],
  ['a header alone', 'time,S\n', /no rows of numbers/],
  ['a column of words', 'time,S\n0,high\n1,low\n2,none', /column "S" holds no numbers/],
  ['an ambiguous comma', 't\tS\n0\t1,250\n1\t900', /row 2, column "S": "1,250" may mean 1.25 or 1250/],
  ['commas doing both jobs', 't,S\n0,0,9,5\n0,5,7,25\n1,0,3,5', /both the separator and the decimal mark/],
  ['a PDF', '%PDF-1.7\n1 0 obj', /not a table/],
  ['a cut-off workbook', SAME.xlsx.subarray(0, 900), /damaged/],
  [
    'a workbook with one digit altered',
    Buffer.from(SAME.xlsx.toString('latin1').replace('900.25', '800.25'), 'latin1'),
    /damaged/,
  ],
  ['an xls file with a garbled formula', garbledFormula(), /damaged/],
  ['too many rows', '1,2\n'.repeat(1_002_000), /1,000,000 rows/],
  ['too many bytes', Buffer.alloc(101 * 2 ** 20), /100 MB/],
  ['too many bytes when unpacked', archiveDeclaring(101 * 2 ** 20), /100 MB when unpacked/],
])('%s is refused with its cause', (_, content, message) => expect(read(content)).rejects.toThrow(message));
