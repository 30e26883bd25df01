import { FORMATS } from '../core/data/formats/workbooks';
import { kitSheet, line, MINUTES, stackedLanes } from '../support/mapped-sheets';
import { expect, test } from './app';

const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const open = (app, name, content) => app.choose('Choose a file…', file(name, content));
const csv = (rows) => rows.map((row) => row.join(';')).join('\n');

test('a strange sheet is put right in two clicks, and the next week’s in none, in another project too', async ({
  app,
  page,
}) => {
  await open(app, 'week 45.xlsx', kitSheet());
  const questions = page.getByRole('region', { name: 'Questions' });
  await expect(questions).toContainText('Is 2850 in B2 the sludge');
  await expect(app.cell('B2')).toHaveAttribute('title', /question about this cell/);
  await app.expectTidy();
  await app.press('Yes, as MLVSS');
  await expect(app.field('Sludge, MLVSS (g/L)')).toHaveValue('2.85');
  await app.press('Yes');
  await expect(questions).toHaveCount(0);
  await app.run('Analyse');
  await expect(app.finding).toContainText(/at 2\.5\d* mg N\/\(g VSS·h\)/);
  await app.press(/Import$/);
  const map = await app.download('Export map');

  await app.press('New');
  await app.press('Discard changes');
  const nextWeek = kitSheet({ rate: 6, solids: 3000, above: [['Vahetus', 'öö']], minutes: [...MINUTES, 150] });
  await open(app, 'week 46.xlsx', nextWeek);
  await expect(page.getByText('Read as you taught on week 45.xlsx.', { exact: true })).toBeVisible();
  await expect(questions).toHaveCount(0);
  await app.run('Analyse');
  await expect(app.finding).toContainText(/at (1\.99|2\.0|2 )\d* ?mg N\/\(g VSS·h\)/);

  await app.press(/Import$/);
  await app.press('Forget that map');
  await expect(questions).toContainText('Is 3000 in B3 the sludge');
  await app.choose('Load a map…', file('lab.rateshape-map.json', map));
  await expect(questions).toHaveCount(0);
  await expect(app.field('Sludge, MLVSS (g/L)')).toHaveValue('3');
});

test('each vessel has its own facts, which can be pointed at, typed and kept through a change of kind', async ({
  app,
  page,
}) => {
  await open(app, 'lanes.xlsx', FORMATS.xlsx({ rows: [...stackedLanes(), ['Ümberkaalutud', 2500]] }));
  const sludgeOf = (name) => app.field(`Sludge, MLVSS (g/L) of ${name}`);
  await expect(sludgeOf('Lane 1')).toHaveValue('3');
  await expect(sludgeOf('Lane 2')).toHaveValue('2');
  await app.press('B15');
  await expect(app.cell('B15')).toHaveAttribute('aria-selected', 'true');
  await app.expectTidy();

  await app.cell('B26').click();
  await app.press('MLVSS');
  await app.press('Lane 2');
  await expect(sludgeOf('Lane 2')).toHaveValue('2.5');
  await expect(sludgeOf('Lane 1')).toHaveValue('3');
  await app.cell('B26').click();
  await app.press('Temperature');
  await app.press('All vessels');
  await expect(page.getByRole('alert')).toContainText('"2500" is no temperature');

  await app.type('Test temperature (°C) of Lane 1', '12');
  await app.type('Name of vessel 2', 'East');
  await app.field('Analysis').selectOption('fit');
  await expect(app.field('Test temperature (°C) of Lane 1')).toHaveValue('12');
  await expect(app.field('Test temperature (°C) of East')).toHaveValue('18');
  await app.run('Analyse');
  await expect(app.finding).toContainText(/at 1\.[56]\d* mg N.* in East/);
});

test('a clock time is corrected, a refusal says why, and the keyboard marks a column and ignores a range', async ({
  app,
  page,
}) => {
  const clock = ['09:00', '09:15', '09:30', '09:54', '10:00', '10:30', '11:00'];
  const rows = clock.map((time, i) => [time, line(28, -7, i), line(30, -3, i)]);
  await open(app, 'clock.csv', csv([['Clock', 'NH4-N (mg/L)', 'Jar B (mg/L)'], ...rows]));
  await app.cell('A5').click();
  await page.keyboard.type('9.4x\n');
  await expect(page.getByText('"9.4x" is no clock time or date.')).toBeVisible();
  await page.keyboard.type('09:45\n');
  await expect(page.getByText('Cell A5 is "09:54" in the file; it was corrected by hand to 09:45.')).toBeVisible();

  for (const key of ['End', 'Control+Space', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(app.column('C')).toContainText('Ammonium');
  await expect(page.getByRole('table', { name: 'Vessels' }).getByRole('checkbox')).toHaveCount(2);

  await app.cell('A7').click();
  for (const key of ['Shift+End', 'Shift+ArrowDown', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByText('Ignored, as was asked: A7:C8.')).toBeVisible();
  await app.press('Stop ignoring');
  await expect(page.getByText('Ignored, as was asked')).toHaveCount(0);
});
