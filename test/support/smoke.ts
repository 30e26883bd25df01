import { expect } from '@playwright/test';
import { pdfPages } from './files';

/** The steps that an installer must pass. The browser tests run them too, so that they cannot fall behind the product. */
export async function fitAndExport(page, exported) {
  for (const name of [/^Substrate inhibition/, 'Confirm columns', 'Run analysis', 'Go to export'])
    await page.getByRole('button', { name }).click();
  const bytes = await exported(async () => {
    await page.getByRole('button', { name: 'Export PDF' }).click({ timeout: 60_000 });
    await expect(page.getByText(/^Exported/)).toBeVisible();
  });
  expect((await pdfPages(bytes))[0]).toMatch(/substrate inhibition is present/i);
}
