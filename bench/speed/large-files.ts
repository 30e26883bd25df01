import { randomLcg, randomNormal } from 'd3-random';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rows } from '../tables';
import { command, scratchFolder, verdict } from '../timing';

const ROWS = 864_000;
const TARGET = { seconds: 6, megabytes: 600 };

/** Ten days at one reading a second: ammonium that runs out by Monod's law, beside oxygen and temperature. */
function timestampedLog(): string {
  const noise = randomNormal.source(randomLcg(1))(0, 0.1);
  const lines = ['Timestamp,NH4-N (mg/L),DO (mg/L),Temperature (°C)'];
  for (let i = 0, ammonium = 30; i < ROWS; i++, ammonium -= (4.5e-5 * ammonium) / (ammonium + 1.5)) {
    const stamp = new Date(Date.UTC(2026, 2, 1) + 1000 * i).toISOString().slice(0, 19).replace('T', ' ');
    lines.push(`${stamp},${(ammonium + noise()).toFixed(3)},${(4 + noise()).toFixed(2)},${(20 + noise()).toFixed(1)}`);
  }
  const path = join(scratchFolder, 'ten-days.csv');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}

export function largeFiles(): Rows {
  const path = timestampedLog();
  const rows = ['fit', 'analyse'].map((name) => {
    const { seconds, megabytes } = command(name, path, '--quick');
    const met = seconds <= TARGET.seconds && megabytes <= TARGET.megabytes;
    return [
      `\`rateshape ${name} --quick\``,
      `${seconds.toFixed(2)} s`,
      `${megabytes.toFixed(0)} MB`,
      `${TARGET.seconds} s and ${TARGET.megabytes} MB: ${verdict(met)}`,
    ];
  });
  const size = (statSync(path).size / 2 ** 20).toFixed(0);
  return [[`${ROWS.toLocaleString('en-US')} timestamped rows, ${size} MB`, 'Time', 'Peak memory', 'Target'], ...rows];
}
