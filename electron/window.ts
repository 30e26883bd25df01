import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BrowserWindow, screen } from 'electron';
import { z } from 'zod';
import { packagePath } from '../host';

const placementSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximised: z.boolean(),
});
type Placement = z.infer<typeof placementSchema>;

/** Nothing if there is no record, or if the screen that the window was on has gone. */
function lastPlacement(file: string): Placement | undefined {
  try {
    const placement = placementSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
    const [x, y] = [placement.x + placement.width / 2, placement.y + 20];
    const visible = screen
      .getAllDisplays()
      .some(
        ({ workArea: area }) => x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height,
      );
    return visible ? placement : undefined;
  } catch {
    return undefined;
  }
}

export function createWindow(stateFolder: string): BrowserWindow {
  const file = join(stateFolder, 'window.json');
  const { maximised = false, ...bounds } = lastPlacement(file) ?? { width: 1360, height: 820 };
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 1024,
    minHeight: 640,
    title: 'Rateshape',
    icon: packagePath('assets', 'icon.png'),
    webPreferences: {
      preload: packagePath('dist', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximised) window.maximize();
  const remember = (): void => {
    try {
      mkdirSync(stateFolder, { recursive: true });
      writeFileSync(file, JSON.stringify({ ...window.getNormalBounds(), maximised: window.isMaximized() }));
    } catch {
      // A forgotten window size is not worth stopping the user for.
    }
  };
  return window.on('close', remember).on('query-session-end', remember);
}
