import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sharedPath, type Rows } from '../tables';
import { command, seconds, verdict } from '../timing';

const LONGEST = 10;
const LARGEST_BYTES = 2 ** 20;
const LISTED = 5;

/** Each shared file as `rateshape analyse` takes it unaided, refusals included. */
export function everyFile(): Rows | undefined {
  const folder = sharedPath('data');
  if (!folder) return undefined;
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => join(folder, name))
    .filter((path) => /\.(csv|tsv|txt|dat|xlsx?|ods)$/.test(path) && statSync(path).size < LARGEST_BYTES);
  const timed = (label: string, ...args: string[]): [string, number] => [
    label,
    seconds(() => spawnSync(process.execPath, ['cli/rateshape.js', 'analyse', ...args, '--json'], { stdio: 'ignore' })),
  ];
  const slowest = paths.map((path) => timed(basename(path), path)).sort((a, b) => b[1] - a[1]);
  const slowStart = 'denitrification-slow-start.csv';
  const rows = [
    ...slowest.slice(0, LISTED),
    timed(`${slowStart}, \`--two-step\``, join(folder, 'field', slowStart), '--two-step'),
  ];
  const start = command('--version').seconds;
  return [
    [`The slowest of ${paths.length} files`, 'Time', 'Against `--version`', 'Target'],
    ...rows.map(([label, taken]) => [
      label,
      `${taken.toFixed(1)} s`,
      `${(taken / start).toFixed(0)}×`,
      `${LONGEST} s, ${verdict(taken <= LONGEST)}`,
    ]),
  ];
}
