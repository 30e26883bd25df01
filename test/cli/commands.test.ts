import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES, simulatedCsv } from '../../core/analyses/simulated-csv';
import { expectWithin } from '../support/analyses';
import { example, pdfPages, rateshape, rateshapeJson, scratch, scratchFile } from '../support/files';

const number = expect.any(Number);

test('fit keeps its JSON fields, on one line, with the same bytes each time', () => {
  const [first, second] = [1, 2].map(
    () =>
      rateshape('fit', example('inhibited'), '--json', '--sigma', 'S=0.5,P=0.5,X=0.1', '--fix', 'S0=25,X0=5').stdout,
  );
  expect(second).toBe(first);
  expect(first.trimEnd()).not.toContain('\n');
  const result = JSON.parse(first);
  expect(result).toMatchObject({
    timeUnit: 'h',
    observations: 147,
    warnings: [],
    inhibition: { verdict: 'present', pValue: 0.005 },
  });
  const haldane = result.fits.find(({ model }) => model === 'haldane');
  expect(haldane).toMatchObject({
    converged: true,
    parameters: { Ks: { value: number, standardError: number, interval: [number, number], identifiable: true } },
  });
  expectWithin(haldane.wrmsr, Math.sqrt(haldane.rss / 147), 1e-12);
  expectWithin(haldane.aicc, haldane.rss + 12 + 84 / 140, 1e-12);
  for (const key of ['substrate', 'rate', 'lower', 'upper'])
    expect(haldane.rateCurve[key].length).toBeGreaterThanOrEqual(200);
  expect(haldane.rateCurve.substrate[0]).toBe(0);
});

test('respirogram, cone and design keep their JSON fields', () => {
  const fraction = { maxOur: number, oxygenDemand: number, halfSaturation: number };
  expect(rateshapeJson('respirogram', example('respirogram'))).toMatchObject({
    structure: { aPriori: 'double-monod', selected: 'double-monod', inflections: expect.any(Array) },
    oxygenDemand: expect.closeTo(12, 0),
    fractions: [fraction, fraction],
  });
  expect(rateshapeJson('cone', example('cone-points'), '--form', 'contois')).toMatchObject({
    A: [
      [1, 0, 0],
      [0, number, 0],
      [0, 0, number],
    ],
    b: [0, 0, 0],
    c: [1, number, number],
    d: 0,
    algebraicDistance: number,
    geometricDistance: number,
    parameters: { muMax: { value: expect.closeTo(1.6, 1) }, Ks: { value: expect.closeTo(3, 0) } },
  });
  expect(
    rateshapeJson('cone', example('nitrifiers'), '--from-model', 'monod', '--starts', '2').explained,
  ).toBeGreaterThan(0.95);
  expect(rateshapeJson('design', example('respirogram')).best.duration).toBeLessThanOrEqual(30);
  expect(
    rateshape('design', '--biomass', '4000', '--mu', '2.62e-4,2.85e-4', '--k', '0.226,0.6', '--ratio', '1').stdout,
  ).toMatch(/No dose of this wastewater can separate/);
});

test('--each prints in argument order, and a bad file does not stop the others', () => {
  const { stdout, stderr, status } = rateshape(
    'fit',
    example('nitrifiers'),
    'missing.csv',
    example('plant-test'),
    '--each',
    '--quick',
    '--json',
  );
  const lines = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.map((line) => line.observations ?? line.file)).toEqual([147, 'missing.csv', 26]);
  expect(lines[0].inhibition).toBeUndefined();
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot read missing.csv/)]);
});

test('--each-test splits a file, and --column, --from and --to select from it', () => {
  const file = scratchFile(
    'two.csv',
    ['run,a,b', ...[1, 2].flatMap((run) => [0, 1, 2, 3, 4, 5].map((t) => `${run},${t},${20 - run * t}`))].join('\n'),
  );
  const { stdout } = rateshape(
    'fit',
    file,
    '--each-test',
    '--json',
    '--column',
    'time=a',
    '--column',
    'S=b',
    '--time-unit',
    'min',
    '--from',
    '1',
    '--to',
    '4',
    '--models',
    'zero-order',
  );
  const results = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(
    results.map(({ fits, observations, timeUnit }) => [
      +fits[0].parameters.rMax.value.toFixed(4),
      observations,
      timeUnit,
    ]),
  ).toEqual([
    [1, 4, 'min'],
    [2, 4, 'min'],
  ]);
});

test('validate predicts a second test', () => {
  const { validation } = rateshapeJson(
    'validate',
    example('nitrifiers'),
    '--against',
    example('nitrifiers-second-test'),
    '--start',
    'S0=15,X0=3,P0=0',
    '--quick',
  );
  expect(validation.scores.find(({ model }) => model === 'monod').wrmsr).toBeLessThan(1);
});

test('a saved project gives the same JSON and a PDF again', async () => {
  const folder = scratch();
  const [project, pdf] = [join(folder, 'p.rateshape'), join(folder, 'p.pdf')];
  const { stdout } = rateshape('fit', example('plant-test'), '--json', '--save', project, '--plant', 'North works');
  expect(rateshapeJson('report', project, '--pdf', pdf)).toEqual(JSON.parse(stdout));
  expect((await pdfPages(readFileSync(pdf)))[0]).toContain('North works');
});

test('--figures writes each figure as SVG and PNG', () => {
  const folder = join(scratch(), 'figures');
  rateshape('analyse', example('temperature'), '--figures', folder);
  const stems = (ending) => readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? name.slice(0, -4) : []));
  expect(stems('.svg').length).toBeGreaterThan(0);
  expect(stems('.png')).toEqual(stems('.svg'));
});

test.each([
  [['fit', 'missing.csv'], /Cannot read missing.csv/],
  [['fit', '.'], /it is a folder/],
  [['fit'], /missing required argument/],
  [['frobnicate'], /unknown command/],
  [['fit', example('plant-test'), '--models', 'nomod'], /no model "nomod"/],
  [['fit', example('plant-test'), '--sigma', 'S=0'], /sigma S must be above 0/],
  [['fit', example('plant-test'), '--knots', 'many'], /--knots.*not a number/],
  [['fit', example('plant-test'), '--column', 'S=nitrate'], /no column "nitrate"/],
  [['fit', example('plant-test'), '--from', '900'], /no reading lies in the chosen window/],
  [['fit', example('plant-test'), '--pdf', example('plant-test')], /would lose what it holds/],
  [['fit', example('plant-test'), '--save', 'package.json'], /not a Rateshape project/],
  [['fit', example('plant-test'), '--quick', '--pdf', 'no/such/folder.pdf'], /Cannot write/],
  [['respirogram', example('plant-test')], /no oxygen uptake rate or dissolved oxygen column/],
  [['simulate', '--set', 'Ks=-1'], /Ks must be above 0/],
])('%j exits with 2 and a message', (args, message) => {
  const { status, stderr } = rateshape(...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(status).toBe(2);
});

test.each(EXAMPLES)('the bundled example $id is what simulate makes', ({ id, simulate, labHeaders }) => {
  expect(simulatedCsv(simulate, labHeaders)).toBe(readFileSync(example(id), 'utf8'));
});

test('simulate takes its request from the flags', () => {
  const flags =
    '--kind constant-biomass --time-unit min --duration 180 --samples 13 --set rMax=0.2,Ks=0.8 --sigma S=0.3,P=0.3 --seed 1';
  expect(rateshape('simulate', ...flags.split(' ')).stdout).toBe(
    simulatedCsv(EXAMPLES.find(({ id }) => id === 'plant-test').simulate),
  );
});

test('analyse recognises the test, says why, and passes on the flags that apply', () => {
  const { stdout, stderr } = rateshape('analyse', example('respirogram'), '--json', '--yield', '0.67', '--knots', '3');
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({
    analysis: 'respirogram',
    keyResults: { oxygenDemand: { value: expect.closeTo(12, 0), unit: 'mg/L' } },
  });
  expect(result.fractions[0].parameters.S0.value).toBeGreaterThan(10);
  expect(stderr).toMatch(/Read as "Respirogram", because it has an oxygen uptake rate/);
  expect(stderr).toMatch(/--knots plays no part/);
  const { recognised, ...fitted } = rateshapeJson('analyse', example('nitrifiers'), '--quick');
  expect(recognised).toMatchObject({ analysis: 'fit', alternatives: ['cone'] });
  expect(fitted).toEqual(rateshapeJson('fit', example('nitrifiers'), '--quick'));
  expect(rateshapeJson('analyse', example('cone-points'), '--as', 'cone', '--form', 'contois').analysis).toBe('cone');
});

test('--why prints the rule that each missing value has broken', () => {
  const rows = [0, 15, 30, 45, 60, 75, 90].map((time, i) => `${time},${30 - 0.15 * time + 0.1 * Math.sin(5 * i)}`);
  const file = scratchFile('early.csv', ['Time (min),NH4-N (mg/L)', ...rows].join('\n'));
  expect(rateshape('analyse', file, '--as', 'nitrification', '--quick', '--why').stdout).toMatch(
    /Why not determined[^]*Ammonium half-saturation.*\(Rule: [a-z-]+\.\)/,
  );
});
