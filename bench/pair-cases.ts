import { seededRandom } from '../core/numerics/random';
import { compareTests, type Comparison } from '../core/plant/comparison';
import { datedResults } from '../core/plant/dated-results';
import type { Test } from '../core/project/schema';
import { runJob } from '../host/jobs/run-job';
import { inputOf } from '../host/session/test-edits';

const SETTINGS = { quick: true, models: ['monod', 'zero-order'], ruleOut: ['slow-start', 'growth', 'residual'] };

/**
 * Two simulated nitrification tests of 6 to 10 samples, up to 4 °C apart. Each sludge is weighed with an error of 5 %,
 * the assays err by 1 to 3 %, and the true theta lies anywhere in the range that is assumed.
 */
export async function comparedPair(seed: number, ratio: number): Promise<Comparison> {
  const { uniform, normal } = seededRandom(seed, 'pair');
  const [theta, base, rate] = [1.07 + 0.057 * uniform(), 12 + 10 * uniform(), 2.5 + 3 * uniform()];
  const tests: Test[] = [];
  for (const [i, share] of [1, ratio].entries()) {
    const [celsius, sludge] = [Math.round(2 * (base + 4 * uniform() - 2)) / 2, 2 + 1.5 * uniform()];
    const [count, error] = [6 + Math.floor(5 * uniform()), 0.01 + 0.02 * uniform()];
    const perMinute = (share * rate * sludge * theta ** (celsius - 20)) / 60;
    const step = Math.round(16 / (perMinute / share) / (count - 1));
    const read = (level: number): string => (level * (1 + error * normal()) + 0.1 * normal()).toFixed(2);
    const rows = Array.from(
      { length: count },
      (_, k) => `${k * step},${read(30 - perMinute * k * step)},${read(2 + perMinute * k * step)}`,
    );
    const facts = `Temperature (°C),${celsius}\nMLVSS (g/L),${(sludge * (1 + 0.05 * normal())).toFixed(2)}\n`;
    const bytes = Buffer.from([facts, 'Time (min),NH4-N (mg/L),NOx-N (mg/L)', ...rows].join('\n'));
    const job = {
      setup: { workflow: 'nitrification', settings: SETTINGS },
      inputs: [inputOf('pair.csv', bytes, 'fit', {})],
    };
    const outcome = await runJob({ ...job, contents: [bytes], plots: false }, () => undefined);
    tests.push({ id: i + 1, name: 'AB'[i], details: {}, ...job, outcome });
  }
  return compareTests(datedResults(tests), {});
}
