import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectWithin } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { described } from '../../../support/lab-sheet';

const field = (kind, name, settings) => described(kind, readFileSync(shared('field', `${name}.csv`), 'utf8'), settings);
const hourly = ({ keys }) => 60 * keys.activity.value;

describe.skipIf(!hasShared)('the field files in ../shared (skipped when it is absent)', () => {
  test('four doses are four runs at 12', async () => {
    const run = await field('nitrification', 'nitrification-dosed-four-times');
    const ammonium = run.result.slopes.filter(({ name }) => name === 'ammonium');
    expect(ammonium).toHaveLength(4);
    for (const { rate } of [...ammonium, { rate: -run.keys.activity.value }]) expectWithin(-60 * rate, 12, 0.05);
  });

  test.each([
    ['fit', 'sample-before-the-dose', 130],
    ['nitrification', 'nitrification-sample-before-the-dose', 10],
  ])('%s: row 2 precedes the dose', async (kind, name, rate) => {
    const run = await field(kind, name);
    expect(run.result.setAside).toMatchObject([{ row: 2, reason: expect.stringContaining('before the dose') }]);
    expectWithin(hourly(run), rate, 0.02);
  });

  test('sagging oxygen is named, and both steps have slopes but no maxima', async () => {
    const { result, keys, check } = await field('nitrification', 'nitrification-oxygen-sags');
    expect([check('oxygen').status, keys.ammoniumOxidationRate.value, keys.nitriteOxidationRate.value]).toEqual([
      'warn',
      null,
      null,
    ]);
    expect(result.slopes.filter(({ name, rate }) => name === 'nitrite' && rate < 0)).toHaveLength(1);
  });

  test('a feed is added', async () => expectWithin(hourly(await field('fit', 'ammonium-fed-throughout')), 12, 0.01));

  test('inhibition that rests on one reading is not claimed', async () => {
    const { result, keys, check } = await field('fit', 'one-low-reading', {
      quick: false,
      models: undefined,
      ruleOut: undefined,
    });
    expect([result.inhibition.verdict, check('one-reading').text]).toEqual([
      'undecided',
      expect.stringContaining('row 2'),
    ]);
    expectWithin(keys.activity.value, 40, 0.01);
  });

  test('clean growth has a narrow interval', async () => {
    const { value, interval } = (await field('nitrification', 'clean-growth')).keys.netGrowthRate;
    for (const own of [value, ...interval]) expectWithin(own, 0.71, 0.08);
  });

  test('two steps are fitted from when the activity has grown', async () => {
    const { keys } = await field('denitrification', 'denitrification-slow-start', {
      twoStep: true,
      quick: true,
      models: ['monod', 'zero-order'],
    });
    expectWithin(keys.nitrateReductionRate.value, 9, 0.1);
    expectWithin(keys.nitriteReductionRate.value, 2.2, 0.1);
  });
});
