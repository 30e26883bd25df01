import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exactRates, PAPER_LAWS, PAPER_SETTINGS } from '../../../bench/batch-cases';
import { referenceParameters } from '../../../core/analyses/simulated-rates';
import { analyse, expectWithin, quickFit, read } from '../../support/analyses';
import { hasShared, rateshape, rateshapeJson, scratchFile, shared } from '../../support/files';

const measured = (name) => shared('measured', name);

describe.skipIf(!hasShared)('the reference data in ../shared (skipped when it is absent)', () => {
  test.each(PAPER_LAWS)('every fit to simulated %s data is within 0.2 %% of the best known', async (law) => {
    const best = JSON.parse(readFileSync(shared('simulated', 'best-wrmsr.json'), 'utf8'))[`${law}.csv`];
    const { experiments } = await read(readFileSync(shared('simulated', `${law}.csv`)));
    const { fits } = analyse(experiments, { ...PAPER_SETTINGS, models: Object.keys(best), quick: true });
    for (const { model, wrmsr } of fits) expect(wrmsr, model).toBeLessThan(1.002 * best[model]);
  });

  test.each(PAPER_LAWS)('splines through exact %s rates match the RMSR table to 1 %%', (law) => {
    const row = readFileSync(shared('README.md'), 'utf8')
      .split('\n')
      .find((line) => line.startsWith(`| ${law} |`));
    const expected = row.split('|').slice(2, 5).map(Number);
    const rates = exactRates(law, { ...referenceParameters(law), m: 1.6 }, 25);
    [
      ['spline:increasing-concave', 5],
      ['spline:increasing-concave', 17],
      ['spline:concave', 17],
    ].forEach(([model, knots], i) => {
      expectWithin(quickFit(rates, model, { knots, knotSpacing: 'even' }).wrmsr, expected[i], 0.01);
    });
  });

  test.each([
    ['Misra1d', 'monod'],
    ['Misra1a', 'tessier'],
    ['BoxBOD', 'tessier'],
  ])('NIST %s matches its certified values', (name, model) => {
    const lines = readFileSync(measured(`${name}.dat`), 'utf8').split(/\r?\n/);
    const [[b1, error1], [b2, error2]] = lines
      .slice(40, 42)
      .map((line) => line.trim().split(/\s+/).slice(-2).map(Number));
    const file = scratchFile('nist.txt', ['rate S', ...lines.slice(60)].join('\n'));
    const { rMax, Ks } = rateshapeJson('fit', file, '--models', model).fits[0].parameters;
    expectWithin(rMax.value, b1, 5e-7);
    expectWithin(Ks.value, 1 / b2, 5e-7);
    expectWithin(rMax.standardError, error1, 5e-4);
    expectWithin(Ks.standardError, error2 / b2 ** 2, 5e-4);
  });

  test.each([
    [1, 0.689, 0.623, 0.5, 0.0751, 0.5114],
    [2, 0.568, 0.193, 0.28, 0.0808, 1.039],
  ])('E. coli file %i', (file, muMax, Ks, error, Y, wrmsr) => {
    const result = rateshapeJson(
      'fit',
      measured(`ecoli-glucose-${file}.txt`),
      '--models',
      'monod',
      '--fix',
      'b=0',
      '--sigma',
      'S=0.3,X=0.02',
    );
    const { parameters } = result.fits[0];
    expect(parameters.muMax.value).toBeCloseTo(muMax, 3);
    expect(parameters.Ks.value).toBeCloseTo(Ks, 3);
    expect(parameters.Ks.standardError).toBeCloseTo(error, 2);
    expect(parameters.Y.value).toBeCloseTo(Y, 4);
    expect(result.fits[0].wrmsr).toBeCloseTo(wrmsr, 4);
    expect(parameters.Ks.identifiable).toBe(false);
    expect(result.timeUnit).toBeNull();
    expect(result.warnings.join()).toMatch(/--time-unit/);
  });

  test('the anammox log gives its removal rate, and neither Ks nor inhibition', () => {
    const result = rateshapeJson(
      'fit',
      measured('anammox-cycle.csv'),
      '--time-unit',
      'min',
      '--from',
      '20',
      '--to',
      '45',
    );
    expect(result.removalRate.value).toBeCloseTo(0.273, 3);
    for (const { parameters } of result.fits)
      expect((parameters.Ks ?? parameters.halfSaturation)?.identifiable).toBeFalsy();
    expect(result.inhibition.verdict).toBe('undecided');
    expect(rateshape('fit', measured('anammox-cycle.csv'), '--quick').stderr).toMatch(/feed phase/);
  });

  test('the nitrate table is three tests that do not share their kinetics', () => {
    const result = rateshapeJson('fit', measured('nitrate-replicates.csv'), '--time-unit', 'h', '--quick');
    expect(result.tests.map(({ name }) => name)).toEqual(['Reg', 'Cys', 'Sulf']);
    expect(result.sharedKinetics.shared).toBe(false);
  });

  test('the workbook’s header is found, and its text cells are listed', async () => {
    const { experiments, notes, columns } = await read(readFileSync(measured('ecoli-growth-rates.xlsx')));
    expect(columns.S).toEqual(['Glucose (mM)']);
    expect(experiments.map(({ rows }) => rows.length)).toEqual([60, 65, 65]);
    expect(notes.join()).toMatch(/rows 13, 14.*"not fit" was treated as missing/);
  });

  test.each([
    ['OUR', [], 0.03],
    ['DO', ['--column', 'DO=DO'], 0.1],
  ])('the acetate respirogram from %s is single Monod', (source, flags, tolerance) => {
    const result = rateshapeJson('respirogram', measured('acetate-respirogram.txt'), ...flags);
    expect(result).toMatchObject({ source, structure: { aPriori: 'single-monod', selected: 'single-monod' } });
    expectWithin(result.fractions[0].maxOur, 0.52, tolerance);
    expectWithin(result.oxygenDemand, 12.45, tolerance);
  });

  test('five pulses are found from DO, each one fraction, with demands in proportion to the doses', () => {
    const result = rateshapeJson(
      'respirogram',
      measured('five-acetate-pulses.csv'),
      '--time-unit',
      's',
      '--dose',
      '17.25,34.5,8.625,4.3125,69',
      '--quick',
    );
    expect(result.warnings.join()).toMatch(/only a scaled −dDO\/dt/);
    [0, 1540, 3650, 5510, 7775].forEach((start, i) =>
      expect(Math.abs(result.pulses[i].start - start)).toBeLessThan(30),
    );
    expect(result.pulses.map(({ fractions }) => fractions.length)).toEqual([1, 1, 1, 1, 1]);
    expect(result.proportionality.largestDeviation).toBeLessThan(0.15);
  });
});
