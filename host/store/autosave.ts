import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, messageOf } from '../../core/input/input-error';
import type { Project } from '../../core/project/schema';
import { errorCode, writeWhole } from '../files';
import { loadProject, projectText } from './project-store';

const DELAY_MS = 1000;
/** The process that wrote it, a random tag, and the project's name. */
const RECOVERY_FILE = /^(\d+)-[0-9a-f]{8}-(.*)\.recovery$/s;

export interface Recoverable {
  key: string;
  name: string;
  time: string;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Keeps a copy of unsaved work. A copy whose process has gone is offered for recovery. */
export class Autosave {
  recoverable: Recoverable[];
  private readonly folder: string;
  private readonly tag = `${process.pid}-${randomBytes(4).toString('hex')}`;
  private written?: string;
  private pending?: { project: Project | null; name: string };
  private timer?: NodeJS.Timeout;
  private queue = Promise.resolve();

  constructor(
    stateFolder: string,
    private readonly onTrouble: (message: string | null) => void,
  ) {
    this.folder = join(stateFolder, 'recovery');
    this.recoverable = (existsSync(this.folder) ? readdirSync(this.folder) : []).flatMap((key) => {
      const [, pid, name] = RECOVERY_FILE.exec(key) ?? [];
      return pid && !isRunning(Number(pid))
        ? [{ key, name, time: statSync(join(this.folder, key)).mtime.toISOString() }]
        : [];
    });
  }

  /** Null says that nothing is unsaved. */
  track(project: Project | null, name: string): void {
    this.pending = { project, name };
    this.timer ??= setTimeout(() => void this.flush(), DELAY_MS).unref();
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    const { pending } = this;
    this.timer = this.pending = undefined;
    if (!pending) return this.queue;
    const write = (): Promise<void> => this.write(pending.project, pending.name);
    return (this.queue = this.queue.then(write).then(
      () => this.onTrouble(null),
      (error: unknown) => this.onTrouble(`Autosave failed, so save your work now. ${messageOf(error)}`),
    ));
  }

  async load(key: string): Promise<Project> {
    return (await loadProject(this.pathOf(key))).project;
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

  private async write(project: Project | null, name: string): Promise<void> {
    const path = project ? join(this.folder, `${this.tag}-${name.slice(0, 50)}.recovery`) : undefined;
    if (project && path) {
      await mkdir(this.folder, { recursive: true });
      await writeWhole(path, projectText(project));
    }
    if (this.written && this.written !== path) await rm(this.written, { force: true });
    this.written = path;
  }
}
