import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** This file and the bundles in dist/ both lie one folder below the package. */
const ROOT = fileURLToPath(new URL('..', import.meta.url));

export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** For the list of recent projects and for recovery files. */
export function defaultStateFolder(): string {
  const { RATESHAPE_HOME, APPDATA, XDG_STATE_HOME } = process.env;
  if (RATESHAPE_HOME) return RATESHAPE_HOME;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Rateshape');
  return process.platform === 'darwin'
    ? join(homedir(), 'Library', 'Application Support', 'Rateshape')
    : join(XDG_STATE_HOME ?? join(homedir(), '.local', 'state'), 'rateshape');
}

export function defaultProjectFolder(): string {
  return join(homedir(), 'Rateshape');
}
