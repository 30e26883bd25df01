import { readFileSync } from 'node:fs';
import { access, mkdir, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { PROJECT_EXTENSION } from '../../core/project/schema';
import { writeWhole } from '../files';

const MOST = 10;
const SUFFIX = `.${PROJECT_EXTENSION}`;

export function isProjectPath(path: string): boolean {
  return path.toLowerCase().endsWith(SUFFIX);
}

export function projectName(path: string): string {
  return basename(path, SUFFIX);
}

/**
 * The projects that a window may open by path: those opened lately, and those in the project folder.
 * They are listed at once and looked for afterwards, since a share that is out of reach takes a minute to say so.
 */
export class KnownProjects {
  private recent: string[] = [];
  private inFolder: string[] = [];
  private readonly missing = new Set<string>();
  private searches = Promise.resolve();
  private readonly file: string;

  constructor(
    private readonly stateFolder: string,
    private readonly projectFolder: string | null,
    private readonly onChange: () => void,
  ) {
    this.file = join(stateFolder, 'recent-projects.json');
    this.refresh();
  }

  get paths(): string[] {
    return [...new Set([...this.recent, ...this.inFolder])].filter((path) => !this.missing.has(path));
  }

  async has(path: string): Promise<boolean> {
    return this.recent.includes(path) || (await this.listFolder()).includes(path);
  }

  refresh(): void {
    this.recent = this.readRecent();
    this.searches = this.searches.then(() => this.search());
  }

  /** The list is a convenience, so failing to keep it must not fail the save or open that it follows. */
  async remember(path: string): Promise<void> {
    const recent = [...new Set([path, ...this.readRecent()])].slice(0, MOST);
    await mkdir(this.stateFolder, { recursive: true })
      .then(() => writeWhole(this.file, JSON.stringify(recent)))
      .catch(() => undefined);
    this.missing.delete(path);
    this.refresh();
  }

  /** One path at a time: Node has four threads for files, and saving needs one of them. */
  private async search(): Promise<void> {
    await this.noticing(async () => void (this.inFolder = await this.listFolder()));
    for (const path of this.recent)
      await this.noticing(() =>
        access(path).then(
          () => this.missing.delete(path),
          () => this.missing.add(path),
        ),
      );
  }

  private async noticing(look: () => Promise<unknown>): Promise<void> {
    const before = this.paths.join('\n');
    await look();
    if (this.paths.join('\n') !== before) this.onChange();
  }

  private async listFolder(): Promise<string[]> {
    const folder = this.projectFolder;
    if (folder === null) return [];
    const names = await readdir(folder).catch(() => []);
    return names.filter((name) => name.endsWith(SUFFIX)).map((name) => join(folder, name));
  }

  private readRecent(): string[] {
    try {
      return z.array(z.string()).parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return [];
    }
  }
}
