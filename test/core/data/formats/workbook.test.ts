import { describe, expect, test, vi } from 'vitest';
import { read } from '../../../support/analyses';
import { notesOf, pointsOf, seriesOf } from '../reading';
import { edited, FORMATS } from './workbooks';

const TIME = [0, 15, 30, 45, 60];
const S = [25, 20, 15, 10, 5];
const HEADER = ['Time (min)', 'NH4-N (mg/L)'];
const table = (factor = 1) => [HEADER, ...TIME.map((t, i) => [t, factor * S[i]])];
const body = (cells) => TIME.map((t, i) => [t, ...cells(S[i])]);
const times = (factor) => S.map((value) => factor * value);

describe.each(Object.entries(FORMATS))('%s', (_, book) => {
  test('a hidden column gives way to the visible one, and can be brought back', async () => {
    const file = book({
      rows: [[...HEADER, 'NH4-N × dilution (mg/L)'], ...body((s) => [s / 5, s])],
      hiddenColumns: [1],
    });
    const imported = await read(file);
    expect(pointsOf(imported)).toEqual([TIME, S]);
    expect(notesOf(imported)).toMatch(
      /Hidden in the workbook, and not used: "NH4-N \(mg\/L\)".*--include-hidden columns/,
    );
    expect(notesOf(await read(file, { includeHidden: ['columns'] }))).toMatch(/not analysed: "NH4-N \(mg\/L\)"/);
    const alone = book({ rows: table(), hiddenColumns: [1] });
    expect(pointsOf(await read(alone, { includeHidden: ['columns'] }))[1]).toEqual(S);
    expect(notesOf(await read(file, { columns: { S: ['#2'] } }))).toMatch(/is hidden in the workbook, but is used/);
  });

  test('a needed column that is hidden is named, and not used', () =>
    expect(
      read(book({ rows: [[...HEADER, 'pH'], ...body((s) => [s, 7 + s / 100])], hiddenColumns: [1] })),
    ).rejects.toThrow(/no substrate.*Hidden in the workbook, and so not used: "NH4-N/));

  test('a hidden sheet is read only when it is named', async () => {
    const template = { name: 'Template', rows: table(3), hidden: true };
    const file = book(template, { name: 'Run', rows: table(), active: true });
    const imported = await read(file);
    expect(pointsOf(imported)[1]).toEqual(S);
    expect(notesOf(imported)).toMatch(/Hidden in the workbook, and not read: "Template"/);
    expect(pointsOf(await read(file, { sheet: 'Template' }))[1]).toEqual(times(3));
    for (const rows of [[['Notes']], [['a', 'b', 'c'], ...body((s) => [s, s])]])
      await expect(read(book(template, { name: 'Run', rows, active: true }))).rejects.toThrow(/not read: "Template"/);
  });

  test('the active sheet is preferred if it has the columns', async () => {
    const first = { name: 'March', rows: table(2) };
    const file = book(first, { name: 'April', rows: table(), active: true });
    expect(pointsOf(await read(file))[1]).toEqual(S);
    expect(notesOf(await read(file))).toMatch(/Sheet "April" of 2 was read. Tables were also found on "March"/);
    const scratch = { name: 'Scratch', rows: [['Time', 'Level'], ...body((s) => [s])], active: true };
    expect(pointsOf(await read(book(first, scratch)))[1]).toEqual(times(2));
  });

  test('hidden rows are left out and listed, and can be brought back', async () => {
    const file = book({ rows: table(), hiddenRows: [3] });
    const imported = await read(file);
    expect(pointsOf(imported)).toEqual([TIME.toSpliced(2, 1), S.toSpliced(2, 1)]);
    expect(notesOf(imported)).toMatch(/Left out row 4, hidden in the workbook/);
    expect(pointsOf(await read(file, { includeHidden: ['rows'] }))).toEqual([TIME, S]);
  });

  test('a label in a hidden row still begins its test', async () => {
    const block = (label, factor) =>
      table(factor)
        .slice(1)
        .map((row, i) => [i === 0 ? label : '', ...row]);
    const rows = [['Reactor', ...HEADER], ...block('A', 1), ...block('B', 2)];
    expect(seriesOf(await read(book({ rows, hiddenRows: [6] })))).toEqual({ A: S, B: times(2).slice(1) });
  });

  test('formulas that were never calculated are named, and refused where they are most of a column', async () => {
    const formula = { f: '2*5' };
    const imported = await read(book({ rows: table().with(2, [15, formula]).with(3, [30, formula]) }));
    expect(pointsOf(imported)).toEqual([
      [0, 45, 60],
      [25, 10, 5],
    ]);
    expect(notesOf(imported)).toMatch(/cells B3, B4 hold formulas that were never calculated.*save it again/);
    const rows = [['Time (min)', 'Reading', HEADER[1]], ...body((s) => [s / 5, formula])];
    await expect(read(book({ rows }))).rejects.toThrow(
      /column "NH4-N \(mg\/L\)": cells C2, C3, C4, C5, C6 hold formulas/,
    );
  });

  test('minutes that the spreadsheet stored as hours', async () => {
    const typed = (header, minutes, z) =>
      book({
        rows: [
          [header, HEADER[1]],
          ...minutes.map((t, i) => [{ v: t / 24, z: z ?? (t < 24 ? 'h:mm' : '[h]:mm:ss') }, S[i]]),
        ],
      });
    const timesOf = async (file, choices) => pointsOf(await read(file, { timeUnit: 'min', ...choices }))[0];
    const file = typed('Time (mm:ss)', TIME);
    expect(await timesOf(file)).toEqual(TIME);
    expect(notesOf(await read(file))).toMatch(/stores a typed 15:00 as 15 hours.*--clock hh:mm/);
    expect(await timesOf(file, { clock: 'hh:mm' })).toEqual(TIME.map((t) => 60 * t));
    expect(await timesOf(typed('Time (hh:mm)', TIME))).toEqual(TIME.map((t) => 60 * t));

    expect(await timesOf(typed('Time (min)', TIME))).toEqual(TIME);

    const halves = [0, 0.5, 1, 1.5, 2];
    const doubtful = typed('Time (mm:ss)', halves, 'h:mm:ss');
    expect(notesOf(await read(doubtful))).toMatch(/60 times too low.*--clock mm:ss/);
    expect(await timesOf(doubtful, { clock: 'mm:ss' })).toEqual(halves);
  });

  test('replicates under one merged name', async () => {
    for (const labels of [
      ['A', 'B', 'C'],
      [1, 2, 3],
      ['R1', 'R2', 'R3'],
      ['Control', 'Dose 5', 'Dose 10'],
    ]) {
      const rows = [[...HEADER, '', '', 'pH'], ['', ...labels, ''], ...body((s) => [s, 2 * s, 3 * s, 7])];
      const imported = await read(book({ rows, merges: ['A1:A2', 'B1:D1', 'E1:E2'] }));
      expect(seriesOf(imported)).toEqual(Object.fromEntries(labels.map((label, k) => [label, times(k + 1)])));
      expect(imported.experiments.map(({ units }) => units.S)).toEqual(['mg/L', 'mg/L', 'mg/L']);
    }
  });

  test('reactors under a merged header, of which only one has a product', async () => {
    const rows = [
      ['Nitrification test with activated sludge', '', '', ''],
      ['Time (min)', 'Reactor 1', '', 'Reactor 2'],
      ['', HEADER[1], 'NO3-N (mg/L)', HEADER[1]],
      ...body((s) => [s, 30 - s, 2 * s]),
    ];
    const imported = await read(book({ rows, merges: ['A1:D1', 'A2:A3', 'B2:C2'] }));
    expect(seriesOf(imported)).toEqual({ 'Reactor 1': S, 'Reactor 2': times(2) });
    expect(seriesOf(imported, 'P')).toEqual({ 'Reactor 1': [5, 10, 15, 20, 25], 'Reactor 2': undefined });
  });

  test('a time merged down its replicate readings holds for each', async () => {
    const rows = [HEADER, [0, 25], ['', 24], [15, 20], ['', 19], [30, 15], ['', 14]];
    expect(pointsOf(await read(book({ rows, merges: ['A2:A3', 'A4:A5', 'A6:A7'] })))).toEqual([
      [0, 0, 15, 15, 30, 30],
      [25, 24, 20, 19, 15, 14],
    ]);
  });
});

test('cells that are formatted as minutes and seconds are taken at their word', async () => {
  const minutes = [0, 30, 60, 90, 120];
  const rows = [['Time (mm:ss)', HEADER[1]], ...minutes.map((t, i) => [{ v: t / 1440, z: '[mm]:ss' }, S[i]])];
  const imported = await read(FORMATS.xlsx({ rows }), { timeUnit: 'min', clock: 'mm:ss' });
  expect([pointsOf(imported)[0], imported.notes]).toEqual([minutes, []]);
});

test('formulas stored as 0 for the spreadsheet to calculate are no readings, but a calculated 0 is', async () => {
  const file = FORMATS.xlsx({ rows: table().with(5, [60, { f: 'B5-10', v: 0 }]) });
  expect(pointsOf(await read(file))[1]).toEqual([25, 20, 15, 10, 0]);
  const deferred = edited(file, 'xl/workbook.xml', (xml) =>
    xml.replace('</sheets>', '</sheets><calcPr fullCalcOnLoad="1"/>'),
  );
  expect(notesOf(await read(deferred))).toMatch(/cell B6 holds a formula that was never calculated/);
});

test('a workbook whose theme cannot be read is still read, with a note', async () => {
  const imported = await read(edited(FORMATS.xlsx({ rows: table() }), 'xl/theme/theme1.xml', () => '<theme/>'));
  expect(pointsOf(imported)).toEqual([TIME, S]);
  expect(notesOf(imported)).toMatch(/hidden rows and columns .* were not looked for/);
});

test('the spreadsheet library prints nothing about a record that it does not know', async () => {
  const error = vi.spyOn(console, 'error');
  expect(pointsOf(await read(FORMATS.xls({ rows: table(), extra: [0x7777] })))).toEqual([TIME, S]);
  expect(error).not.toHaveBeenCalled();
  expect(console.error).toBe(error);
  error.mockRestore();
});
