import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { nitrificationProtocol } from '../../core/analyses/nitrification/protocol';
import { evenGrid } from '../../core/numerics/vectors';
import { describeVessel } from '../../core/study/course/describe';
import { readAs } from '../files';
import type { Rows } from '../tables';
import { command, scratchFolder, seconds, verdict } from '../timing';

const TARGET = { milliseconds: 20, growth: 12, overVersion: 3 };

/** A simulated nitrification test with its oxygen and pH, and optionally one decimal slip. */
function sheet(count: number, hasSlip: boolean): string {
  const rows = evenGrid(0, 120, count).map((time, i) => {
    const scatter = (column: number): number => 1 + 0.015 * Math.sin(12.9 * i * i + 4.1 * column + 1);
    const slip = hasSlip && i === 3 ? 0.1 : 1;
    const levels = [slip * (26 - 0.13 * time), 0.2 + 0.004 * time, 4 + 0.126 * time, 5, 7.4];
    return [time, ...levels.map((level, column) => (level * scatter(column)).toFixed(3))].join(',');
  });
  const path = join(scratchFolder, `test-${count}-${hasSlip}.csv`);
  writeFileSync(path, ['Time (min),NH4-N (mg/L),NO2-N (mg/L),NO3-N (mg/L),DO (mg/L),pH', ...rows].join('\n'));
  return path;
}

async function describing(count: number): Promise<number> {
  const { experiments } = await readAs('nitrification', sheet(count, true));
  const work = (): unknown => describeVessel(experiments[0], nitrificationProtocol(experiments), {}, []);
  seconds(work, count > 1000 ? 3 : 20);
  return 1000 * seconds(work, count > 1000 ? 5 : 21);
}

export async function slopesAndChecks(): Promise<Rows> {
  const [few, log, longLog] = [await describing(50), await describing(10_000), await describing(100_000)];
  const whole = (hasSlip: boolean): string[] => {
    const ratio = command('analyse', sheet(7, hasSlip)).seconds / command('--version').seconds;
    return [`${ratio.toFixed(1)}× \`--version\``, `${TARGET.overVersion}×, ${verdict(ratio <= TARGET.overVersion)}`];
  };
  return [
    ['Work', 'Measured', 'Target'],
    [
      'Slopes and checks of 50 samples with a slip',
      `${few.toFixed(1)} ms`,
      `${TARGET.milliseconds} ms, ${verdict(few < TARGET.milliseconds)}`,
    ],
    [
      'The same of 100,000 readings against 10,000',
      `${(longLog / log).toFixed(1)}× (${longLog.toFixed(0)} ms)`,
      `${TARGET.growth}×, ${verdict(longLog / log <= TARGET.growth)}`,
    ],
    ['The whole command on seven clean samples', ...whole(false)],
    ['The same with a slip', ...whole(true)],
  ];
}
