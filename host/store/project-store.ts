import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../core/input/input-error';
import { parseProject, serialiseProject } from '../../core/project/project-file';
import type { Project } from '../../core/project/schema';
import { errorCode, fileError, sha256, writeWhole } from '../files';
import { whileLocked } from './save-lock';

/** A string cannot be much longer than this, so a larger project could be neither written nor read. */
const MAX_PROJECT_BYTES = 500 * 2 ** 20;

export interface Stored {
  path: string;
  /** Of the file as last read or written, to notice changes made elsewhere. */
  fingerprint: string;
}

export function projectFromBytes(bytes: Buffer, name: string): Project {
  const project = parseProject(bytes.toString('utf8'), name, sha256);
  const altered = Object.entries(project.sources).some(
    ([hash, base64]) => sha256(Buffer.from(base64, 'base64')) !== hash,
  );
  if (altered)
    throw new InputError(`${name} is damaged: a data file in it does not match its hash. It was left as it is.`);
  return project;
}

export async function loadProject(path: string): Promise<Stored & { project: Project }> {
  const bytes = await readExisting(path);
  if (!bytes) throw fileError('read', path, { code: 'ENOENT' });
  return { path, fingerprint: sha256(bytes), project: projectFromBytes(bytes, basename(path)) };
}

export async function readExisting(path: string): Promise<Buffer | undefined> {
  try {
    if ((await stat(path)).size > MAX_PROJECT_BYTES)
      throw new InputError(`${path} is larger than the limit of 500 MB for a project.`);
    return await readFile(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileError('read', path, error);
  }
}

export function projectText(project: Project): string {
  const size = Object.values(project.sources).reduce((sum, { length }) => sum + length, 0);
  if (size > 0.9 * MAX_PROJECT_BYTES)
    throw new InputError('The project has outgrown the limit of 500 MB. Move some tests to another project.');
  return serialiseProject(project, sha256);
}

/**
 * Saves what `decide` makes of the file's present content, unless that is nothing. No other Rateshape saves in between.
 * What was there is first kept beside it as a backup, and both writes are atomic.
 */
export function saveOver(
  path: string,
  decide: (previous: Buffer | undefined) => Promise<Project | undefined> | Project | undefined,
): Promise<Stored | undefined> {
  return whileLocked(path, async () => {
    const previous = await readExisting(path);
    const project = await decide(previous);
    if (!project) return undefined;
    const text = projectText(project);
    if (previous) await writeWhole(`${path}.bak`, previous);
    await writeWhole(path, text);
    return { path, fingerprint: sha256(text) };
  });
}

export async function saveProject(path: string, project: Project): Promise<void> {
  await saveOver(path, () => project);
}
