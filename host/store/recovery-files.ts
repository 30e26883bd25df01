import { randomBytes } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../files';

/** How often a running Rateshape touches its copy, to show that it is still there. */
export const HEARTBEAT_MS = 5000;
const SILENCE_MS = 4 * HEARTBEAT_MS;
/** The process that wrote it, a random tag, and the project's name. */
const RECOVERY_FILE = /^(\d+)-[0-9a-f]{8}-(.*)\.recovery$/s;

export interface Recoverable {
  key: string;
  name: string;
  time: string;
}

export function newOwnerTag(): string {
  return `${process.pid}-${randomBytes(4).toString('hex')}`;
}

export function recoveryFileName(owner: string, projectName: string): string {
  return `${owner}-${projectName.slice(0, 50)}.recovery`;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The copies of other owners that have gone. Process ids are used again, so a running one proves nothing by itself. */
export function abandonedCopies(folder: string, owner: string): Recoverable[] {
  return orElse(() => readdirSync(folder), []).flatMap((key) => {
    const [, pid, name] = RECOVERY_FILE.exec(key) ?? [];
    const touched = pid && !key.startsWith(owner) && orElse(() => statSync(join(folder, key)).mtime, undefined);
    if (!touched) return [];
    const isSilent = Math.abs(Date.now() - touched.getTime()) > SILENCE_MS;
    return isSilent || !isRunning(Number(pid)) ? [{ key, name, time: touched.toISOString() }] : [];
  });
}

/** There may be no folder yet, and an owner may remove its copy at any moment. */
function orElse<T>(look: () => T, otherwise: T): T {
  try {
    return look();
  } catch {
    return otherwise;
  }
}
