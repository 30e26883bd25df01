import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { FONT_FILES } from './fonts';

const DOTS_PER_POINT = 300 / 72;
let ready: Promise<void> | undefined;

export async function pngBytes(svg: string): Promise<Uint8Array> {
  await (ready ??= initWasm(readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const font = { fontBuffers: [await readFile(FONT_FILES.normal)], defaultFontFamily: 'Roboto' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: DOTS_PER_POINT } }).render().asPng();
}
