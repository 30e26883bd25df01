import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from 'd3-array';
import { analyseCone } from '../core/analyses/cone/analyse-cone';
import { importFile } from '../core/data/import-file';
import { analyseKinetics } from '../core/analyses/batch/analyse-batch';
import { Fitter } from '../core/analyses/batch/models/batch-fitter';
import { wrmsrOf } from '../core/inference/scoring';
import { buildStudy } from '../core/analyses/batch/study/study';
import { isSpline } from '../core/kinetics/models';
import { designDoses } from '../core/analyses/dose-design/design-doses';
import { simulatedCsv } from '../core/analyses/simulation';
import { PAPER_LAWS, PAPER_SETTINGS, paperTest } from './batch-cases';
import { conePoints } from './cone-cases';
import { measure, seeds, sharedPath, type Rows } from './tables';

const PYTHON = process.env.RATESHAPE_PYTHON ?? '/usr/bin/python3';
const folder = mkdtempSync(join(tmpdir(), 'rateshape-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function seconds(work: () => unknown, repeats = 1): number {
  const times = seeds(repeats).map(() => {
    const began = performance.now();
    work();
    return (performance.now() - began) / 1000;
  });
  return median(times) ?? NaN;
}

function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? 'met' : 'MISSED';
}

function python(...args: string[]): string {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  return spawnSync(PYTHON, ['-B', ...args], { encoding: 'utf8', env }).stdout;
}

/** Each of our timings is a whole fit from nothing: denoising, starts, seeds and narrower shapes included. */
async function scipy(): Promise<Rows | undefined> {
  const script = sharedPath('reference', 'scipy_reference.py');
  if (!script || spawnSync(PYTHON, ['-c', 'import scipy, numba']).status !== 0) return undefined;
  const runs: { model: string; ours: number; theirs: number; excess: number }[] = [];
  for (const law of PAPER_LAWS) {
    const path = sharedPath('data', 'simulated', `${law}.csv`) ?? '';
    const { experiments } = await importFile({ name: law, bytes: readFileSync(path), choices: {} }, 'fit');
    const rescored = JSON.parse(python('bench/rescore-scipy.py', script, path)) as Partial<Record<string, number>>;
    for (const line of python(script, path).trim().split('\n')) {
      const theirs = JSON.parse(line) as { model: string; wrmsr: number; seconds: number };
      const fit = (): number => wrmsrOf(new Fitter(buildStudy(experiments, PAPER_SETTINGS)).fit(theirs.model, 17));
      seconds(fit, 60);
      runs.push({
        model: theirs.model,
        ours: seconds(fit, 31),
        theirs: theirs.seconds,
        excess: fit() / (rescored[theirs.model] ?? theirs.wrmsr) - 1,
      });
    }
  }
  const rows = [...new Set(runs.map(({ model }) => model))].map((model) => {
    const own = runs.filter((run) => run.model === model);
    const ratios = own.map(({ ours, theirs }) => theirs / ours);
    const [least, excess, target] = [
      Math.min(...ratios),
      Math.max(...own.map((run) => run.excess)),
      isSpline(model) ? 25 : 10,
    ];
    const ms = (key: 'ours' | 'theirs'): string => (1000 * (median(own, (run) => run[key]) ?? NaN)).toPrecision(3);
    return [
      model,
      ms('ours'),
      ms('theirs'),
      `${median(ratios)?.toFixed(0)}×`,
      `${least.toFixed(0)}×`,
      excess.toExponential(0),
      `${target}×, ${verdict(least >= target && excess < 1e-5)}`,
    ];
  });
  return [
    ['Model', 'Ours (ms)', 'SciPy (ms)', 'Median ratio', 'Least ratio', 'Worst relative WRMSR excess', 'Target'],
    ...rows,
  ];
}

function simulatedFile(samples: number, seed = 1): string {
  const path = join(folder, `${samples}-${seed}.csv`);
  writeFileSync(
    path,
    simulatedCsv({ kind: 'growth', law: 'haldane', parameters: {}, sigma: {}, autocorrelation: 0, samples, seed }),
  );
  return path;
}

/** The whole command, from the start of Node to its exit. */
function command(...args: string[]): { seconds: number; megabytes: number; cpu: number } {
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

function commands(): Rows {
  const [short, long, longest] = [49, 10_000, 100_000].map((samples) => simulatedFile(samples));
  const [whole, quickLong, wholeLong, quickLongest, wholeLongest] = [
    [short],
    [long, '--quick'],
    [long],
    [longest, '--quick'],
    [longest],
  ].map((args) => command('fit', ...args));
  const each = command('fit', '--each', ...seeds(16).map((seed) => simulatedFile(49, seed)));
  const row = (label: string, run: typeof whole, target: string, met?: boolean): Rows[number] => [
    label,
    `${run.seconds.toFixed(2)} s`,
    `${run.megabytes.toFixed(0)} MB`,
    met === undefined ? target : `${target}: ${verdict(met)}`,
  ];
  const scaling = (label: string, large: typeof whole, small: typeof whole): Rows[number] => {
    const ratio = large.seconds / small.seconds;
    return row(
      label,
      large,
      `${ratio.toFixed(1)}× the time of 10,000; at most 12× and 500 MB`,
      ratio <= 12 && large.megabytes < 500,
    );
  };
  return [
    ['`rateshape fit`, default models', 'Time', 'Peak memory', 'Target'],
    row('49 samples, whole analysis', whole, 'under 5 s', whole.seconds < 5),
    row('10,000 rows, `--quick`', quickLong, 'about 2 s', quickLong.seconds < 2.2),
    row('10,000 rows, whole analysis', wholeLong, 'none'),
    scaling('100,000 rows, `--quick`', quickLongest, quickLong),
    scaling('100,000 rows, whole analysis', wholeLongest, wholeLong),
    row(
      '16 files with `--each`',
      each,
      `${(each.cpu / each.seconds).toFixed(1)} of ${availableParallelism()} cores busy`,
    ),
  ];
}

/** Run first, while nothing is compiled yet, as in a window's first analysis. */
function steps(): Rows {
  const began = performance.now();
  let firstFits = NaN;
  analyseKinetics({ experiments: [paperTest('haldane', 1)], settings: {}, plots: true }, ({ partial }) => {
    if (partial && Number.isNaN(firstFits)) firstFits = (performance.now() - began) / 1000;
  });
  const grid = seconds(() =>
    designDoses({
      biomass: 4000,
      fractions: [
        { mu: 5e-4, K: 1, yield: 0.67 },
        { mu: 1e-4, K: 0.2, yield: 0.67 },
      ],
    }),
  );
  const experiments = [conePoints('haldane')];
  const cone = seconds(() => analyseCone({ experiments, settings: { starts: 1 } }));
  const rows: [string, number][] = [
    ['First fits of a 49-sample test', firstFits],
    ['A 10 by 10 dose design', grid],
    ['One start of the general cone on 2,160 points, with its distances', cone],
  ];
  return [
    ['Step, cold', 'Time', 'Target'],
    ...rows.map(([label, time]) => [label, `${time.toFixed(2)} s`, `under 1 s: ${verdict(time < 1)}`]),
  ];
}

await measure({ steps, scipy, commands }, 'docs/performance.md');
