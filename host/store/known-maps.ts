import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { savedMapSchema, type SavedMap } from '../../core/project/saved-map';
import { writeWhole } from '../files';

const MOST = 100;

/** The maps that this user has taught, in any project. The newest comes first. */
export class KnownMaps {
  private readonly file: string;
  private changes: Promise<unknown> = Promise.resolve();

  constructor(private readonly stateFolder: string) {
    this.file = join(stateFolder, 'sheet-maps.json');
  }

  async all(): Promise<SavedMap[]> {
    await this.changes;
    return this.read();
  }

  /** The project has the map too, so failing to keep it here loses nothing that was done. */
  change(edit: (maps: SavedMap[]) => SavedMap[]): Promise<unknown> {
    const write = async (): Promise<void> => {
      const maps = edit(await this.read()).slice(0, MOST);
      await mkdir(this.stateFolder, { recursive: true });
      await writeWhole(this.file, JSON.stringify(maps));
    };
    return (this.changes = this.changes.then(write).catch(() => undefined));
  }

  private async read(): Promise<SavedMap[]> {
    try {
      const entries = JSON.parse(await readFile(this.file, 'utf8')) as unknown[];
      return entries.flatMap((entry) => savedMapSchema.safeParse(entry).data ?? []);
    } catch {
      return [];
    }
  }
}
