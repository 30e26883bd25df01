import { analyseKinetics } from '../../core/analyses/batch/analyse-batch';
import { LAWS } from '../../core/kinetics/laws';
import { seededRandom } from '../../core/numerics/random';
import { evenGrid, largest, total } from '../../core/numerics/vectors';
import { simulateBatch, type Simulation } from '../simulated-batch';
import { percent, seeds, type Rows } from '../tables';

const TESTS = Number(process.env.RATESHAPE_RANDOM_TESTS ?? 500);

/** Any of the twelve laws, on scales from micrograms to grams and from minutes to days. */
function randomSimulation(seed: number): Simulation {
  const random = seededRandom(seed, 'robustness');
  const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const law = LAWS[seed % LAWS.length];
  const grows = law.needsBiomass || random.uniform() < 0.5;
  const [S0, Y, hours, n] = [between(0.1, 1000), between(0.05, 0.6), between(0.2, 50), between(0.7, 3)];
  const X0 = Y * S0 * between(0.1, 5);
  const affinity = S0 * between(0.001, 2);
  const Ks = { moser: affinity ** n, contois: affinity / X0 }[law.id] ?? affinity;
  const m = (grows ? (Y * S0) / X0 : S0) / hours;
  const parameters = {
    m,
    k: m / S0,
    Ks,
    n,
    KI: S0 * between(0.2, 5),
    Sopt: S0 * between(0.2, 1),
    beta: between(0.3, 5),
    Y,
    b: between(0.002, 0.05) / hours,
    S0,
    X0,
    P0: 0,
  };
  const exact: Simulation = {
    law: law.id,
    grows,
    parameters,
    timeUnit: 'h',
    times: evenGrid(0, 100 * hours, 4000),
    sigma: { S: 0 },
    seed,
  };
  const substrate = simulateBatch(exact).values.S ?? new Float64Array(0);
  const nearlyGone = exact.times.at(substrate.findIndex((value) => value < 0.05 * S0)) ?? NaN;
  const duration = Math.min(nearlyGone, 30 * hours) * between(0.9, 2);
  const samples = Math.round(between(8, 200));
  const jitter = random.uniform() < 0.5 ? 0 : duration / samples / 2;
  const noise = between(0.01, 0.1);
  const times = evenGrid(0, duration, samples).map((time) => time + jitter * random.uniform());
  return {
    ...exact,
    times,
    sigma: { S: noise * S0, ...(random.uniform() < 0.5 && { P: noise * S0 }), ...(grows && { X: noise * X0 }) },
  };
}

export function robustness(): Rows {
  const runs = seeds(TESTS).map((seed) => {
    const simulation = randomSimulation(seed);
    const experiment = simulateBatch(simulation);
    const exact = simulateBatch({ ...simulation, sigma: { S: 0, P: 0, X: 0 } }).values;
    const squares = (['S', 'P', 'X'] as const).map((name) =>
      total(
        experiment.values[name]?.map(
          (value, i) => ((value - (exact[name]?.[i] ?? NaN)) / (simulation.sigma[name] ?? NaN)) ** 2,
        ) ?? [],
      ),
    );
    const began = performance.now();
    try {
      const [fit] = analyseKinetics({
        experiments: [experiment],
        settings: { models: [simulation.law], sigma: simulation.sigma, quick: true },
      }).fits;
      const finite = [
        fit.rss,
        ...Object.values(fit.parameters).map(({ value }) => value),
        ...(fit.rateCurve?.rate ?? []),
      ].every(Number.isFinite);
      return {
        good: (fit.rss ?? NaN) <= total(squares),
        failed: !finite,
        converged: fit.converged,
        time: performance.now() - began,
      };
    } catch (error) {
      console.error(seed, error);
      return { good: false, failed: true, converged: false, time: 0 };
    }
  });
  const count = (key: 'good' | 'failed' | 'converged'): number => runs.filter((run) => run[key]).length;
  return [
    ['Tests', 'At least as good as the true parameters', 'Converged', 'Threw or gave NaN', 'Slowest'],
    [
      TESTS,
      percent(count('good'), TESTS),
      percent(count('converged'), TESTS),
      count('failed'),
      `${largest(runs.map(({ time }) => time)).toFixed(0)} ms`,
    ],
  ];
}
