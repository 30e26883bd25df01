import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulatedCsv } from '../../core/analyses/simulated-csv';
import { keyResultsFrom } from '../../core/project/linked-tests';
import { buildReport } from '../../core/project/outcome-report';
import { intervalText } from '../../core/report/quantity-text';
import { plainText } from '../../core/report/plain-text';
import { readableTime } from '../../core/report/readable-time';
import { readSheets } from '../../core/data/formats/read-sheets';
import { catalogue } from '../../host/session/catalogue';
import { previewOf } from '../../host/session/preview';
import { inputOf } from '../../host/session/test-edits';
import { csv } from '../core/data/reading';
import { expectWithin } from '../support/analyses';
import { example } from '../support/files';
import { analysed } from '../support/jobs';

const steps = (count, step) => Array.from({ length: count }, (_, i) => i * step);
const wobble = (i) => Math.sin(2.4 * i * i);

async function reportOf(...request) {
  const { outcome } = await analysed(...request);
  const { sections } = buildReport(outcome);
  const figures = sections[0].blocks.flatMap(({ figure }) => figure ?? []);
  return { sections, figures, summary: plainText([sections[0]]), keys: keyResultsFrom(outcome) };
}

async function preview(workflow, content, choices = {}) {
  const bytes = Buffer.from(content);
  return previewOf(await readSheets(bytes, 'test.csv'), inputOf('test.csv', bytes, 'fit', choices), {
    workflow,
    settings: {},
  });
}

test('the COD example gives its truth, beside both models’ Ks, and says what to do next', async () => {
  const { keys, summary } = await reportOf('fit', readFileSync(example('cod-removal')), { sludge: 2.5 });
  for (const [name, truth] of Object.entries({ specificRate: 48, Ks: 20, residual: 35 })) {
    expect(keys[name].interval[0]).toBeLessThan(truth);
    expect(keys[name].interval[1]).toBeGreaterThan(truth);
  }
  expect(keys.Ks.typical.text).toBe('2 to 10');
  expect(summary).toMatch(/does not determine whether .* inhibits[^]*run another test from about 890 mg COD\/L/);
});

test('a straight fall has one removal rate in its summary', async () => {
  const rows = steps(12, 10).map((time, i) => [time, (25 - 0.1 * time + 0.1 * wobble(i)).toFixed(2)]);
  const { summary, keys } = await reportOf('fit', csv('Time (min),NH4-N (mg/L)', ...rows), { models: ['zero-order'] });
  expect(summary).toContain('Maximum removal rate');
  expect(summary).not.toContain('Average removal rate');
  expectWithin(keys.removalRate.value, 0.1, 0.02);
});

test('growth without any decay phase gives its net rate and the washout age', async () => {
  const rows = steps(12, 0.4).map((time, i) => {
    const biomass = 50 * Math.exp(0.5 * time);
    return [
      time.toFixed(1),
      (1000 - 2 * (biomass - 50) + 8 * wobble(i)).toFixed(0),
      (biomass + 2 * wobble(i + 20)).toFixed(0),
    ];
  });
  const { keys, summary, sections } = await reportOf('fit', csv('Time (h),COD (mg/L),Biomass (mg/L)', ...rows), {
    models: ['monod'],
  });
  expect(keys.muMax.value).toBeNull();
  expect(keys.effluent).toMatchObject({ value: null, label: 'Effluent of a mixed tank' });
  expectWithin(keys.netGrowthRate.value, 0.5, 0.03);
  expectWithin(keys.washoutAge.value, 2, 0.03);
  expect(JSON.stringify(sections)).not.toContain('Effluent concentration against');
  expect(summary).toMatch(/The highest net growth rate on COD is 1[12]\.\d+ \/d/);
});

test('two fractions are each drawn against a spline that follows the true law', async () => {
  const { figures } = await reportOf('respirogram', readFileSync(example('respirogram')));
  const splines = figures.find(({ id }) => id === 'rate-law').layers.filter(({ dash }) => dash);
  const truths = [(left) => (36 * left) / (0.15 + left), (left) => (21 * left) / (0.1 + left)];
  expect(splines).toHaveLength(2);
  splines.forEach(({ x, y }, k) => {
    for (const i of [30, 50, 80]) expectWithin(y[i], truths[k](x[i]), 0.03);
  });
});

test('a respirogram that rests at zero has no endogenous rate', async () => {
  const content = simulatedCsv({ kind: 'respirogram', parameters: { endogenous: 0 } });
  const { keys } = await reportOf('respirogram', content, { sludge: 3 });
  expect(keys.endogenousOur).toMatchObject({ value: null, withheld: expect.stringContaining('zero') });
  expect(keys.specificEndogenousOur).toBeUndefined();
});

test('a log in seconds is drawn and listed in minutes, and its JSON stays in seconds', async () => {
  const { outcome } = await analysed('oxygen', simulatedCsv({ kind: 'air-on-off', timeUnit: 's' }));
  const { sections } = buildReport(outcome);
  const [log, rates] = sections[0].blocks.flatMap(({ figure }) => figure ?? []);
  const { from, to } = outcome.result.cycles.at(-1);
  expect([log.x.label, rates.x.label]).toEqual(['Time (min)', 'Time (min)']);
  expectWithin(rates.layers[0].x.at(-1), (from + to) / 2 / 60, 1e-9);
  const { columns, rows } = sections.find(({ id }) => id === 'cycles').blocks[0];
  expect(columns[1].label).toBe('From (min)');
  expectWithin(Number(rows.at(-1)[1]), from / 60, 1e-3);
});

test.each([
  ['s', 600, 's'],
  ['s', 7200, 'min'],
  ['s', 86_400, 'h'],
  ['s', 1e6, 'd'],
  ['h', 0.1, 'h'],
  [null, 1e6, null],
])('a record in %s that ends at %d is shown in %s', (unit, last, shown) => {
  expect(readableTime(unit, last).unit).toBe(shown);
});

test('a log without a dose says nothing of COD', async () => {
  const rows = steps(600, 0.25).map((time, i) => {
    const phase = time % 15;
    return [time, ((phase < 12 ? 6.4 - 0.2 * phase : 4 + 0.8 * (phase - 12)) + 0.01 * wobble(i)).toFixed(3)];
  });
  const { sections, keys } = await reportOf('oxygen', csv('Time (min),DO (mg/L)', ...rows));
  expectWithin(keys.our.value, 0.2, 0.01);
  expect(keys.readilyBiodegradableCod.value).toBeNull();
  expect(plainText(sections)).not.toMatch(/COD|Yield/);
});

test('no dose inhibits by more than the whole rate', async () => {
  const rates = [28, 30, 32, 26, 28, 14, 16, 2, 3, 0.1, 0.3];
  const rows = [0, 0, 0, 1, 1, 3, 3, 10, 10, 100, 100].map((dose, i) => [dose, rates[i]]);
  const { keys } = await reportOf('toxicity', csv('Inhibitor (mg/L),OUR (mg/L/h)', ...rows), { errors: 'constant' });
  expect(keys.inhibition.value).toBeLessThan(100);
  expect(keys.inhibition.interval[1]).toBe(100);
});

test('an interval that all but reaches zero says so', () => {
  expect([intervalText([1.2e-14, 2.1]), intervalText([0.002, 2.1])]).toEqual(['0 to 2.1', '0.002 to 2.1']);
});

test('the Import step draws a reading below a limit at that limit', async () => {
  const rows = [
    [0, 20],
    [30, 14],
    [60, 8],
    [90, 2],
    [120, '<1.0'],
  ];
  const [{ figure, sources }] = (await preview('fit', csv('Time (min),NH4-N (mg/L)', ...rows))).figures;
  const bounds = figure.layers.findIndex(({ label }) => label === 'Below this limit');
  expect([figure.layers[0].y, figure.layers[bounds].y, sources[bounds].rows]).toEqual([[20, 14, 8, 2], [1], [6]]);
});

test('the readings of raw starvation tests can be chosen', async () => {
  const rows = [0, 3, 6, 9].flatMap((day) =>
    steps(5, 20).map((time) => [day, time, 30 - 0.1 * time, (25 - 0.2 * Math.exp(-0.1 * day) * time).toFixed(2)]),
  );
  const content = csv('Starvation (d),Time (min),NH4-N (mg/L),NO2-N (mg/L)', ...rows);
  const choices = { columns: { S: ['NO2-N (mg/L)'] } };
  expect(Object.keys((await preview('starvation', content, choices)).roles)).toContain('S');
  expect(catalogue().roles.starvation).toContain('S');
  expectWithin((await reportOf('starvation', content, {}, choices)).keys.decayRate.value, 0.1, 0.02);
});
