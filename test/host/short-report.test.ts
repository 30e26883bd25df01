import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { datedResults } from '../../core/plant/dated-results';
import { buildReport } from '../../core/project/outcome-report';
import { parameterRows } from '../../core/plant/parameter-sheet';
import { keyResultsFrom } from '../../core/project/linked-tests';
import { table } from '../../core/report/document';
import { plainText } from '../../core/report/plain-text';
import { textRuns } from '../../core/report/text-runs';
import { exportBytes } from '../../host/export/export-file';
import { textWidth } from '../../host/export/pdf-font';
import { columnWidths } from '../../host/export/pdf-table';
import { expectWithin } from '../support/analyses';
import { example, pdfPages } from '../support/files';
import { analysed } from '../support/jobs';

const exampleOf = (id) => readFileSync(example(id), 'utf8');

describe('the engineer’s words and units', () => {
  test('hold in the statistics of an ammonium test too', async () => {
    const content = exampleOf('plant-test').replace('Substrate (mg/L),Product (mg/L)', 'NH4-N (mg/L),Other');
    const { outcome } = await analysed(
      'fit',
      content,
      { temperature: 14, sludge: 3 },
      { from: 10, excluded: [{ row: 6, column: 2 }] },
    );
    const { sections } = buildReport(outcome);
    const statistics = plainText(sections.filter(({ id }) => !['methods', 'simulator'].includes(id)));
    expect(statistics).not.toMatch(/rMax|peakRate|mg\/L\/min|\bS0?\b/);
    const rMax = outcome.result.fits.find(({ model }) => model === 'monod').parameters.rMax.value;
    const [, hourly] = /Maximum rate: ([\d.]+) ± [\d.]+ mg N\/\(L·h\)/.exec(
      statistics.slice(statistics.search(/\d +Monod/)),
    );
    expectWithin(Number(hourly), 60 * rMax, 0.005);
    expect(plainText(sections)).toMatch(
      /row 6: NH4-N =[^]*Window from: 10[^]*Test temperature \(°C\): 14; Sludge, MLVSS: 3 g\/L/,
    );
  });

  test('give a respirogram’s rates for each gram of sludge, and at 20 °C', async () => {
    const { outcome } = await analysed('respirogram', exampleOf('respirogram'), {
      sludge: 3,
      temperature: 14,
      theta: 1.1,
      quick: true,
    });
    const { maxOur1, specificMaxOur1, oxygenDemand } = keyResultsFrom(outcome);
    expect([maxOur1.unit, specificMaxOur1.unit]).toEqual(['mg/L/min', 'mg/(g·h)']);
    expectWithin(specificMaxOur1.value, (0.6 * 60) / 3, 0.02);
    expectWithin(specificMaxOur1.factorTo20C, 1.1 ** 6, 1e-12);
    expect(oxygenDemand.factorTo20C).toBeUndefined();
  });

  test('bring a toxicity test’s controls to 20 °C, but not its doses', async () => {
    const { outcome } = await analysed('toxicity', exampleOf('toxicity'), { temperature: 15, quick: true });
    const { controlRate, ec50 } = keyResultsFrom(outcome);
    expectWithin(controlRate.factorTo20C, 1.072 ** 5, 1e-12);
    expect(ec50.factorTo20C).toBeUndefined();
  });

  test.each([
    ['mg N/g VSS/h', { factor: 1, unit: 'mg N/(g VSS·h)' }],
    ['mg O2/g MLVSS/d', { factor: 1 / 24, unit: 'mg O2/(g VSS·h)' }],
  ])('quote a table of rates in %s by the hour', async (unit, shown) => {
    const { outcome } = await analysed(
      'temperature',
      exampleOf('temperature'),
      { quick: true },
      { units: { rate: unit } },
    );
    expect(keyResultsFrom(outcome).rateAt20C).toMatchObject({ unit, shown });
  });
});

test('an oxygen affinity reaches the parameter sheet once its organisms are named', async () => {
  const measured = async (settings) =>
    parameterRows(datedResults([await analysed('oxygen', exampleOf('closed-bottle'), settings)])).filter(
      (row) => row.measured,
    );
  expect(await measured({})).toEqual([]);
  expect((await measured({ organisms: 'heterotrophs' })).map(({ name }) => name)).toEqual(['K_OH', 'K_O2']);
});

describe('a short report', () => {
  test('has a nitrification test’s readings, key results and conditions on page one, and both rate laws next', async () => {
    const one = await analysed('nitrification', exampleOf('nitrification'), { temperature: 14 });
    for (const paper of ['A4', 'LETTER']) {
      const [first, second] = await pdfPages(await exportBytes(one, 'pdf', { paper }));
      expect(first).toMatch(/The measurements.*Key results.*Assumed:.*Sludge Temperature pH Oxygen.*The plain slopes/);
      expect(second).toMatch(/Use Monod for ammonium.*Saturating spline.*Saturating spline.*The ranking/);
    }
  });

  test('of thirty nitrate uptake tests keeps to four pages, with a line for each', async () => {
    const rows = Array.from({ length: 30 }, (_, bottle) =>
      [0, 10, 20, 30, 45, 60, 90, 120].map(
        (time, i) =>
          `Bottle ${bottle + 1},${time},${(30 - (0.1 + 0.002 * bottle) * time + 0.1 * Math.sin(7 * i + bottle)).toFixed(2)}`,
      ),
    );
    const one = await analysed('denitrification', ['Test,Time (min),NO3-N (mg/L)', ...rows.flat()].join('\n'));
    const pages = await pdfPages(await exportBytes(one, 'pdf'));
    expect(pages.length).toBeLessThanOrEqual(4);
    expectWithin(Number(/Bottle 30 ([\d.]+) \(/.exec(pages.join())[1]), 60 * (0.1 + 0.002 * 29), 0.02);
  });

  test('wraps sentences before names, dates and units', () => {
    const row = ['2026-03-02', 'AUR_2026-03-02', 'mg N/(g VSS·h)', 'a long remark '.repeat(12)];
    const widths = columnWidths(table('', ['Date', 'Test', 'Unit', 'Remark'], [row]), 300);
    row.slice(0, 3).forEach((cell, c) => expect(widths[c]).toBeGreaterThan(textWidth(cell, 8.5)));
    expect(widths.reduce((sum, own) => sum + own + 10, 0)).toBeLessThanOrEqual(300);
    const sentence = 'At 20 °C it is 3 mg N/(g VSS·h) (95 % interval 2 to 4).';
    const runs = textRuns(sentence);
    expect(runs.map(({ text }) => text).join('')).toBe(sentence);
    expect(runs.filter(({ noWrap }) => noWrap).map(({ text }) => text)).toEqual(['20 °C', 'mg N/(g VSS·h)', '95 %']);
  });
});

test('a summary has at most three sentences, and the others are kept', async () => {
  const doses = exampleOf('toxicity')
    .split('\n')
    .filter((line) => !/^(0\.5|1\.58),/.test(line));
  const { outcome } = await analysed('toxicity', doses.join('\n'), { quick: true });
  const [summary, next] = buildReport(outcome).sections;
  expect(summary.blocks.find(({ kind }) => kind === 'list').items).toEqual([
    expect.stringMatching(/^With 3 doses/),
    expect.stringMatching(/add doses below 5/),
  ]);
  expect(next).toMatchObject({ title: 'Further remarks', lead: expect.stringMatching(/controls vary/) });
});

describe('the report of an inhibited test', async () => {
  const { outcome } = await analysed('fit', exampleOf('inhibited'), { sludge: 3 });
  const tables = buildReport(outcome).sections.flatMap(({ blocks }) => blocks.filter(({ kind }) => kind === 'table'));
  const titled = (title) => tables.find((own) => own.title === title);

  test('shows inhibition ahead of the other explanations', () => {
    const [first, ...others] = titled('Explanations tried').rows;
    expect(first).toEqual(['Inhibition', 'Haldane', '0.0', 'chosen']);
    expect(others.map((row) => row[3])).not.toContain('chosen');
    const aiccOf = (id) => outcome.result.fits.find(({ model }) => model === id).aicc;
    expect(others[0].slice(1, 3)).toEqual(['Tessier', (aiccOf('tessier') - aiccOf('haldane')).toFixed(1)]);
  });

  test('marks an extrapolated effluent among the key results', () => {
    const { rows, note } = titled('Key results');
    expect(rows.map(([label]) => label).filter((label) => label.endsWith('*'))).toEqual(['Effluent at 3.4 d *']);
    expect(note).toMatch(/^\* Extrapolated/);
  });

  test('says that the stated sludge is not used', () => {
    expect(outcome.result.warnings).toEqual([expect.stringMatching(/stated is not used, since the solids grow/)]);
  });
});

test.each(['nitrification', 'denitrification', 'fit'])(
  '%s says when a stated sludge concentration overrules the file’s',
  async (workflow) => {
    const column = workflow === 'denitrification' ? 'NO3-N' : 'NH4-N';
    const rows = [20.1, 16.9, 14.1, 11, 8.1, 5.2, 2.1].map((value, i) => `${20 * i},${value},${i === 0 ? 2.6 : ''}`);
    const content = [`Time (min),${column} (mg/L),MLVSS (g/L)`, ...rows].join('\n');
    const warningsAt = async (sludge) =>
      (await analysed(workflow, content, { sludge, quick: true })).outcome.result.warnings.join();
    expect(await warningsAt(3)).toMatch(/solids of 2\.6 g\/L, but .* stated, 3 g\/L, is used instead/);
    expect(await warningsAt(2.6)).not.toMatch(/stated/);
  },
);

test('a table of rates that no law fits says what to do, and draws no band without its line', async () => {
  const { outcome } = await analysed('fit', exampleOf('rate-table'), { sludge: 3 });
  const { sections } = buildReport(outcome);
  expect(plainText([sections[0]])).toMatch(/No law tried fits well enough, not even Haldane/);
  expect(plainText([sections[0]])).toContain('Concentration at half the highest rate');
  expect(plainText([sections[0]])).not.toMatch(/\bKs\b/);
  const { layers } = sections.flatMap(({ blocks }) => blocks).find(({ figure }) => figure?.id === 'low-range').figure;
  const coloursOf = (wanted) => layers.filter(({ kind }) => kind === wanted).map(({ colour }) => colour);
  expect(coloursOf('band')).toEqual(coloursOf('line'));
  expect(outcome.result.warnings).toEqual([expect.stringMatching(/stated is not used, since the rates of a table/)]);
});
