import { expect, test } from 'vitest';
import { evenGrid } from '../../../core/numerics/vectors';
import { keyResultsFrom } from '../../../core/project/linked-tests';
import { buildReport } from '../../../core/project/outcome-report';
import { detailsInUse, factSentence } from '../../../core/project/stated-facts';
import { plainText } from '../../../core/report/plain-text';
import { expectWithin } from '../../support/analyses';
import { analysedFiles } from '../../support/jobs';
import { expectCovers, tableOf } from '../../support/nitrogen';

const QUICK = { models: ['monod', 'zero-order'], ruleOut: ['slow-start', 'growth', 'residual'] };
const sheet = (facts, rate) =>
  `${facts.join('\n')}\n\n${tableOf(evenGrid(0, 105, 8), { 'NH4-N (mg/L)': (t) => 30 - (rate * t) / 60 })}`;
const NORTH = sheet(['MLVSS (g/L),3', 'Temperature (°C),20', 'Date,2026-03-04'], 9);
const SOUTH = sheet(['MLSS (g/L),2', 'Temperature (°C),12', 'Date,2026-03-11'], 8);
const keysOf = async (...given) => keyResultsFrom(await analysedFiles(...given));

test.each([
  ['fit', 'specificRemovalRate2'],
  ['nitrification', 'specificAverageAmmoniumOxidationRate_2'],
])('under %s, a second plant’s rate is for its own sludge and temperature', async (kind, name) => {
  const outcome = await analysedFiles(kind, [NORTH, SOUTH], QUICK);
  const key = keyResultsFrom(outcome)[name];
  expectCovers(key, 4);
  expect(key.shown.unit).toBe('mg N/(g TSS·h)');
  expect(key.factorTo20C).toBeCloseTo(1.072 ** 8, 10);
  expect(outcome.result.tests.map(({ date }) => date)).toEqual(['2026-03-04', '2026-03-11']);
  expect(factSentence(outcome)).toMatch(/20 °C \(B2\) and 3 g\/L \(B1\) for 1.csv, .*2 g\/L of MLSS/);
});

test('what the window took from the first file stays that file’s, and what is typed overrules', async () => {
  const settings = { ...QUICK, sludge: 3, temperature: 20 };
  const taken = await keysOf('fit', [NORTH, SOUTH], settings, { takenFacts: ['sludge', 'temperature'] });
  expectCovers(taken.specificRemovalRate2, 4);
  const typed = await keysOf('fit', [NORTH, SOUTH], settings);
  expectCovers(typed.specificRemovalRate2, 8 / 3);
  expect(typed.specificRemovalRate2).toMatchObject({ factorTo20C: 1, shown: { unit: 'mg N/(g VSS·h)' } });
});

test.each([
  ['fit', 'specificRate'],
  ['nitrification', 'specificAmmoniumOxidationRate'],
])('under %s, one sludge at two concentrations and temperatures is fitted jointly', async (kind, name) => {
  const cold = sheet(['MLVSS (g/L),2', 'Temperature (°C),12'], 6 * 1.072 ** -8);
  const outcome = await analysedFiles(kind, [NORTH, cold], QUICK);
  expectWithin(keyResultsFrom(outcome)[name].value, 3, 0.03);
  expect(outcome.result.warnings.join()).toContain('different temperatures');
});

test('the kind of solids can be typed', async () => {
  const keys = await keysOf('fit', [NORTH], { ...QUICK, solids: 'TSS' });
  expect(keys.specificRate.shown.unit).toBe('mg N/(g TSS·h)');
});

test('a joint fit at two temperatures says which its rates are for, and puts neither in the title block', async () => {
  const outcome = await analysedFiles(
    'fit',
    [sheet(['MLVSS (g/L),2', 'Temperature (°C),12'], 6 * 1.072 ** -8), NORTH],
    QUICK,
  );
  const summary = plainText(buildReport(outcome).sections.slice(0, 1));
  expect(summary).toMatch(/at 1\.7\d* mg N.* \((2\.9|3\.0)\d* at 20 °C\) in 1\.csv/);
  expect(summary).toContain('those of 1.csv (2 g/L, 12 °C)');
  expect(detailsInUse({ details: {}, outcome }).temperature).toBeUndefined();
});
