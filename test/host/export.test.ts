import { readFileSync } from 'node:fs';
import { read as readWorkbook } from '@e965/xlsx';
import { getDocumentProxy } from 'unpdf';
import { describe, expect, test } from 'vitest';
import { LAWS } from '../../core/kinetics/laws';
import { rateCurveOf } from '../../core/kinetics/rate-function';
import { buildReport } from '../../core/project/outcome-report';
import { intervalText, plusMinus } from '../../core/report/quantity-text';
import { simulatedCsv } from '../../core/analyses/simulated-csv';
import { exportBytes } from '../../host/export/export-file';
import { loadProject } from '../../host/store/project-store';
import { expectWithin } from '../support/analyses';
import { effort } from '../support/effort';
import { example, pdfPages } from '../support/files';
import { analysed } from '../support/jobs';

async function reported(content, settings = {}, { name = 'test.csv', choices = {}, details = {} } = {}) {
  const { outcome } = await analysed('fit', content, settings, choices, name);
  return { name, details, outcome };
}

/** Spreadsheet syntax, evaluated as JavaScript. */
function evaluate(formula, variables) {
  const scope = {
    EXP: Math.exp,
    TANH: Math.tanh,
    SQRT: Math.sqrt,
    IF: (condition, yes, no) => (condition ? yes : no),
    ...variables,
  };
  return new Function(...Object.keys(scope), `return ${formula.replaceAll('^', '**')}`)(...Object.values(scope));
}

test('numbers have no more digits than their uncertainty supports, and an undetermined one has none', () => {
  expect(plusMinus({ value: 3.14159, standardError: 0.2718, identifiable: true }, 'mg/L')).toBe('3.14 ± 0.27 mg/L');
  expect(plusMinus({ value: 12345.6, standardError: 987, identifiable: true })).toBe('12350 ± 990');
  expect(plusMinus({ value: 0.62, standardError: 0.5, identifiable: false })).toBe('not determined');
  expect(
    [
      [null, 2.04],
      [41.3, null],
      [null, null],
    ].map((interval) => intervalText(interval)),
  ).toEqual(['below 2', 'above 41', 'no bound']);
});

describe('the PDF', () => {
  test('page one holds what is signed; the rest holds enough to repeat the fit; figures are vectors', async () => {
    const details = {
      plant: 'Čistírna Łódź',
      sample: '<b>µ ± Ω</b> 水',
      date: '2026-03-04',
      author: 'Process team',
      notes: 'Aerated overnight.',
    };
    const one = await reported(
      readFileSync(example('inhibited')),
      { temperature: 14, seed: 7 },
      { details, choices: { excluded: [{ row: 9, column: 2 }] } },
    );
    const bytes = await exportBytes(one, 'pdf');
    const [first, ...rest] = await pdfPages(bytes);
    // The comparison of laws, the plant design and the simulator's values take a page of the five.
    expect(rest.length).toBeLessThan(5);
    for (const text of [
      'Čistírna Łódź',
      '<b>µ ± Ω</b> [U+6C34]'.normalize('NFKC'),
      '14 °C',
      'Signature',
      'Reviewer',
      'follow Haldane kinetics',
      'The measurements',
      'Use Haldane, because',
      'The plain slopes from',
      'Key results',
      'At 20 °C',
      `Page 1 of ${rest.length + 1}`,
    ]) {
      expect(first.normalize('NFKC')).toContain(text);
    }
    expect(rest.join()).toMatch(/The best law and the best spline.*The ranking.*Plant design.*For a simulator/);
    for (const text of [
      one.outcome.inputs[0].sha256,
      'seed 7',
      'row 9: Substrate =',
      'Aerated overnight.',
      'Data fitted',
    ])
      expect([first, ...rest].join()).toContain(text);
    expect(rest.join()).not.toContain('B-spline coefficients');
    expect((await pdfPages(await exportBytes(one, 'pdf', { appendix: true }))).join()).toMatch(
      /Appendix: Ranking.*B-spline coefficients/,
    );
    expect(Buffer.from(bytes).includes('/Subtype /Image')).toBe(false);
  });

  const PAPERS = [
    ['LETTER', 612],
    ['A4', 595],
  ];
  test.each(effort(PAPERS.slice(0, 1), PAPERS))(
    'on %s nothing leaves the page or strands a heading, with long names and a long log',
    async (paper, width) => {
      const long = 'Belebungsbecken'.repeat(14);
      const log = simulatedCsv({
        kind: 'growth',
        law: 'haldane',
        parameters: {},
        sigma: {},
        autocorrelation: 0.9,
        samples: effort(1000, 100_000),
        seed: 1,
      });
      const one = await reported(
        log,
        { temperature: 12 },
        { name: `${long}.csv`, details: { plant: long, sample: long, notes: `${long} `.repeat(40) } },
      );
      const bytes = await exportBytes(one, 'pdf', { paper, appendix: true });
      const pdf = await getDocumentProxy(new Uint8Array(bytes));
      const headings = buildReport(one.outcome).sections.flatMap(({ title, lead }) => [title, lead]);
      expect(pdf.numPages).toBeLessThan(22);
      for (let number = 1; number <= pdf.numPages; number++) {
        const page = await pdf.getPage(number);
        const items = (await page.getTextContent()).items.filter(
          ({ str, transform }) => str.trim() !== '' && transform[5] > 40,
        );
        expect(Math.round(page.view[2])).toBe(width);
        expect(items.length).toBeGreaterThan(0);
        expect(headings).not.toContain(items.at(-1).str);
        for (const { transform, width: length, str } of items)
          expect(transform[4] + (transform[1] === 0 ? length : 0), str).toBeLessThan(width - 40);
      }
      expect((await pdfPages(bytes))[0]).toContain('The measurements');
    },
  );

  test('carries the firm and its logo, and refuses a broken image', async () => {
    const [one] = (await loadProject('test/fixtures/format-1.rateshape')).project.tests;
    const png = Buffer.from(await exportBytes(one, 'png'));
    const withLogo = (logo) =>
      exportBytes({ ...one, details: { firm: 'Process & Co', logo: logo.toString('base64') } }, 'pdf');
    const bytes = await withLogo(png);
    expect(Buffer.from(bytes).includes('/Subtype /Image')).toBe(true);
    expect((await pdfPages(bytes))[0]).toContain('Process & Co');
    await expect(withLogo(png.subarray(0, 500))).rejects.toThrow(/not a whole PNG or JPEG/);
  });

  test('every workflow has one', async () => {
    for (const one of (await loadProject('test/fixtures/format-1.rateshape')).project.tests) {
      const { title, sections } = buildReport(one.outcome);
      expect((await pdfPages(await exportBytes(one, 'pdf'))).length).toBeLessThanOrEqual(5);
      const pages = await pdfPages(await exportBytes(one, 'pdf', { appendix: true }));
      expect(pages[0]).toContain(title);
      for (const section of sections.slice(1)) expect(pages.join()).toContain(section.title);
    }
  });
});

describe('other exports', () => {
  const table = 'S,rate\n1,0.25\n2,0.4\n4,0.57\n8,0.73\n16,0.84\n32,0.91';

  test('text that looks like a formula or markup stays text', async () => {
    const one = await reported(table, { quick: true }, { choices: { units: { S: '=1+1', rate: '</text><script>' } } });
    expect(Buffer.from(await exportBytes(one, 'results')).toString()).toContain(`"'=1+1"`);
    const cells = Object.values(readWorkbook(await exportBytes(one, 'xlsx')).Sheets.Results).filter(
      (cell) => cell.v === '=1+1',
    );
    expect(cells.length).toBeGreaterThan(0);
    for (const cell of cells) expect([cell.t, cell.f]).toEqual(['s', undefined]);
    expect(Buffer.from(await exportBytes(one, 'svg')).toString()).not.toContain('<script>');
    expect(Buffer.from(await exportBytes(one, 'png')).toString('latin1', 1, 4)).toBe('PNG');
  });

  test.each(LAWS)('the formula of $id is the law', (law) => {
    const values = law.parameters.map(({ example: value }) => value);
    const variables = Object.fromEntries(law.parameters.map(({ name }, i) => [name, values[i]]));
    expectWithin(
      evaluate(law.formula, { ...variables, S: 4, X: 2 }),
      rateCurveOf(law, Float64Array.from(values), 2)(4),
      1e-12,
    );
  });

  test.each(['haldane', 'spline:concave'])(
    'the simulator’s formula and lookup table for %s give the fitted rate per day',
    async (model) => {
      const one = await reported(readFileSync(example('inhibited')), { models: [model], quick: true });
      const text = Buffer.from(await exportBytes(one, 'simulator')).toString();
      const { substrate, rate } = one.outcome.result.fits[0].rateCurve;
      const [S, perDay] = [substrate[100], 24 * rate[100]];
      const piece = [...text.matchAll(/^(?:(\S+) <= S <= (\S+):.*)?r = (.*)$/gm)].find(
        ([, from = 0, to = Infinity]) => Number(from) <= S && S <= Number(to),
      );
      expectWithin(evaluate(piece[3], { S, u: S - Number(piece[1]) }), perDay, 1e-4);
      expect(text).toMatch(/Nearest standard laws[^]*Monod[^]*Haldane/);
      const last = Buffer.from(await exportBytes(one, 'lookup'))
        .toString()
        .trim()
        .split('\r\n')
        .at(-1)
        .split(',');
      expectWithin(Number(last[1]), 24 * rate.at(-1), 1e-12);
    },
  );

  test.each([
    ['mg/h/g', 'mg/d/g'],
    ['mg N/(g VSS·h)', 'mg N/(g VSS·d)'],
  ])('a rate in %s is 24 times as much in %s', async (unit, daily) => {
    const one = await reported(table, { models: ['monod'], quick: true }, { choices: { units: { rate: unit } } });
    const text = Buffer.from(await exportBytes(one, 'simulator')).toString();
    expect(text).toContain(`r in ${daily}`);
    expectWithin(evaluate(/^r = (.*)$/m.exec(text)[1], { S: 8 }), 24 * 0.73, 0.01);
  });

  test('the simulator’s export states what the formula depends on', async () => {
    const textOf = async (id, settings) =>
      Buffer.from(await exportBytes(await reported(readFileSync(example(id)), settings), 'simulator')).toString();
    expect(await textOf('plant-test', { models: ['monod'], temperature: 14, sludge: 3.2 })).toMatch(
      /not the muMax that a simulator takes[^]*14 °C[^]*3\.20? g\/L[^]*at 20 °C/,
    );
    expect(await textOf('nitrifiers', { models: ['contois'], quick: true })).toMatch(/Biomass X[^]*Yield[^]*Decay/);
  });

  test('a cone is exported with every digit', async () => {
    const cone = (await loadProject('test/fixtures/format-1.rateshape')).project.tests[3];
    const { A, d } = cone.outcome.result;
    const [json, python, julia] = await Promise.all(
      ['json', 'cvxpy', 'jump'].map(async (kind) => Buffer.from(await exportBytes(cone, kind)).toString()),
    );
    expect(JSON.parse(json)).toMatchObject({ A, d });
    expect(python).toContain(`[${A[0].join(', ')}]`);
    expect(julia).toContain(`[${A[0].join(' ')};`);
  });
});
