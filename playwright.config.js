import { defineConfig } from '@playwright/test';

export default defineConfig({
  timeout: 300_000,
  expect: { timeout: 20_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  projects: [
    {
      name: 'browser',
      testDir: 'test/browser',
      use: {
        actionTimeout: 90_000,
        viewport: { width: 1280, height: 720 },
        launchOptions: {
          executablePath: process.env.RATESHAPE_BROWSER,
          // Where there is no graphics card, emulating one is slower than drawing without.
          args: ['--disable-quic', '--disable-sync', '--disable-gpu'],
        },
      },
    },
    // Needs Electron's runtime, so `npm test` leaves it to the desktop workflow.
    { name: 'desktop', testDir: 'test/desktop' },
  ],
});
