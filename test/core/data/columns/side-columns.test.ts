import { describe, expect, test } from 'vitest';
import { read } from '../../../support/analyses';

const table = (header, ...rows) => [header, ...rows.map((row, i) => `${20 * i},${row}`)].join('\n');
const substrate = async (...args) => {
  const { experiments, notes } = await read(...args);
  return { levels: Array.from(experiments[0].values.S, (level) => +level.toFixed(6)), notes: notes.join('\n') };
};

describe('a dilution factor', () => {
  const HEADER = 'Time (min),NH4-N (mg/L),Dilution';

  test.each([
    ['numbers', ['1.3,20', '1.1,20', '1.8,10', '1.4,10']],
    ['ratios', ['1.3,1:20', '1.1,1:20', '1.8,1:10', '1.4,1:10']],
    ['a lab’s shorthand', ['1.3,20x', '1.1,1+19', '1.8,10x', '14,']],
  ])('is applied, given as %s', async (_, rows) =>
    expect(await substrate(table(HEADER, ...rows))).toEqual({
      levels: [26, 22, 18, 14],
      notes: expect.stringContaining('was applied'),
    }),
  );

  test.each([
    ['it does not leap', table(HEADER, '26,20', '22,20', '18,10', '14,10')],
    ['it would otherwise reach 260', table(HEADER, '26,10', '22,10', '18,10', '14,10')],
    [
      'it is "Reading" times the factor',
      table('Time (min),Reading,Dilution,COD (mg/L)', '13,2,26', '11,2,22', '9,2,18', '7,2,14'),
    ],
  ])('is not applied twice, since %s', async (sign, text) =>
    expect(await substrate(text)).toEqual({ levels: [26, 22, 18, 14], notes: expect.stringContaining(sign) }),
  );

  test('is the user’s to overrule', async () => {
    const text = table(HEADER, '26,10', '22,10', '18,10');
    expect((await substrate(text, { assays: 'diluted' })).levels).toEqual([260, 220, 180]);
    expect((await substrate(table(HEADER, '2.6,10', '2.2,10', '1.8,10'), { assays: 'corrected' })).levels[0]).toBe(2.6);
  });

  test('belongs to the assay before it', async () => {
    const text = table('Time (min),NH4-N (mg/L),DF,NO3-N (mg/L),DF', '2.6,10,1,5', '2.2,10,1.8,5', '1.8,10,2.6,5');
    const [{ values }] = (await read(text, {}, 'nitrification')).experiments;
    expect([values.NH4[0], values.NO3[0]]).toEqual([26, 5]);
  });

  test('that cannot be read is named by its row', () =>
    expect(read(table(HEADER, '2.6,10', '2.2,ten', '1.8,10'))).rejects.toThrow(/row 3: "ten" in column "Dilution"/));
});

test('each reactor is checked against its own columns, and "R2" is a reactor', async () => {
  const text = table(
    'Time (min),R1 NH4-N (mg/L),R1 NOx-N (mg/L),R2 NH4-N (mg/L),R2 NOx-N (mg/L),R2 pH,R1 pH,Temp (°F)',
    '26,4,26,4,6.5,7.5,68',
    '22,8,24,6,6.5,7.5,68',
    '18,12,22,8,6.5,7.5,68',
  );
  const { experiments } = await read(text, {}, 'nitrification');
  expect(experiments.map(({ name, watched }) => [name, watched.pH.values[0], watched.temperature.values[0]])).toEqual([
    ['R1', 7.5, 20],
    ['R2', 6.5, 20],
  ]);
  // A saved project may have chosen it by the name of its column.
  expect((await read(text, { tests: ['R1 NOx-N'] }, 'nitrification')).experiments[0].name).toBe('R1');
});

test('species are taken as ions if only that closes the balance', async () => {
  const rows = [0, 1, 2, 3].map((i) => `${((26 - 4 * i) * 18.039) / 14.007},${((4 + 4 * i) * 62.004) / 14.007}`);
  const { experiments, notes } = await read(table('Time (min),NH4+ (mg/L),NO3- (mg/L)', ...rows), {}, 'nitrification');
  expect([experiments[0].values.NH4[0], experiments[0].values.NO3[0]]).toEqual([expect.closeTo(26), expect.closeTo(4)]);
  expect(notes.join()).toContain('closes only if');
});
