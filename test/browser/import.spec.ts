import { FORMATS } from '../core/data/formats/workbooks';
import { expect, test } from './app';

const DECLINE = [25, 22, 19, 16, 13, 10, 7.2, 4.4, 2.1, 0.6];
const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const open = (app, name, content) => app.choose('Choose a file…', file(name, content));

test('a lab workbook: what is hidden can be brought back, and its facts are found', async ({ app, page }) => {
  const rows = [
    ['Temperature (°C)', 14],
    ['MLVSS', 3100, 'mg/L'],
    ['Date', '2026-03-24'],
    [],
    ['Time (min)', 'NH4-N (mg/L)', 'NH4-N x dilution (mg/L)'],
    ...DECLINE.map((value, i) => [15 * i, value / 5, value]),
  ].map((row, i) => (i < 3 ? [row[0], '', ...row.slice(1)] : row));
  const template = { name: 'Template', rows, hidden: true };
  await open(
    app,
    'lab.xlsx',
    FORMATS.xlsx(template, { name: 'Run', rows, active: true, hiddenRows: [7, 9], hiddenColumns: [1] }),
  );
  await expect(app.column('C')).toContainText('Ammonium');
  await expect(page.getByRole('tablist', { name: 'Sheets' }).getByRole('tab')).toHaveText([
    'Template (hidden)',
    'Run (read)',
  ]);
  await expect(app.cell('C8')).toHaveAttribute('title', 'Hidden in the workbook');
  await app.expectTidy();

  await page.getByRole('rowheader', { name: '8', exact: true }).click();
  await app.press('Bring back');
  await expect(app.field('Bring back the hidden rows')).toBeChecked();
  await expect(app.cell('C10')).toHaveAttribute('title', /^Left out/);
  await expect(app.cell('C8')).not.toHaveAttribute('title', /Left out/);

  await expect(app.field('Test temperature (°C)')).toHaveValue('14');
  await expect(app.field('Sludge, MLVSS (g/L)')).toHaveValue('3.1');
  await expect(app.field('Date of the test')).toHaveValue('2026-03-24');
});

test('oxygen in per cent is asked about, and then converted', async ({ app, page }) => {
  await open(app, 'probe.csv', ['Time (min),DO (% sat)', ...DECLINE.map((value, i) => `${i},${4 * value}`)].join('\n'));
  await expect(page.getByRole('alert').filter({ hasText: 'per cent of saturation' })).toBeVisible();
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.type('Water temperature (°C)', '20');
  await expect(page.getByText(/100 % as 9.09 mg\/L/)).toBeVisible();
  await app.expectTidy();
});

test('tests that lie along rows are told apart by two labels', async ({ app, page }) => {
  const header = ['Site', 'Replicate', ...DECLINE.map((_, i) => `NH4 ${15 * i} min`)];
  const rows = ['North', 'South'].flatMap((site, k) =>
    [1, 2].map((n) => [site, n, ...DECLINE.map((value) => value + 3 * k + n)]),
  );
  await open(app, 'rows.csv', [header, ...rows].join('\n'));
  await expect(app.field('South, Replicate 2')).toBeChecked();
  await app.expectTidy();
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.column('B').click();
  await app.press('Ignore');
  await expect(app.column('B')).toContainText('Ignored');
  await expect(app.field('South, Replicate 2')).toHaveCount(0);
});

test('a workbook’s sheets become runs in one click, and then tests of their own', async ({ app, page }) => {
  const run = (celsius) => ({
    name: `${celsius} °C`,
    rows: [
      ['Time (min)', 'NH4-N (mg/L)'],
      ...DECLINE.map((_, i) => [15 * i, 30 - i * 1.09 ** (celsius - 20) + 0.03 * Math.sin(i * i)]),
    ],
  });
  await open(app, 'runs.xlsx', FORMATS.xlsx(...[10, 15, 20, 25].map(run)));
  await app.press('Read all 4 sheets, each as a run');
  await expect(app.field('Analysis')).toHaveValue('temperature');
  await app.run('Analyse');
  await expect(app.finding).toHaveText(/^Theta is 1\.0(89|90)/);
  await app.press(/Import$/);
  await app.press('Analyse each sheet as its own test');
  await expect(page.getByRole('navigation', { name: 'Project' })).toContainText(/10 °C.*15 °C.*20 °C.*25 °C/);
  await expect(app.field('Analysis')).toHaveValue('fit');
});

test('two plausible readings are both shown, and a file that is no known test gets its slopes', async ({
  app,
  page,
}) => {
  await open(
    app,
    'jars.csv',
    ['Time (min),Jar 1,Jar 2', ...DECLINE.map((value, i) => `${i},${value + 40},${value + 60}`)].join('\n'),
  );
  const question = page.getByRole('group', { name: /could be either/ });
  await expect(question.getByRole('radio', { name: /Kinetics of a batch test/ })).toBeChecked();
  await app.expectTidy();
  await question.getByRole('radio', { name: /No known test/ }).check();
  await expect(app.field('Analysis')).toHaveValue('rates');
  await app.run('Analyse');
  await expect(app.finding).toHaveText(/^This is not a test that Rateshape knows/);
  await expect(page.getByRole('row', { name: /^Jar 2/ }).first()).toBeVisible();
});
