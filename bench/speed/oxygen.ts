import { median } from 'd3-array';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { oxygen } from '../../core/analyses/oxygen';
import type { Experiment } from '../../core/data/experiment';
import { seededRandom } from '../../core/numerics/random';
import { recorded, type Vessel } from '../oxygen-cases';
import { seeds, type Rows } from '../tables';
import { command, scratchFolder, verdict } from '../timing';

const DAY = 86_400;

/** One reading a second between set points, with a dose at the start that lasts six hours. */
function logOf(days: number): Experiment {
  const vessel: Vessel = {
    start: 5,
    kLa: 0.01,
    bubbles: 3,
    uptake: (time) => (15 + 35 / (1 + Math.exp((time - DAY / 4) / 1000))) / 3600,
    air: (_, reading, wasOn) => reading < (wasOn ? 5 : 3),
    isOver: (time) => time >= days * DAY,
  };
  const probe = { interval: 1, lag: 10, noise: 0.02, autocorrelation: 0.7, resolution: 0.01, offset: 0 };
  return recorded(vessel, probe, seededRandom(1)).experiment;
}

function fileOf({ time, values }: Experiment): string {
  const path = join(scratchFolder, `oxygen-${time?.length}.csv`);
  const rows = Array.from(values.DO ?? [], (level, i) => `${time?.[i]},${level.toFixed(2)}`);
  writeFileSync(path, ['Time (s),DO (mg/L)', ...rows].join('\n'));
  return path;
}

/** The median of three runs. CPU time does not depend on what else the machine is doing. */
function cpuSeconds(work: () => unknown): number {
  const times = seeds(3).map(() => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  });
  return median(times) ?? NaN;
}

export function oxygenSpeed(): Rows {
  const [day, tenDays] = [1, 10].map((days) => {
    const experiment = logOf(days);
    let cycles = 0;
    const analyse = (): number =>
      (cycles = oxygen.run({ experiments: [experiment], settings: {}, plots: true }, () => undefined).cycles.length);
    return {
      analysis: cpuSeconds(analyse),
      cycles,
      readings: experiment.rows.length,
      whole: command('analyse', fileOf(experiment)),
    };
  });
  const row = (
    name: string,
    { readings, cycles, analysis, whole }: typeof day,
    target: string,
    met: boolean,
  ): Rows[number] => [
    name,
    readings.toLocaleString('en-US'),
    cycles,
    analysis.toFixed(2),
    `${target}: ${verdict(met)}`,
    whole.seconds.toFixed(1),
    whole.cpu.toFixed(1),
  ];
  return [
    ['Log', 'Readings', 'Cycles', 'Analysis, CPU time (s)', 'Target', 'Whole command (s)', 'Its CPU time (s)'],
    row('One day', day, 'under 2 s', day.analysis < 2),
    row('Ten days', tenDays, 'at most 12 times one day', tenDays.analysis <= 12 * day.analysis),
  ];
}
