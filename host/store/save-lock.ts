import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, fileError } from '../files';

/** In milliseconds. No save takes as long as the first, and a lock has its owner's name within the second. */
const [ABANDONED, UNSIGNED, PAUSE] = [60_000, 1000, 15];

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

async function isAbandoned(lock: string): Promise<boolean> {
  try {
    const [[host, pid], { mtimeMs }] = [(await readFile(lock, 'utf8')).split('\n'), await stat(lock)];
    return Date.now() - mtimeMs > (pid ? ABANDONED : UNSIGNED) || (host === hostname() && !isRunning(Number(pid)));
  } catch {
    return false;
  }
}

/** Lets one program at a time look at a file and replace it. Not proper-lockfile, which makes everyone wait after a crash. */
export async function whileLocked<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = `${path}.lock`;
  for (const start = Date.now(); ; await sleep(PAUSE)) {
    try {
      await writeFile(lock, `${hostname()}\n${process.pid}`, { flag: 'wx' });
      break;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw fileError('write', path, error);
      if (Date.now() - start > ABANDONED || (await isAbandoned(lock))) await rm(lock, { force: true });
    }
  }
  try {
    return await work();
  } finally {
    await rm(lock, { force: true }).catch(() => undefined);
  }
}
