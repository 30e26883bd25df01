import type { Experiment } from '../../data/experiment';
import { lowestBy } from '../../numerics/vectors';
import { figures, withUnit } from '../../text/numbers';
import { accountsOf, ratesAlong, scoreOf } from '../course/account';
import type { Check } from '../course/result';
import { MOST_SAMPLES, sampleMeans, withErrors } from '../course/samples';
import { usualErrorOf } from '../course/set-aside';
import { Shapes } from '../course/shapes';
import {
  during,
  rateText,
  readingsAlong,
  slopeOver,
  tracerUnit,
  type MeasuredSlope,
  type Tracer,
} from '../course/tracer';

const FEWEST_SAMPLES = 6;

/**
 * A step too small or too near an end to be sure of still tilts the line through it. If two parallel lines are the better
 * account, and their slope is one that the interval rules out, the interval is widened to hold it.
 */
export function checkShift(
  run: Experiment,
  tracer: Tracer,
  slope: MeasuredSlope,
): { check: Check; interval: [number, number] } | undefined {
  if (slope.samples < FEWEST_SAMPLES || slope.samples > MOST_SAMPLES) return undefined;
  const series = during(readingsAlong(run, tracer), slope);
  const samples = withErrors(sampleMeans(series), usualErrorOf(series));
  const { axis } = samples;
  const [shapes, fit] = [new Shapes(axis), accountsOf(samples)];
  const best = lowestBy([shapes.line(), ...shapes.curves(), ...shapes.turns(), ...shapes.shifts()].map(fit), scoreOf);
  if (best.shape.form !== 'jump') return undefined;

  const at = axis.indexOf(best.shape.corners[0]);
  const longer =
    2 * (at + 1) >= axis.length ? { from: slope.from, to: axis[at] } : { from: axis[at + 1], to: slope.to };
  const rival = slopeOver(run, tracer, longer);
  const [low, high] = slope.interval.map((end) => end ?? slope.rate);
  if (!rival || (rival.rate >= low && rival.rate <= high)) return undefined;
  const rates = ratesAlong(best, axis);
  const step = (rates[at] - rates[at - 1]) * (axis[at + 1] - axis[at]);
  const size = withUnit(figures(Math.abs(step), 2), tracerUnit(run, tracer).text);
  const when = withUnit(String(+axis[at + 1].toPrecision(6)), run.timeUnit ?? '');
  return {
    interval: [Math.min(low, rival.interval[0] ?? low), Math.max(high, rival.interval[1] ?? high)],
    check: {
      id: 'jump',
      status: 'warn',
      text: `From ${when} on, the ${tracer.name} lies ${size} ${step > 0 ? 'above' : 'below'} the line through the earlier readings, as when samples are handled or assayed differently. If so, the rate is ${rateText(run, tracer, tracer.sign * rival.rate)} (--from ${longer.from} --to ${longer.to}), and the interval has been widened to hold that.`,
    },
  };
}
