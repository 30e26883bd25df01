import { readSheets } from '../../core/data/formats/read-sheets';
import type { Sheet } from '../../core/data/formats/sheet';
import type { Input } from '../../core/project/schema';
import { withinTimeLimit } from '../read-guard';

/** Of the files themselves; their cells take some ten times as much. A larger file is kept alone. */
const ROOM_BYTES = 32 * 2 ** 20;

const keyOf = ({ sha256, choices }: Input): string => `${sha256} ${choices.separator}`;

/** The cells of the files last looked at, since every correction on the Import step needs them again. */
export class KeptSheets {
  /** The one used longest ago comes first. */
  private readonly files = new Map<string, { sheets: Sheet[]; size: number }>();

  constructor(private readonly room = ROOM_BYTES) {}

  find(input: Input): Sheet[] | undefined {
    const key = keyOf(input);
    const file = this.files.get(key);
    if (file && this.files.delete(key)) this.files.set(key, file);
    return file?.sheets;
  }

  /** Progress comes in whole per cent, since each report crosses to the window. */
  async read(input: Input, bytes: Uint8Array, onProgress: (fraction: number) => void): Promise<Sheet[]> {
    this.makeRoom(bytes.length);
    let reported: number | undefined;
    const advance = (fraction: number): void => {
      const rounded = Math.floor(100 * fraction) / 100;
      if (rounded !== reported) onProgress((reported = rounded));
    };
    const sheets = await readSheets(bytes, input.name, input.choices.separator, withinTimeLimit, advance);
    this.files.set(keyOf(input), { sheets, size: bytes.length });
    return sheets;
  }

  private makeRoom(needed: number): void {
    let used = [...this.files.values()].reduce((sum, { size }) => sum + size, needed);
    for (const [key, { size }] of this.files) {
      if (used <= this.room) return;
      this.files.delete(key);
      used -= size;
    }
  }
}
