import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTable, faultOn } from '../../../bench/any-table';

// `npm run validate -- nonsenseTables` tries a hundred.
test('any table of numbers gives a clear error, or a result that can be saved and reported', async () => {
  await fc.assert(
    fc.asyncProperty(anyTable, async (table) => {
      expect(await faultOn(table)).toBeUndefined();
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 12) },
  );
});
