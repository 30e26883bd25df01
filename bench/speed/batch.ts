import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { median } from 'd3-array';
import { batchFitter } from '../../core/analyses/batch/models/batch-fitter';
import { buildStudy } from '../../core/analyses/batch/study/study';
import { wrmsrOf } from '../../core/inference/scoring';
import { isSpline } from '../../core/kinetics/models';
import { SATURATING } from '../../core/kinetics/shapes';
import { mean } from '../../core/numerics/vectors';
import { simulatedCsv } from '../../host';
import { PAPER_LAWS, PAPER_SETTINGS } from '../batch-cases';
import { readAs } from '../files';
import { seeds, sharedPath, type Rows } from '../tables';
import { command, hasPython, python, scratchFolder, seconds, verdict } from '../timing';

/** Each of our timings is a whole fit from nothing: denoising, starts, seeds and narrower shapes included. */
export async function scipy(): Promise<Rows | undefined> {
  const script = sharedPath('reference', 'scipy_reference.py');
  if (!script || !hasPython('scipy, numba')) return undefined;
  const runs: { model: string; ours: number; theirs: number; excess: number }[] = [];
  for (const law of PAPER_LAWS) {
    const path = sharedPath('data', 'simulated', `${law}.csv`) ?? '';
    const { experiments } = await readAs('fit', path);
    const rescored = JSON.parse(python('bench/rescore-scipy.py', script, path)) as Partial<Record<string, number>>;
    for (const line of python(script, path).trim().split('\n')) {
      const theirs = JSON.parse(line) as { model: string; wrmsr: number; seconds: number };
      const fit = (): number => wrmsrOf(batchFitter(buildStudy(experiments, PAPER_SETTINGS)).fit(theirs.model, 17));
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
  const path = join(scratchFolder, `${samples}-${seed}.csv`);
  writeFileSync(
    path,
    simulatedCsv({ kind: 'growth', law: 'haldane', parameters: {}, sigma: {}, autocorrelation: 0, samples, seed }),
  );
  return path;
}

export function commands(): Rows {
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
    row('49 samples, whole analysis', whole, 'under 2 s', whole.seconds < 2),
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

const MARGINAL_TARGET = 50;
const FILE_COUNTS = [100, 400];

/** What one more file costs the whole command, from reading it to printing its JSON, against SciPy's fit alone. */
export function oneMoreFile(): Rows | undefined {
  const script = sharedPath('reference', 'scipy_reference.py');
  if (!script || !hasPython('scipy, numba')) return undefined;
  const paths = PAPER_LAWS.map((law) => sharedPath('data', 'simulated', `${law}.csv`) ?? '');
  const theirs = mean(
    paths.map((path) => (JSON.parse(python(script, path, SATURATING)) as { seconds: number }).seconds),
  );
  const flags = ['--each', '--quick', '--rule-out', 'all', '--models', SATURATING, '--sigma', 'S=0.5,P=0.5,X=0.1'];
  const row = (label: string, further: string[]): Rows[number] => {
    const [few, many] = FILE_COUNTS.map((count) =>
      command('fit', ...seeds(count).map((i) => paths[i % paths.length]), ...flags, ...further),
    );
    const [wall, cpu] = (['seconds', 'cpu'] as const).map(
      (key) => (many[key] - few[key]) / (FILE_COUNTS[1] - FILE_COUNTS[0]),
    );
    return [
      label,
      ...[wall, cpu, theirs].map((time) => (1000 * time).toPrecision(3)),
      `${(theirs / wall).toFixed(0)}×`,
      `${(theirs / cpu).toFixed(0)}×`,
      `${MARGINAL_TARGET}×, ${verdict(theirs / wall >= MARGINAL_TARGET)}`,
    ];
  };
  return [
    ['One more file', 'Ours (ms)', 'Ours, CPU (ms)', 'SciPy (ms)', 'Ratio', 'Ratio by CPU time', 'Target'],
    row('Knots chosen from the data', []),
    row('SciPy’s own problem: 17 even knots, initial values stated', [
      '--knots',
      '17',
      '--knot-spacing',
      'even',
      '--s-max',
      '25',
      '--fix',
      'S0=25,X0=5,P0=0',
    ]),
  ];
}
