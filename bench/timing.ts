import { median } from 'd3-array';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seeds } from './tables';

const PYTHON = process.env.RATESHAPE_PYTHON ?? '/usr/bin/python3';
export const scratchFolder = mkdtempSync(join(tmpdir(), 'rateshape-bench-'));
process.on('exit', () => rmSync(scratchFolder, { recursive: true }));

export function seconds(work: () => unknown, repeats = 1): number {
  const times = seeds(repeats).map(() => {
    const began = performance.now();
    work();
    return (performance.now() - began) / 1000;
  });
  return median(times) ?? NaN;
}

export function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? 'met' : 'MISSED';
}

export function python(...args: string[]): string {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  return spawnSync(PYTHON, ['-B', ...args], { encoding: 'utf8', env }).stdout;
}

export function hasPython(packages: string): boolean {
  return spawnSync(PYTHON, ['-c', `import ${packages}`]).status === 0;
}

/** The whole command, from the start of Node to its exit. */
export function command(...args: string[]): { seconds: number; megabytes: number; cpu: number } {
  const probe =
    'data:text/javascript,process.on("exit",()=>console.error("\\n"+JSON.stringify(process.resourceUsage())))';
  let usage = { maxRSS: NaN, userCPUTime: NaN };
  const taken = seconds(() => {
    const { stderr, status } = spawnSync(process.execPath, ['--import', probe, 'cli/rateshape.js', ...args, '--json'], {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    });
    if (status !== 0) throw new Error(stderr);
    usage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as typeof usage;
  }, 3);
  return { seconds: taken, megabytes: usage.maxRSS / 1024, cpu: usage.userCPUTime / 1e6 };
}
