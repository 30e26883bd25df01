import { expect, test } from 'vitest';
import { analysisById } from '../../../../core/analyses/list';
import { importSheets } from '../../../../core/data/import-file';

const rows = () => [
  ['Zeit (h)', 'CSB (mg/L)'],
  ['0', '20,5'],
  ['1', '152'],
  ['2', ''],
  ['3', '4,1'],
];
const imported = (sheet, corrected) =>
  importSheets([sheet], { name: 'lab.csv', choices: { corrected } }, analysisById('fit').needs);

test('a correction is used and reported, whatever the decimal mark, and the file’s cell is kept', () => {
  const sheet = { name: '', rows: rows() };
  const { experiments, notes } = imported(sheet, [
    { row: 3, column: 2, value: 15.2, was: '152' },
    { row: 4, column: 2, value: 9.125 },
    { sheet: 'Another', row: 2, column: 2, value: 1 },
  ]);
  expect([...experiments[0].values.S]).toEqual([20.5, 15.2, 9.125, 4.1]);
  expect(notes).toEqual([
    'lab.csv: Cell B3 is "152" in the file; it was corrected by hand to 15.2.',
    'lab.csv: Cell B4 is empty in the file; 9.125 was entered by hand.',
  ]);
  expect(sheet.rows).toEqual(rows());
  expect(imported(sheet).experiments[0].values.S[1]).toBe(152);
});

test.each([
  [{ row: 9, column: 2, value: 1 }, /cell B9, which was corrected to 1, lies outside the table/],
  [{ row: 2, column: 2, value: 1, was: '7' }, /was "7" then, and is now read as "20,5"/],
])('a correction that has lost its cell is refused: %j', (correction, message) => {
  expect(() => imported({ name: '', rows: rows() }, [correction])).toThrow(message);
});
