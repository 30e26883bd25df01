import { NITRIFICATION } from '../../core/analyses/nitrification/plan-tests';
import { nitrificationProtocol } from '../../core/analyses/nitrification/protocol';
import { wrmsrOf } from '../../core/inference/scoring';
import { readTests } from '../../core/study/nitrogen/read-tests';
import { chainStudy } from '../../core/study/two-steps/analyse-chain';
import { MONOD } from '../../core/study/two-steps/chain';
import { firstGuessOf } from '../../core/study/two-steps/first-guess';
import { StepFitter } from '../../core/study/two-steps/step-fitter';
import { readAs } from '../files';
import { sharedPath, type Rows } from '../tables';
import { command, hasPython, python, seconds, verdict } from '../timing';

const SETTINGS = { sigma: { NH4: 0.3, NO2: 0.3, NO3: 0.3 } };
const TIMES_FASTER = 15;

/** Our timing is a whole fit from nothing: smoothing, three starts and the polish. */
export async function twoStepFit(): Promise<Rows | undefined> {
  const [script, path] = [
    sharedPath('reference', 'two_step_reference.py'),
    sharedPath('data', 'plant', 'nitrification.csv'),
  ];
  if (!script || !path || !hasPython('scipy, numba')) return undefined;
  const { experiments } = await readAs('nitrification', path);
  const { context, measured } = readTests(experiments, SETTINGS, { protocol: nitrificationProtocol(experiments) });
  const fit = (): number => {
    const study = chainStudy(NITRIFICATION, [{ series: Object.values(measured[0]), runs: [0, 1] }], context, SETTINGS);
    const structure = { rivals: [], fitsShare: false };
    return wrmsrOf(new StepFitter(study, firstGuessOf(study), { step: 0, structure }).law(MONOD));
  };
  const theirs = JSON.parse(python(script, path)) as { wrmsr: number; seconds: number };
  seconds(fit, 200);
  const ours = seconds(fit, 101);
  const [ratio, excess] = [theirs.seconds / ours, fit() / theirs.wrmsr - 1];
  return [
    ['Two Monod steps, 17 samples', 'Ours (ms)', 'SciPy (ms)', 'Ratio', 'Relative WRMSR excess', 'Target'],
    [
      'Seven parameters',
      (1000 * ours).toPrecision(3),
      (1000 * theirs.seconds).toPrecision(3),
      `${ratio.toFixed(0)}×`,
      excess.toExponential(0),
      `${TIMES_FASTER}×, ${verdict(ratio >= TIMES_FASTER && excess < 1e-5)}`,
    ],
  ];
}

export function nitrogenCommands(): Rows {
  const rows = ['nitrification', 'high-fm', 'denitrification'].map((id) => {
    const run = command('analyse', `assets/examples/simulated-${id}.csv`);
    return [
      `simulated-${id}.csv`,
      `${run.seconds.toFixed(2)} s`,
      `${run.cpu.toFixed(2)} s`,
      `under 3 s: ${verdict(run.seconds < 3)}`,
    ];
  });
  return [['`rateshape analyse`, whole analysis', 'Time', 'CPU time', 'Target'], ...rows];
}
