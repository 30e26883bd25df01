import { fstatSync, writeFileSync } from 'node:fs';
import { fileError } from '../host';

const STDOUT = 1;

/** Node's own stream takes a short write to a full disk for a whole one. */
export function printOut(content: string | Uint8Array): void {
  const target = fstatSync(STDOUT);
  if (process.stdout.isTTY || target.isFIFO() || target.isSocket()) return void process.stdout.write(content);
  try {
    writeFileSync(STDOUT, content);
  } catch (error) {
    throw fileError('write', 'the output', error);
  }
}
