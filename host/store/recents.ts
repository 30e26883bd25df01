import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { PROJECT_EXTENSION } from '../../core/project/schema';
import { writeWhole } from '../files';

const MOST = 10;
const SUFFIX = `.${PROJECT_EXTENSION}`;

export function projectName(path: string): string {
  return basename(path, SUFFIX);
}

/** The projects that a window may open by path: those opened lately, and those in the project folder. */
export class KnownProjects {
  paths: string[] = [];
  private readonly file: string;

  constructor(
    private readonly stateFolder: string,
    private readonly projectFolder: string | null,
  ) {
    this.file = join(stateFolder, 'recent-projects.json');
    this.refresh();
  }

  refresh(): void {
    const folder = this.projectFolder;
    const inFolder =
      folder && existsSync(folder)
        ? readdirSync(folder)
            .filter((name) => name.endsWith(SUFFIX))
            .map((name) => join(folder, name))
        : [];
    this.paths = [...new Set([...this.recent(), ...inFolder])].filter((path) => existsSync(path));
  }

  /** The list is a convenience, so failing to keep it must not fail the save or open that it follows. */
  async remember(path: string): Promise<void> {
    const recent = [...new Set([path, ...this.recent()])].slice(0, MOST);
    await mkdir(this.stateFolder, { recursive: true })
      .then(() => writeWhole(this.file, JSON.stringify(recent)))
      .catch(() => undefined);
    this.refresh();
  }

  private recent(): string[] {
    try {
      return z.array(z.string()).parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      return [];
    }
  }
}
