import { isNarrow } from '../../../inference/coverage';
import { curveFeatures } from '../../../kinetics/curve-features';
import { clamp, evenGrid, lowestBy } from '../../../numerics/vectors';
import type { Comparison } from '../../../study/laws/compare';
import { SECONDS, timeUnitFor, type TimeUnit } from '../../../units/time';
import type { BatchFitter } from '../models/batch-fitter';
import { isProductOnly, lastTime } from '../study/study';
import { substrateCourse } from './sampled-range';

/** In seconds. */
const ROUND_INTERVALS = [
  1,
  2,
  5,
  10,
  15,
  30,
  ...[1, 2, 5, 10, 15, 30].map((n) => n * SECONDS.min),
  ...[1, 2, 3, 6, 12, 24, 48, 168].map((n) => n * SECONDS.h),
];
const SAMPLES_EACH_SIDE = 5;

function roundInterval(interval: number, unit: TimeUnit | null): { step: number; text: string } {
  if (!unit) return { step: +interval.toPrecision(1), text: `${+interval.toPrecision(1)} time units` };
  const seconds = lowestBy(ROUND_INTERVALS, (own) => Math.abs(Math.log(own / (interval * SECONDS[unit]))));
  const spoken = timeUnitFor(seconds);
  return { step: seconds / SECONDS[unit], text: `${seconds / SECONDS[spoken]} ${spoken}` };
}

/** When to sample a repeat of the test so that it shows the bend at which the substrate runs out. */
export function samplingSchedule(comparison: Comparison<BatchFitter>, unit: TimeUnit | null): string | undefined {
  const [{ readings: study }, { fit, curve }, { coverage }] = [comparison.fitter, comparison.recommended, comparison];
  if (!study.inTime || isProductOnly(study)) return undefined;
  const { high, reached } = coverage;
  // An affinity that is not known is most often a few per cent of a dose.
  const bend = clamp(isNarrow(coverage) ? 0 : curveFeatures(curve, high)[2], 0.03 * high, 0.1 * high);
  const times = Float64Array.from(evenGrid(0, lastTime(study), 200));
  const courses = study.tests.map((_, test) => substrateCourse(study, fit, test, times));
  const course = lowestBy(courses, (own) => -own[0]);
  const passed = course.findIndex((substrate) => substrate <= bend);
  const at = passed < 0 ? times.length - 1 : passed;
  const lately = Math.floor(0.8 * at);
  const rate = (course[lately] - course[at]) / (times[at] - times[lately]);
  const due = times[at] + (passed < 0 ? (course[at] - bend) / rate : 0);
  if (!(rate > 0 && due < 50 * lastTime(study)) || !(reached < high)) return undefined;

  // The further the end has to be foreseen, the less surely.
  const { step, text } = roundInterval(Math.max(bend / rate, (due - times[at]) / 15), unit);
  const moment = (steps: number): number =>
    +(Math.max(Math.round(due / step) + steps, 0) * step).toPrecision(step < 1 ? 2 : 3);
  const spoken = unit ?? 'time units';
  return `Repeat the test: run it to about ${moment(SAMPLES_EACH_SIDE + 1)} ${spoken} from the start, and sample every ${text} after ${moment(1 - SAMPLES_EACH_SIDE)} ${spoken}.`;
}
