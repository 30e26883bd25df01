import { read, utils, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../core/analyses/simulated-csv';
import { directly } from '../support/transports';

test('every blank sheet, once filled in, is read with its facts and without a question', async () => {
  const { call } = directly();
  for (const { id: example, workflow, sheet: headers } of EXAMPLES.filter(({ sheet }) => sheet)) {
    const workbook = read((await call('blankSheet', { example })).base64, { type: 'base64' });
    const blank = utils.sheet_to_json(workbook.Sheets.Readings, { header: 1, blankrows: true });
    const reading = (header, i) =>
      /^Test/.test(header) ? 'A' : header === headers.find((own) => !/^Test/.test(own)) ? 1 + i : 8 - 0.5 * i;
    const filled = [
      ...blank.map((row) => (row[0] === 'Temperature (°C)' && !row[1] ? [row[0], 14] : row)),
      ...Array.from({ length: 12 }, (_, i) => headers.map((header) => reading(header, i))),
    ];
    workbook.Sheets.Readings = utils.aoa_to_sheet(filled);
    const source = { name: 'filled.xlsx', base64: write(workbook, { type: 'base64', bookType: 'xlsx' }) };
    const preview = await call('preview', { id: await call('addTest', { source, workflow }), input: 0 });
    expect(preview, example).toMatchObject({ problem: null, needsTimeUnit: false, rowCount: 12 });
    if (filled.some((row) => row[1] === 14)) expect(preview.map.vessels[0].temperature.value, example).toBe(14);
    expect(preview.map.doubts, example).toEqual([]);
  }
});
