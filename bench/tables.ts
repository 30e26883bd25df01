import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Interval } from '../core/inference/quantity';

export type Rows = (string | number)[][];

/** A measurement gives a table, header first; or nothing, when it needs what this machine lacks. */
export type Measurement = () => Rows | undefined | Promise<Rows | undefined>;

export function sharedPath(...parts: string[]): string | undefined {
  const path = join('..', 'shared', ...parts);
  return existsSync(path) ? path : undefined;
}

/** An open end covers. */
export function isInside(truth: number, [lower, upper]: Interval = [null, null]): boolean {
  return (lower ?? -Infinity) <= truth && truth <= (upper ?? Infinity);
}

export const percent = (count: number, of: number): string => `${((100 * count) / of).toFixed(1)} %`;
export const scientific = (value: number): string => value.toExponential(2);
export const seeds = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

/** RATESHAPE_STUDY_RUNS shortens a study, and RATESHAPE_SEED moves it to other seeds. */
export function studySeeds(count = 200): number[] {
  const { RATESHAPE_STUDY_RUNS = count, RATESHAPE_SEED = 1 } = process.env;
  return seeds(Number(RATESHAPE_STUDY_RUNS)).map((seed) => seed + 1000 * (Number(RATESHAPE_SEED) - 1));
}

/** Runs the measurements named on the command line, or all. With --write, each table replaces its block in the manual. */
export async function measure(measurements: Record<string, Measurement>): Promise<void> {
  const names = process.argv.slice(2).filter((argument) => argument !== '--write');
  for (const name of Object.keys(measurements).filter((own) => names.length === 0 || names.includes(own))) {
    const rows = await measurements[name]();
    if (!rows) {
      console.log(`\n## ${name}\n\nSkipped: it needs ../shared, or a Python package that is not installed.`);
      continue;
    }
    const table = [rows[0], rows[0].map(() => '---'), ...rows.slice(1)]
      .map((row) => `| ${row.join(' | ')} |`)
      .join('\n');
    console.log(`\n## ${name}\n\n${table}`);
    if (process.argv.includes('--write')) writeBlock(name, table);
  }
}

function writeBlock(name: string, table: string): void {
  const block = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  const pages = readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((page) => page.endsWith('.md'));
  const page = pages.map((own) => join('docs', own)).find((own) => block.test(readFileSync(own, 'utf8')));
  if (!page) throw new Error(`No page of the manual has a block <!-- ${name} -->.`);
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(block, (_, open: string, close: string) => `${open}\n${table}\n\n${close}`),
  );
}
