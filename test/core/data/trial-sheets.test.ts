import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { resultJson } from '../../../host';
import { expectWithin } from '../../support/analyses';
import { hasShared, rateshapeJson, scratch, shared } from '../../support/files';
import { analysedUnaided } from '../../support/jobs';

const pathOf = (name) => shared('trials', 'sheets', name);
const read = async (name, choices) =>
  JSON.parse(resultJson(await analysedUnaided(readFileSync(pathOf(name)), {}, choices, name)));
const valueOf = ({ keyResults }, name) => keyResults[name].value;
const at20 = (result) => valueOf(result, 'specificActivity') * 1.072 ** (20 - result.vessels[0].temperature.value);

describe.skipIf(!hasShared)('simulated sheets as labs save them', () => {
  test.each(['lanes-stacked.xlsx', 'lanes-side-by-side.xlsx'])('each lane of %s has its own solids', async (name) => {
    const result = await read(name);
    expect(result.vessels.map((own) => own.name)).toEqual(['Lane 1', 'Lane 2']);
    expectWithin(valueOf(result, 'specificActivity'), 2.41, 0.005);
    expectWithin(valueOf(result, 'specificActivity_2'), 2.01, 0.005);
  });

  test('equal lanes with other solids are equal', async () => {
    const result = await read('lanes-equal.csv');
    expectWithin(valueOf(result, 'specificActivity_2'), valueOf(result, 'specificActivity'), 0.05);
  });

  test('each sheet of a workbook has its own solids, temperature and date', async () => {
    const result = await read('a-sheet-a-week.xlsx', { sheet: 'Week 46' });
    expectWithin(at20(result), 3.76, 0.005);
    expect(result.vessels[0].date.value).toBe('2026-11-10');
  });

  test.each([
    ['facts-beside.xlsx', []],
    ['facts-as-text.xlsx', ['--date-order day-first']],
    ['facts-in-other-words.xlsx', []],
    ['calculation-beside.xlsx', []],
    ['form rev 2025-01-15.xlsx', []],
  ])('%s is one test with its facts', async (name, flags) => {
    const result = await read(name);
    expectWithin(valueOf(result, 'specificActivity'), 2.41, 0.005);
    expectWithin(at20(result), 3.53, 0.005);
    expect(result.vessels.map(({ date }) => date?.value)).toEqual([flags.length > 0 ? undefined : '2026-11-03']);
    expect(result.questions.map(({ flag }) => flag)).toEqual(flags);
  });

  test('kit codes are taught once', () => {
    const map = `${scratch()}/kits.json`;
    const { questions } = rateshapeJson('analyse', pathOf('kit-codes-week-45.xlsx'), '--quick');
    const flags = questions.flatMap(({ flag }) => flag.split(' '));
    const taught = rateshapeJson('analyse', pathOf('kit-codes-week-45.xlsx'), '--quick', ...flags, '--save-map', map);
    // Ammonium falls by 7.23 mg/(L·h), at 2.85 g/L.
    expectWithin(valueOf(taught, 'specificActivity'), 7.23 / 2.85, 0.005);
    const next = rateshapeJson('analyse', pathOf('kit-codes-week-46.xlsx'), '--quick', '--map', map);
    expect(next).toMatchObject({ analysis: 'nitrification', timeUnit: 'min', questions: [] });
    expect(next.vessels[0].sludge.value).toBe(3);
  });

  test('doses in the headings are a test of toxicity', async () =>
    expectWithin(valueOf(await read('doses-in-headings.csv'), 'ec50'), 12, 0.03));

  test.each(['srp-cycles.txt', 'srp-run-together-header.txt'])('%s releases phosphate', async (name) =>
    expectWithin(valueOf(await read(name), 'releaseRate'), 1.5, 0.03),
  );

  test('a shortened label of a phase sets no reading aside', async () =>
    expect(await read('phase-label.csv')).toMatchObject({ analysis: 'phosphorus', setAside: [] }));

  test.each([
    ['oxygen-percent-own-temperature.txt', [10.2, 11.4]],
    ['wtw-three-sensors.csv', [24, 12]],
  ])('each probe of %s has its uptake', async (name, rates) => {
    const result = await read(name);
    ['activity', 'activity_2'].forEach((key, k) => expectWithin(valueOf(result, key), rates[k], 0.01));
  });

  test('growth at doses is eight tests', async () =>
    expect((await read('growth-at-doses.txt')).vessels.map(({ name }) => name)).toEqual(
      ['P', 'Q'].flatMap((strain) => [0, 2, 8, 32].map((dose) => `${strain}, conc ${dose}`)),
    ));

  test.each(['methane-fraction-as-gas-curve.csv', 'optical-density-unit.csv'])(
    '%s gets its slopes, and no key result',
    async (name) => {
      const result = await read(name);
      expect([result.analysis, result.keyResults]).toEqual(['rates', {}]);
      expect(JSON.stringify(result)).not.toContain('nm/h');
    },
  );

  test('a valve beside an oxygen probe is no substrate: the climb gets its slope, and no key result', async () => {
    const { keyResults, findings } = await read('reaeration-valve-as-substrate.txt');
    expect(Object.values(keyResults).filter(({ value }) => value !== null)).toEqual([]);
    expect(findings.recommendation).toMatch(/^The oxygen climbs by \d/);
  });

  test.each([
    ['bottle-list-as-rate-table.csv', /not recognised|are equal/],
    ['kla-table-as-toxicity.csv', /no time or rate column/],
    ['nitrification-onetime.csv', /all times in column "Time \(min\)" are equal/],
  ])('%s is refused', (name, message) => expect(read(name)).rejects.toThrow(message));

  test.each(['chinese-header.csv', 'equals-header.csv'])('%s keeps its header', async (name) =>
    expect((await read(name)).analysis).toBe('nitrification'),
  );
});
