import { analysisById } from '../../../../core/analyses/list';
import { seededRandom } from '../../../../core/numerics/random';
import { experimentOf } from '../../../support/analyses';

export const oxygen = analysisById('oxygen');
export const respirogram = analysisById('respirogram');

/** A log in minutes and mg/L, from small steps of `change(time, oxygen)`. */
export function logOf(change, { until = 150, every = 0.1, start = 6, noise = 0.01, name = 'test' } = {}) {
  const random = seededRandom(5, name);
  const [time, DO] = [[], []];
  const steps = Math.round(every / 0.005);
  let level = start;
  for (let step = 0; step <= until / 0.005; step++) {
    if (step % steps === 0) {
      time.push(step * 0.005);
      DO.push(level + noise * random.normal());
    }
    level = Math.max(level + 0.005 * change(step * 0.005, level), 0);
  }
  return experimentOf(time, { DO }, { name, timeUnit: 'min', units: { DO: 'mg/L' } });
}

/** 48 mg/(L·h) for 40 minutes and 12 after that: 24 mg/L of extra oxygen. */
export const DOSED = (time) => (time < 40 ? 0.8 : 0.2);

export function betweenSetPoints(uptake, options = {}, [low, high] = [3, 6]) {
  let isOn = false;
  return logOf(
    (time, level) => {
      isOn = level < (isOn ? high : low);
      return (isOn ? 0.9 * (9 - level) : 0) - uptake(time, level);
    },
    { start: high, ...options },
  );
}

export function run(experiments, settings = {}, analysis = oxygen) {
  const result = analysis.run(
    { experiments: [experiments].flat(), settings: { quick: true, ...settings }, plots: true },
    () => undefined,
  );
  return { ...result, keys: analysis.keyResults(result), headline: analysis.findings(result).recommendation };
}

export function holds({ interval: [lower, upper] }, truth) {
  return lower <= truth && truth <= upper;
}
