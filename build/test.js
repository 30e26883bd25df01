import { browserPath } from './browser.js';
import { fromRoot, run, setUp } from './workspace.js';

setUp();
const env = { ...process.env, RATESHAPE_BROWSER: await browserPath() };
run(process.execPath, [fromRoot('node_modules', 'vitest', 'vitest.mjs'), 'run']);
run(process.execPath, [fromRoot('node_modules', '@playwright', 'test', 'cli.js'), 'test', '--project', 'browser'], {
  env,
});
