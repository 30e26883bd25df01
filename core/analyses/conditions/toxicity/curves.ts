import { linearParameter, positiveParameter } from '../../../numerics/regression';
import { largest, locate } from '../../../numerics/vectors';
import { knotsAmong, levelCount, typicalRate, type Curve, type RateReadings } from '../fitting/curve';
import { weightedLevels } from '../fitting/weights';

export const [CONTROL, DOSE, SLOPE, RESISTANT] = [0, 1, 2, 3];

const SLOPES = { lower: 0.2, upper: 20 };
/** How far beyond the doses the search for a midpoint goes. */
const BEYOND = 1e3;
const MOST_RESISTANT = 0.95;
const MOST_KNOTS = 9;
const FEWEST_SPARE_RATES = 2;

/** The lowest dose above zero, and the highest. */
export function doseRange({ series: [{ axis }] }: RateReadings): [number, number] {
  return [axis.find((dose) => dose > 0) ?? 1, largest(axis)];
}

/**
 * control · (resistant + (1 − resistant) / (1 + (dose / midpoint)^slope)). Given an `effect`, the dose that inhibits
 * by that fraction takes the midpoint's place, so that it can be profiled.
 */
export function logLogistic(readings: RateReadings, hasResistant: boolean, effect?: number): Curve {
  const [low, high] = doseRange(readings);
  const middle = Math.sqrt(low * high);
  const top = typicalRate(readings);
  const mostResistant = effect === undefined ? MOST_RESISTANT : 1 - effect - 1e-3;
  return {
    id: hasResistant ? 'log-logistic-resistant' : 'log-logistic',
    label: hasResistant ? 'Log-logistic with a resistant share' : 'Log-logistic',
    parameters: [
      positiveParameter('control', top),
      { ...positiveParameter('midpoint', middle), lower: low / BEYOND, upper: high * BEYOND },
      { ...positiveParameter('slope', 1), ...SLOPES },
      ...(hasResistant ? [linearParameter('resistant', 1, 0, mostResistant)] : []),
    ],
    starts: [low, middle, high].map((dose) => [top, dose, 1.5, ...(hasResistant ? [0.1] : [])]),
    bind([control, anchor, slope, resistant = 0]) {
      const odds = effect === undefined ? 1 : effect / (1 - resistant - effect);
      return (dose) => control * (resistant + (1 - resistant) / (1 + odds * (dose / anchor) ** slope));
    },
  };
}

/** A lopsided rival that falls sooner at low doses. The dose that inhibits by `effect` is its second parameter. */
export function weibull(readings: RateReadings, effect = 0.5): Curve {
  return {
    ...logLogistic(readings, false),
    id: 'weibull',
    label: 'Weibull',
    bind:
      ([control, anchor, slope]) =>
      (dose) =>
        control * (1 - effect) ** ((dose / anchor) ** slope),
  };
}

/** Harmonic means of the chords, with which a cubic never overshoots its knots. It starts level. */
function monotoneSlopes(places: readonly number[], heights: readonly number[]): number[] {
  const chords = places.slice(1).map((place, i) => (heights[i + 1] - heights[i]) / (place - places[i]));
  return places.map((_, i) => {
    const [before, after = before] = [chords[i - 1] ?? 0, chords[i]];
    return before * after > 0 ? (2 * before * after) / (before + after) : 0;
  });
}

/**
 * A cubic spline in the logarithm of the dose that only falls, or that rises as far as the dose with the highest rate
 * and then falls. Undefined if there are too few rates, or no dose stimulates. `bow` bends it further between its knots.
 */
export function doseSpline(readings: RateReadings, shape: 'falling' | 'peaked', bow = 0): Curve | undefined {
  const [{ axis }] = readings.series;
  const count = Math.min(levelCount(readings), axis.length - FEWEST_SPARE_RATES, MOST_KNOTS);
  if (count < 3) return undefined;
  const dosed = axis.filter((dose) => dose > 0);
  const doses = [0, ...knotsAmong(dosed, count - 1)];
  const levels = weightedLevels(readings);
  const means = doses.map((dose) => levels.find(({ condition }) => condition === dose)?.rate ?? 0);
  const peak = shape === 'peaked' ? means.indexOf(largest(means)) : 0;
  if (shape === 'peaked' && peak === 0) return undefined;
  // The controls stand a decade below the lowest dose.
  const places = doses.map((dose) => Math.log(dose || doses[1] / 10));
  const top = typicalRate(readings);
  const drops = doses.slice(1).map((_, j) => ({
    ...linearParameter(`drop ${j}`, top, j < peak ? -Infinity : 0, j < peak ? 0 : Infinity),
    ofSpline: true,
  }));
  return {
    id: `spline:${shape}`,
    label: shape === 'peaked' ? 'Spline that rises, then falls' : 'Falling spline',
    parameters: [positiveParameter('control', top), ...drops],
    starts: [[top, ...drops.map(() => 0)]],
    bind(values) {
      const heights = [values[CONTROL]];
      for (let j = 1; j < count; j++) heights.push(heights[j - 1] - values[j]);
      const slopes = monotoneSlopes(places, heights);
      return (dose) => {
        const place = Math.max(Math.log(dose), places[0]);
        const i = Math.min(locate(places, place), count - 2);
        const [width, rise] = [places[i + 1] - places[i], heights[i + 1] - heights[i]];
        const t = (place - places[i]) / width;
        const bulge = t * (1 - t) * ((1 - t) * (width * slopes[i] - rise) - t * (width * slopes[i + 1] - rise));
        return heights[i] + (t + bow * t * (1 - t)) * rise + bulge;
      };
    },
  };
}

/** Each dose's own mean, for doses too few for a curve. */
export function doseMeans(readings: RateReadings): Curve {
  const levels = weightedLevels(readings);
  const doses = levels.map(({ condition }) => condition);
  return {
    id: 'means',
    label: 'Means',
    parameters: levels.map((_, j) => linearParameter(`mean ${j}`, typicalRate(readings))),
    starts: [levels.map(({ rate }) => rate)],
    bind: (values) => (dose) => values[locate(doses, dose)],
  };
}
