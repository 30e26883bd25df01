import { createHash, randomBytes } from 'node:crypto';
import { realpath } from 'node:fs';
import { access, constants, mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { requireSize } from '../core/data/formats/size-limits';
import { InputError, messageOf } from '../core/input/input-error';

const CAUSES: Record<string, string> = {
  ENOENT: 'the file or its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied, or another program has it open',
  EBUSY: 'another program has it open',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EFBIG: 'the disk has no room for a file this large',
  EROFS: 'the disk is read-only',
};

/** What Windows answers while a virus scanner or sync client has a file open. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function fileError(action: string, path: string, error: unknown): InputError {
  return error instanceof InputError
    ? error
    : new InputError(`Cannot ${action} ${path}: ${CAUSES[errorCode(error)] ?? messageOf(error)}.`);
}

/** The size is checked first, so that an oversized file is refused without being read. */
export async function readDataFile(path: string): Promise<Buffer> {
  try {
    requireSize(path, (await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    throw fileError('create', path, error);
  }
}

/** Fails as writing there would, without touching what is there. */
export async function checkWritable(path: string): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
    if (existing) await access(path, constants.W_OK);
    if (!existing || existing.isFile()) await access(`${dirname(path)}${sep}.`, constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** The file holds either its old content or all of the new, whatever happens meanwhile. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A pipe or device is written to, not replaced by renaming.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replaceFile(existing ? await linkTarget(path) : path, content, existing?.mode);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Not the realpath of fs/promises: it asks Windows, which answers EISDIR on some network and virtual drives. */
function linkTarget(path: string): Promise<string> {
  return promisify(realpath)(path).catch(() => path);
}

/** Not graceful-fs, which gives up at once when the target exists. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!IN_USE.includes(errorCode(error))) throw error;
      await sleep(delay);
    }
  }
  await rename(from, to);
}

/** Not write-file-atomic: it takes a short write on a full disk for a whole one, and renames the stump into place. */
async function replaceFile(path: string, content: string | Uint8Array, mode?: number): Promise<void> {
  if (mode !== undefined) await access(path, constants.W_OK);
  const temporary = `${path}.${randomBytes(4).toString('hex')}.tmp`;
  try {
    await writeFile(temporary, content, { flag: 'wx', mode, flush: true });
    await renamePatiently(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}
