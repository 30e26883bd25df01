import type { Timed } from '../../../fitting/denoise';
import { withRelativeMargin, type Quantity } from '../../../inference/quantity';
import { linearParameter, positiveParameter } from '../../../numerics/regression';
import { largest, lowestBy } from '../../../numerics/vectors';
import { fitFormula } from '../../../study/formula-fit';

/** A gas curve that is not of first order from zero. */
export interface OtherCurve {
  label: string;
  curve(time: number): number;
  rss: number;
  ultimate: Quantity;
  /** The share of the ultimate value that the last reading has reached. */
  reached: number;
  /** After a jump at the start, as when the bottle warms: the jump, and the first-order constant of the rest. */
  jump?: Quantity;
  constant?: Quantity;
  /** After a lag. */
  lag?: Quantity;
  highestRate?: Quantity;
}

const FEWEST_READINGS = 6;
/** A third parameter must leave no more than this share of the first-order curve's sum of squares. */
const CLEAR_GAIN = 0.1;
/** What another S-shaped curve would make of the ultimate value, and of the rate and the lag. */
const SHAPE_ERROR = { ultimate: 0.02, rate: 0.06 };

function afterJump(readings: Timed): OtherCurve | undefined {
  const [end, top] = [largest(readings.axis), largest(readings.values)];
  const curveOf =
    ([ultimate, constant, jump]: Float64Array) =>
    (time: number): number =>
      jump - ultimate * Math.expm1(-constant * time);
  const { values, rss, quantity } = fitFormula(
    readings,
    [positiveParameter('ultimate', top), positiveParameter('constant', 3 / end), linearParameter('jump', top)],
    (given) => readings.axis.map(curveOf(given)),
    [1, 6].map((foldings) => [top, foldings / end, 0.1 * top]),
  );
  // Only a reading that was taken before any gas to speak of can tell a jump from a fast fraction.
  if (!(values[2] > 0.8 * readings.values[0])) return undefined;
  const [ultimate, constant, jump] = ['ultimate', 'constant', 'jump'].map(quantity);
  const reached = -Math.expm1(-constant.value * end);
  return { label: 'First-order curve after a jump', curve: curveOf(values), rss, ultimate, constant, jump, reached };
}

/** Gompertz's curve as Zwietering and others (1990) write it. */
function afterLag(readings: Timed): OtherCurve | undefined {
  const [end, top] = [largest(readings.axis), largest(readings.values)];
  const curveOf =
    ([ultimate, rate, lag]: Float64Array) =>
    (time: number): number =>
      ultimate * Math.exp(-Math.exp((Math.E * rate * (lag - time)) / ultimate + 1));
  const { values, rss, quantity } = fitFormula(
    readings,
    [positiveParameter('ultimate', top), positiveParameter('rate', (3 * top) / end), linearParameter('lag', end)],
    (given) => readings.axis.map(curveOf(given)),
    [0.05, 0.3].map((share) => [top, (3 * top) / end, share * end]),
  );
  if (!(values[2] > 0)) return undefined;
  const [highestRate, lag] = ['rate', 'lag'].map((name) => withRelativeMargin(quantity(name), SHAPE_ERROR.rate));
  const ultimate = withRelativeMargin(quantity('ultimate'), SHAPE_ERROR.ultimate);
  const curve = curveOf(values);
  return { label: 'Gompertz curve', curve, rss, ultimate, highestRate, lag, reached: curve(end) / values[0] };
}

/** The curve with a jump or a lag, if one follows the readings far better than first order, which leaves `rss`. */
export function otherGasCurve(readings: Timed, rss: number): OtherCurve | undefined {
  const fits = readings.axis.length < FEWEST_READINGS ? [] : [afterJump(readings), afterLag(readings)];
  const better = fits.filter((own) => own !== undefined).filter((own) => own.rss < CLEAR_GAIN * rss);
  return better.length > 0 ? lowestBy(better, (own) => own.rss) : undefined;
}
