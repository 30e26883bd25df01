import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, readFile, rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { InputError, messageOf } from '../../core/input/input-error';
import type { Project } from '../../core/project/schema';
import { writeWhole } from '../files';
import { loadProject, projectText, type Stored } from './project-store';
import { abandonedCopies, HEARTBEAT_MS, newOwnerTag, recoveryFileName, type Recoverable } from './recovery-files';

const DELAY_MS = 1000;

interface Unsaved {
  project: Project;
  path: string;
  /** The file that the project was opened from, so that recovered work is saved there again. */
  origin?: Stored;
}

const originSchema = z.object({ origin: z.object({ path: z.string(), fingerprint: z.string() }) });

function copyText({ project, origin }: Unsaved): string {
  const text = projectText(project);
  return origin ? `${text.trimEnd().slice(0, -1)},"origin":${JSON.stringify(origin)}}` : text;
}

/** Keeps a copy of unsaved work. A copy whose owner has gone is offered for recovery. */
export class Autosave {
  recoverable: Recoverable[];
  trouble: string | null = null;
  private readonly folder: string;
  private readonly owner = newOwnerTag();
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS).unref();
  private unsaved?: Unsaved;
  private written?: string;
  /** Set while the copy is behind the work. */
  private timer?: NodeJS.Timeout;
  private queue = Promise.resolve();

  constructor(
    stateFolder: string,
    private readonly onChange: () => void,
  ) {
    this.folder = join(stateFolder, 'recovery');
    this.recoverable = abandonedCopies(this.folder, this.owner);
  }

  /** Null says that nothing is unsaved. */
  track(project: Project | null, name: string, origin?: Stored): void {
    this.unsaved = project
      ? { project, origin, path: join(this.folder, recoveryFileName(this.owner, name)) }
      : undefined;
    this.writeSoon();
  }

  flush(): Promise<void> {
    if (!this.timer) return this.queue;
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.queue = this.queue
      .then(() => this.write())
      .then(
        () => this.report(null),
        (error: unknown) => this.report(`Autosave failed, so save your work now. ${messageOf(error)}`),
      ));
  }

  /** For when the process will be ended as soon as this returns. */
  flushAtOnce(): void {
    const { unsaved, written } = this;
    try {
      if (unsaved) {
        mkdirSync(this.folder, { recursive: true });
        writeFileSync(`${unsaved.path}.tmp`, copyText(unsaved), { flush: true });
        renameSync(`${unsaved.path}.tmp`, unsaved.path);
      }
      if (written && written !== unsaved?.path) rmSync(written, { force: true });
    } catch {
      // Nobody is left to tell, and the previous copy stands.
    }
  }

  close(): Promise<void> {
    clearInterval(this.heartbeat);
    return this.flush();
  }

  async load(key: string): Promise<Omit<Unsaved, 'path'>> {
    const { project, path } = await loadProject(this.pathOf(key));
    return { project, origin: originSchema.safeParse(JSON.parse(await readFile(path, 'utf8'))).data?.origin };
  }

  async forget(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
    this.recoverable = this.recoverable.filter((entry) => entry.key !== key);
  }

  private pathOf(key: string): string {
    if (!this.recoverable.some((entry) => entry.key === key))
      throw new InputError('That unsaved work is no longer there.');
    return join(this.folder, key);
  }

  private writeSoon(): void {
    this.timer ??= setTimeout(() => void this.flush(), DELAY_MS).unref();
  }

  private async write(): Promise<void> {
    const { unsaved } = this;
    if (unsaved) {
      await mkdir(this.folder, { recursive: true });
      await writeWhole(unsaved.path, copyText(unsaved));
    }
    if (this.written && this.written !== unsaved?.path) await rm(this.written, { force: true });
    this.written = unsaved?.path;
  }

  private beat(): void {
    // Another Rateshape may have taken the copy for abandoned while this one was asleep.
    if (this.written) utimes(this.written, new Date(), new Date()).catch(() => this.writeSoon());
    const recoverable = abandonedCopies(this.folder, this.owner);
    if (isDeepStrictEqual(recoverable, this.recoverable)) return;
    this.recoverable = recoverable;
    this.onChange();
  }

  private report(trouble: string | null): void {
    if (trouble === this.trouble) return;
    this.trouble = trouble;
    this.onChange();
  }
}
