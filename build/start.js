// Opens the Electron window where its runtime can be had, and a browser otherwise.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { fromRoot, setUp, succeeds } from './workspace.js';

const DOWNLOAD_TIMEOUT_MS = 180_000;
const args = process.argv.slice(2);

/** The path of the runtime, or the reason why there is none. */
function findElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { reason: 'there is no display' };
  const record = fromRoot('node_modules', 'electron', 'path.txt');
  if (!existsSync(record)) {
    const [major, minor] = process.versions.node.split('.').map(Number);
    if (major < 22 || (major === 22 && minor < 12)) return { reason: 'its downloader needs Node 22.12' };
    console.error(
      `Downloading Electron, which is needed only once. If that takes more than ${DOWNLOAD_TIMEOUT_MS / 60_000} minutes, ` +
        'Rateshape opens in the browser instead.',
    );
    // The downloader draws its own progress bar, and says why it failed.
    succeeds(process.execPath, [fromRoot('node_modules', 'electron', 'install.js')], {
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
  }
  if (!existsSync(record)) return { reason: 'its runtime could not be downloaded' };
  return { path: fromRoot('node_modules', 'electron', 'dist', readFileSync(record, 'utf8').trim()) };
}

async function exitCodeOf(command, commandArgs) {
  const child = spawn(command, commandArgs, { stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, 'exit').catch(() => [1]);
  return signal === 'SIGINT' || signal === 'SIGTERM' ? 0 : (code ?? 1);
}

setUp();
// Flags such as --port belong to the browser mode, so giving one asks for it.
const { path, reason = 'it did not start' } = args.some((arg) => arg.startsWith('--'))
  ? { reason: 'browser options were given' }
  : findElectron();
if (!path || (await exitCodeOf(path, [fromRoot(), ...args])) !== 0) {
  console.error(`The Electron window is not used because ${reason}; opening Rateshape in the browser instead.`);
  process.exitCode = await exitCodeOf(process.execPath, [fromRoot('cli', 'rateshape.js'), 'open', ...args]);
}
