import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { trueCourse } from '../../../../bench/plant-cases';
import { evenGrid, interpolate } from '../../../../core/numerics/vectors';
import { keyResultsFrom } from '../../../../core/project/linked-tests';
import { expectWithin } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { analysedFiles } from '../../../support/jobs';
import { expectCovers, tableOf } from '../../../support/nitrogen';

const KEYS = {
  fit: ['specificRate', 'rMax', 'Ks'],
  nitrification: ['specificAmmoniumOxidationRate', 'ammoniumOxidationRate', 'ammoniumKs'],
};

async function expectOneAnswer(content) {
  const [asFit, asNitrification] = await Promise.all(
    Object.entries(KEYS).map(async ([kind, names]) => {
      const keys = keyResultsFrom(await analysedFiles(kind, [content], { sludge: 3 }));
      return names.map((name) => keys[name]);
    }),
  );
  asFit.forEach(({ value, interval, rule }, i) => {
    const other = asNitrification[i];
    expect(other.rule).toBe(rule);
    [value, ...interval].forEach((number, k) => {
      const theirs = [other.value, ...other.interval][k];
      if (number === null) expect(theirs).toBeNull();
      else expectWithin(theirs, number, 0.005);
    });
  });
  return asFit;
}

describe('ammonium alone gets one answer as a batch test and as nitrification', () => {
  test.skipIf(!hasShared)('stops-early.csv (skipped without ../shared)', async () => {
    const [specific] = await expectOneAnswer(readFileSync(shared('field', 'stops-early.csv')));
    expect(specific.value).toBeCloseTo(2.92, 2);
  });

  test.each([
    ['stops early', 110, 8, 'narrow-range'],
    ['runs out', 210, 15, undefined],
  ])('a simulated test that %s', async (_, duration, samples, rule) => {
    const { time, reading } = trueCourse({ S0: 25, rMax: 0.15, Ks: 1.2 }, duration);
    const content = tableOf(
      evenGrid(0, duration, samples),
      { 'NH4-N (mg/L)': (t) => interpolate(time, reading, t) },
      0.15,
    );
    const [specific, , ks] = await expectOneAnswer(content);
    expectCovers(specific, 3);
    expect(ks.rule).toBe(rule);
  });
});
