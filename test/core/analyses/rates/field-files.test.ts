import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyResultsFrom } from '../../../../core/project/linked-tests';
import { expectWithin } from '../../../support/analyses';
import { hasShared, shared } from '../../../support/files';
import { analysedUnaided } from '../../../support/jobs';

const QUICK = { '--quick': [] };
const field = (name, choices) => analysedUnaided(readFileSync(shared('field', name)), QUICK, choices, name);

describe.skipIf(!hasShared)('knowing the field files in ../shared (skipped when it is absent)', () => {
  test.each([
    ['percent-inhibition.xlsx', 'toxicity', { ec50: 7.95 }],
    ['percent-dose.ods', 'toxicity', { ec50: 7.95 }],
    ['percent-oxygen.xls', 'oxygen', { our: 24 / 60, oxygenKs: 0.45 }, { waterTemperature: 20 }],
    ['nox-as-nitrate.csv', 'denitrification', { specificActivity: 8.35 }],
    ['nitrite-in-micrograms.csv', 'nitrification', { activity: 9 / 60 }],
    ['sbr-log-with-effluent-pump.csv', 'fit', { activity: 12 / 60 }],
    ['meter-value-and-unit-columns.csv', 'oxygen', { activity: 24 / 60 }],
    ['meter-clock-per-sensor-one-channel.txt', 'oxygen', { activity: 24 / 3600 }],
    ['meter-clock-per-sensor-two-channels.txt', 'oxygen', { activity: 24 / 3600, activity_2: 12 / 3600 }],
    ['plate-of-24-oxygen-vials.txt', 'oxygen', { activity: 3.6 / 60, activity_24: 9.1 / 60 }],
    ['bottle-with-a-set-point-time.tsv', 'oxygen', { activity: 24 }],
    ['bottles-named-by-letter.csv', 'fit', { activity: 10 / 60, activity_3: 14 / 60, activity_8: 24 / 60 }],
    ['times-across-with-unit-row.txt', 'fit', { activity: 3, activity_2: 4 }],
    ['temperature-series-with-acclimation-column.csv', 'temperature', { theta: 1.07, rateAt20C: 4 }],
  ])('%s is read as %s', async (name, kind, wanted, choices = {}) => {
    const outcome = await field(name, choices);
    expect(outcome.result.analysis).toBe(kind);
    const keys = keyResultsFrom(outcome);
    for (const [key, value] of Object.entries(wanted)) expectWithin(keys[key].value, value, 0.02);
  });

  test('the pressure heads have a header, and fall by 90 at 0.30 a day', async () => {
    const [{ name, approach }] = (await field('bod-pressure-heads.csv')).result.series;
    expect(name).toBe('Head 70011');
    expectWithin(approach.change.value, -90, 0.01);
    expectWithin(24 * approach.rateConstant.value, 0.3, 0.01);
  });
});
