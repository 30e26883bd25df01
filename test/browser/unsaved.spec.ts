import { expect, test } from './app';

test('leaving the page asks about text that is still being typed', async ({ page, app }) => {
  await app.choose('Open…', 'test/fixtures/format-1.rateshape');
  await app.press('Go to export');
  await app.field('Notes').click();
  await page.keyboard.type('Foaming');
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  const dialog = await asked;
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
  await expect(app.field('Notes')).toHaveValue(/Foaming/);
  await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
});
