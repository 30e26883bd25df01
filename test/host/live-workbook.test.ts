import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { read, write } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { keyResultsFrom } from '../../core/project/linked-tests';
import { exportBytes } from '../../host/export/export-file';
import { example, scratch, scratchFile } from '../support/files';
import { analysed } from '../support/jobs';
import { labSheet, NH4, SEVEN } from '../support/sheet-text';

const hasOffice = spawnSync('soffice', ['--version']).status === 0;

async function workbookOf(kind, content, settings, name) {
  const one = await analysed(kind, content, settings, {}, name);
  return { one, book: read(await exportBytes(one, 'xlsx')) };
}

const formulasIn = ({ Sheets }) =>
  Object.entries(Sheets).flatMap(([sheet, cells]) =>
    Object.entries(cells).flatMap(([at, cell]) => (cell.f ? { sheet, at, cell } : [])),
  );

test('slopes and specific rates are formulas with stored values, and a name that looks like one stays text', async () => {
  const sheet = labSheet(SEVEN, { [NH4]: (t) => 26 - 0.13 * t });
  const { one, book } = await workbookOf('fit', sheet, { sludge: 2, temperature: 14 }, '=1+1.csv');
  const { Slopes, Activity } = book.Sheets;
  expect(Slopes.E2.f).toBe('SLOPE(Samples!D2:D8,Samples!C2:C8)');
  expect(Slopes.E2.v).toBeCloseTo(-0.13, 2);
  expect(Activity.E2.v).toBeCloseTo(-60 * Slopes.E2.v, 10);
  expect(Activity.I2).toMatchObject({ f: 'B2*H2/G2', v: keyResultsFrom(one.outcome).specificActivity.value });
  expect(Activity.A2).toMatchObject({ t: 's', v: '=1+1.csv' });
  expect(Activity.A2.f).toBeUndefined();
});

test.skipIf(!hasOffice)('LibreOffice recalculates every formula to its stored value', async () => {
  const kinds = {
    nitrification: 'nitrification',
    denitrification: 'denitrification',
    'cod-removal': 'fit',
    'closed-bottle': 'oxygen',
    'air-on-off': 'oxygen',
  };
  const books = [];
  for (const [id, kind] of Object.entries(kinds)) {
    const { book } = await workbookOf(kind, readFileSync(example(id)), { sludge: 2.5, temperature: 14 });
    const stored = formulasIn(book).map(({ sheet, at, cell }) => ({ sheet, at, value: cell.v }));
    // Without its stored values, only a recalculation can give the right ones.
    for (const { cell } of formulasIn(book)) delete cell.v;
    books.push({ id, stored, path: scratchFile(`${id}.xlsx`, write(book, { type: 'buffer' })) });
  }
  const folder = scratch();
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  spawnSync('soffice', [
    profile,
    '--headless',
    '--convert-to',
    'ods',
    '--outdir',
    folder,
    ...books.map(({ path }) => path),
  ]);
  for (const { id, stored } of books) {
    const { Sheets } = read(readFileSync(join(folder, `${id}.ods`)));
    expect(stored.length).toBeGreaterThan(2);
    for (const { sheet, at, value } of stored)
      expect(Sheets[sheet][at].v / value, `${id} ${sheet}!${at}`).toBeCloseTo(1, 8);
  }
});
