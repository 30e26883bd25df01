import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/input/input-error';
import { projectFromBytes } from '../../../host/store/project-store';
import { read } from '../../support/analyses';
import { example } from '../../support/files';

const RUNS = fc.readConfigureGlobal().numRuns;

async function expectResultOrClearError(action) {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
  }
}

const damage = (original) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { maxLength: 4 }),
      fc.option(fc.nat(original.length), { freq: 2 }),
    )
    .map(([changes, length]) => {
      const bytes = Buffer.from(original);
      for (const [at, byte] of changes) bytes[at] = byte;
      return bytes.subarray(0, length ?? undefined);
    });

const cell = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -20, max: 300 }).map((value) => value / 10) },
  fc.constantFrom(
    '',
    'NA',
    '<0.1',
    '1,5',
    '1.234',
    '12:30',
    '2026-02-30',
    '01/02/2026',
    '"',
    '1e999',
    '5 h',
    'constructor',
    '__proto__',
  ),
  fc.string({ maxLength: 4 }),
);
const header = fc.shuffledSubarray(['time', 't (h)', 'S', 'NH4', 'P', 'X', 'rate', 'OUR', 'DO', 'Test', '', 'Date'], {
  minLength: 2,
  maxLength: 5,
});

test('the readers give a result or a clear error, whatever the bytes', async () => {
  const book = utils.book_new();
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([
      ['t (h)', 'S'],
      [0, 9],
      [1, 5],
      [2, 1],
    ]),
  );
  const tables = fc
    .tuple(header, fc.array(fc.array(cell, { maxLength: 6 })), fc.constantFrom(',', ';', '\t', ' '))
    .map(([names, rows, separator]) => [names, ...rows].map((row) => row.join(separator)).join('\n'));
  const workbooks = ['xlsx', 'biff8', 'ods'].map((bookType) => damage(write(book, { type: 'buffer', bookType })));
  const contents = fc.oneof(
    { weight: 4, arbitrary: tables },
    fc.uint8Array(),
    damage(readFileSync(example('plant-test'))),
    ...workbooks,
  );
  await fc.assert(
    fc.asyncProperty(contents, fc.constantFrom('fit', 'respirogram', 'cone'), (content, workflow) =>
      expectResultOrClearError(() => read(content, {}, workflow)),
    ),
    { numRuns: 5 * RUNS },
  );
});

test('the project loader gives the project as it was saved or a clear error', async () => {
  const saved = readFileSync('test/fixtures/format-1.rateshape');
  const original = JSON.stringify(projectFromBytes(saved, 'p'));
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        damage(saved),
        fc.json().map((text) => Buffer.from(text)),
      ),
      (bytes) => expectResultOrClearError(() => expect(JSON.stringify(projectFromBytes(bytes, 'p'))).toBe(original)),
    ),
  );
});
