import { expect, test } from 'vitest';
import { weeklyEntries } from '../../../bench/trend-cases';
import { parameterRows } from '../../../core/plant/parameter-sheet';
import { projectTitle } from '../../../core/plant/project-report';
import { trendsOf } from '../../../core/plant/trend';
import { trendFigure } from '../../../core/plant/trend-figure';
import { trendFinding } from '../../../core/plant/trend-finding';
import { otherTestTables, trendTable } from '../../../core/plant/trend-tables';
import { figureSvg } from '../../../core/report/figure-svg';

const USUAL = [4, 4.2, 3.9, 4.1, 3.95, 4.05];
const trendOf = (rates) => trendsOf(weeklyEntries(rates))[0];
const findingOf = (rates) => trendFinding(trendOf(rates));

test('an earlier upset does not hide a later loss, and is marked', () => {
  const rates = [...USUAL.toSpliced(3, 0, 1.8), 3];
  expect(findingOf(rates)).toMatch(
    /below the 3\.\d+ to 4\.\d+ that the 6 earlier tests allow without their upset: a real change/,
  );
  const entries = weeklyEntries(rates);
  const [{ rows }] = testTables(entries, trendsOf(entries)[0]);
  expect(rows.map((row) => row.at(-1))).toEqual(['', '', '', 'upset', '', '', '', 'below the limits']);
  expect(figureSvg(trendFigure(trendOf(rates)), 480, 200).svg).toMatch(/>2026-03-\d\d<[^]*Upsets/);
});

test('a loss that lasts stays a change, and is dated', () => {
  expect(findingOf([...USUAL, 3, 2.9, 3.1])).toMatch(
    /that the 6 earlier tests allow: a real change, seen since 2026-04-13\.$/,
  );
});

test('a slow loss, or limits too wide to show one, is not passed as no change', () => {
  expect(findingOf([...USUAL, 4])).toMatch(/so no real change shows\.$/);
  expect(findingOf([4, 3.8, 3.55, 3.4, 3.2, 3.05, 2.85, 2.7])).toMatch(/within .* But the tests drift down, by 3\d %/);
  expect(findingOf([4, 3, 5, 3.3, 4.8, 3.5, 3])).toMatch(
    /The earlier tests scatter widely, so a fall of less than \d\d % would go unnoticed\.$/,
  );
});

test('a latest test without a value is never passed over for the one before it', () => {
  expect(findingOf([...USUAL, { interval: [null, 0.3] }])).toMatch(
    /^The latest test, on 2026-04-13, gives only a bound .*below 0\.3 .*a real change/,
  );
  expect(findingOf([...USUAL, { interval: [2.5, null] }])).toMatch(/above 2\.5 mg\/\(g·h\)\. See its own report\.$/);
  expect(findingOf([...USUAL, { value: 2, interval: [1.9, 2.1], factorTo20C: undefined }])).toMatch(
    /on 2026-04-13, gives no activity at 20 °C \(no temperature\)/,
  );
  expect(trendFigure(trendOf([...USUAL, { interval: [null, 0.3] }])).layers).toContainEqual(
    expect.objectContaining({ label: 'Below this', y: [0.3] }),
  );
});

test('a latest test that awaits analysis is named as such', () => {
  const entries = weeklyEntries([...USUAL, 4]);
  Object.assign(entries.at(-1), { status: 'out of date', keyResults: {} });
  expect(trendFinding(trendsOf(entries)[0])).toBe(
    'The latest test, on 2026-04-13, is out of date, so it cannot be compared yet.',
  );
});

function atPlants(rates, plants) {
  return weeklyEntries(rates).map((entry, i) => ({
    ...entry,
    test: { ...entry.test, details: { ...entry.test.details, plant: plants[i] } },
  }));
}

test('another plant’s test is no change in this one', () => {
  const north = ['North', 'north ', 'North', 'North', 'North', 'North'];
  const entries = atPlants([...USUAL, 2, 3], [...north, 'South', undefined]);
  const trends = trendsOf(entries);
  expect(trends.map(({ plant, points }) => [plant, points.length])).toEqual([
    ['North', 6],
    ['South', 1],
    ['an unnamed plant', 1],
  ]);
  expect(new Set(trends.map(({ id }) => id)).size).toBe(3);
  expect(trendFinding(trends[0])).toMatch(/at 20 °C for North, on 2026-04-06, .*no real change shows/);
  expect(testTables(entries, trends[0]).map(({ title, rows }) => [title, rows.length])).toEqual([
    ['Activity for North (mg/(g·h))', 6],
    ['The tests for South', 1],
    ['The tests for an unnamed plant', 1],
  ]);
});

test('a plant that is named once holds for every test', () => {
  const [trend, ...others] = trendsOf(atPlants(USUAL, [undefined, 'North']));
  expect([trend.plant, trend.points.length, others.length]).toEqual([undefined, 6, 0]);
});

test('each plant has its own parameters', () => {
  const entries = atPlants([1, 2, 3], ['North', 'North', 'South']);
  for (const { keyResults } of entries)
    Object.values(keyResults)[0].measures = { parameter: 'Ks', organisms: 'nitrifiers' };
  const found = parameterRows(entries).filter(({ name }) => name === 'K_NH');
  expect(found.map(({ plant, measured }) => [plant, measured.value])).toEqual([
    ['North', 2],
    ['South', 3],
  ]);
});

test('the project’s title block gathers names that were typed in different tests', () => {
  const tests = atPlants([1, 2, 3], ['North', undefined, 'South']).map((entry) => ({
    ...entry.test,
    outcome: undefined,
  }));
  tests[0].details.firm = 'The firm';
  tests[1].details.reviewer = 'The reviewer';
  tests[2].details.author = 'The author';
  const { details, fields } = projectTitle(tests);
  expect(details.firm).toBe('The firm');
  expect(Object.fromEntries(fields)).toMatchObject({
    Plant: 'North, South',
    Author: 'The author',
    Reviewer: 'The reviewer',
  });
});

function testTables(entries, trend) {
  return trend ? [trendTable(entries, trend), ...otherTestTables(entries, [trend])] : otherTestTables(entries, []);
}
