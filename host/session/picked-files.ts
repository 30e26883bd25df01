import { basename, dirname } from 'node:path';
import { InputError } from '../../core/input/input-error';
import { readDataFile } from '../files';

/** The files that the user chose in the desktop's import dialog, which a window may then name by path. */
export class PickedFiles {
  lastFolder?: string;
  private readonly paths = new Set<string>();

  add(path: string): { name: string; path: string } {
    this.paths.add(path);
    this.lastFolder = dirname(path);
    return { name: basename(path), path };
  }

  has(path: string): boolean {
    return this.paths.has(path);
  }

  async read(path: string): Promise<{ name: string; bytes: Buffer }> {
    if (!this.has(path)) throw new InputError('That file was not chosen in the import dialog.');
    return { name: basename(path), bytes: await readDataFile(path) };
  }
}
