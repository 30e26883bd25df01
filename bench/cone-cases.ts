import type { Experiment } from '../core/data/experiment';
import { seededRandom } from '../core/numerics/random';

const GROWTH = {
  contois: (s: number, x: number): number => (1.6 * s * x) / (3 * x + s),
  monod: (s: number, x: number): number => (1.6 * s * x) / (3 + s),
  haldane: (s: number, x: number): number => (1.6 * s * x) / (3 + s + (s * s) / 20),
};
const STEP = 1 / 72;

/** The 2,160 simulated points of Tan et al. (2022), per day, in one of its four noise cases. */
export function conePoints(law: keyof typeof GROWTH, noiseCase: 1 | 2 | 3 | 4 = 1): Experiment {
  const random = seededRandom(noiseCase, 'cone points');
  const growth = GROWTH[law];
  const columns: number[][] = [[], [], []];
  for (let start = 5; start <= 40; start += 5) {
    for (let seed = 1; seed <= 10; seed++) {
      const states = [[start, seed]];
      for (let step = 0; step < 27; step++) {
        const [s, x] = states[step];
        states.push([s - (STEP * growth(s, x)) / 0.1, x + STEP * (growth(s, x) - 0.04 * x)]);
      }
      const seen =
        noiseCase === 1 ? states : states.map(([s, x]) => [s + 0.5 * random.normal(), x + 0.1 * random.normal()]);
      seen.slice(0, -1).forEach(([s, x], step) => {
        const rates = {
          1: growth(s, x),
          2: growth(s, x),
          3: growth(states[step][0], states[step][1]),
          4: (Math.log(seen[step + 1][1] / x) * x) / STEP,
        };
        [s, x, rates[noiseCase]].forEach((value, axis) => columns[axis].push(value));
      });
    }
  }
  const [S, X, rate] = columns.map((column) => new Float64Array(column));
  return {
    name: `simulated ${law}`,
    time: null,
    origin: 0,
    timeUnit: 'd',
    values: { S, X, rate },
    units: { S: 'mg/L', X: 'mg/L', rate: 'mg/L/d' },
    rows: new Int32Array(S.length),
  };
}
