import { expect, test } from 'vitest';
import { specificRate } from '../../../core/units/quoted';
import { unitOf } from '../../../core/units/unit';

test.each([
  ['mg/L', {}, { amount: { kind: 'g', size: 1e-3, per: 'litre' }, time: null }],
  ['g N/m3', {}, { amount: { kind: 'g', size: 1e-3 }, basis: 'N' }],
  ['mg S/L', {}, { amount: { kind: 'g' }, time: null }],
  ['mM', { species: 'ammonium' }, { amount: { kind: 'mol', size: 1e-3 }, basis: 'N', molarMass: 14.007 }],
  ['mg O2/(L·h)', {}, { level: 'mg O2/L', time: 'h', basis: 'O2' }],
  ['µmol L-1 min-1', { basis: 'O2' }, { amount: { kind: 'mol', size: 1e-6 }, time: 'min', molarMass: 32 }],
  ['mg N/g MLSS/d', {}, { amount: { per: 'sludge', solids: 'TSS' }, time: 'd', basis: 'N' }],
  ['% air', {}, { amount: undefined, time: null }],
])('%s is read as what it means', (text, known, meaning) => expect(unitOf(text, known)).toMatchObject(meaning));

test.each([
  ['mg/L', 'ammonium', 'min', 30, 'mg/(g VSS·h)'],
  ['mmol/L', 'ammonium', 'min', 30 * 14.007, 'mg N/(g VSS·h)'],
  ['µmol/L', 'oxygen', 'h', 0.016, 'mg O2/(g VSS·h)'],
  ['g COD/L', 'organic', 'd', 1000 / 48, 'mg COD/(g VSS·h)'],
  ['mM', 'organic', 'h', 0.5, 'mmol/(g VSS·h)'],
])('a rate in %s of %s is quoted for each gram and hour', (text, species, time, factor, unit) => {
  const shown = specificRate(unitOf(text, { species }), time, { sludge: 2, solids: 'VSS' });
  expect(shown.unit).toBe(unit);
  expect(shown.factor).toBeCloseTo(factor, 9);
});

test('a unit that is no amount in a litre gives no rate for each gram', () => {
  for (const text of ['', '%', 'mg/g VSS/h']) expect(specificRate(unitOf(text), 'h', { sludge: 2 })).toBeUndefined();
});
