import { median } from 'd3-array';
import type { Timed } from '../../fitting/denoise';
import { fitLocally } from '../../numerics/local-polynomial';
import { largest, lowestBy, smallest } from '../../numerics/vectors';
import type { TimeUnit } from '../../units/time';
import { stretchText } from '../course/doses';
import { onLine } from '../course/slips';
import type { Tracer } from '../course/tracer';
import { RULES } from '../rules/breach';
import type { Verdict } from './conditions';

const FEWEST_SAMPLES = 12;
/** Readings run backwards if they give up this many times their noise, and this share of all their change. */
const SETBACK = { noise: 8, share: 0.08 };
/** A steady stretch has so many samples, and scatters no more than this many times the noise. */
const STEADY = { samples: 5, noise: 1.6 };

/** No process undoes its own work. Where a record does so midway, only its longest steady stretch is a rate. */
export function checkSteady(
  { axis, values }: Timed,
  { name, sign }: Tracer,
  timeUnit: TimeUnit | null,
): Verdict | undefined {
  const count = axis.length;
  if (count < FEWEST_SAMPLES) return undefined;
  const progress = values.map((value) => sign * value);
  const kinks = progress
    .slice(1, -1)
    .map((own, i) => Math.abs(own - onLine({ axis, values: progress }, i, i + 2, i + 1)));
  const range = largest(progress) - smallest(progress);
  const noise = Math.max((median(kinks) ?? 0) / (0.6745 * Math.sqrt(1.5)), 0.002 * range);
  const least = Math.max(SETBACK.noise * noise, SETBACK.share * range);
  const isSetBack = (i: number): boolean => {
    const reached = largest(progress.subarray(0, i));
    const [lost, gained] = [
      reached - Math.max(progress[i], progress[i + 1]),
      largest(progress.subarray(i)) - progress[i],
    ];
    return Math.min(lost, gained, reached - progress[0]) > least;
  };
  const at = [...axis.keys()].slice(1, -1).find(isSetBack);
  if (at === undefined) return undefined;

  const stretches = [...axis.keys()].flatMap((start) => {
    const isSteady = (end: number): boolean =>
      fitLocally(axis, progress, start, end).lineResidual <= (end - start - 2) * (STEADY.noise * noise) ** 2;
    let end = start + STEADY.samples;
    if (end > count || !isSteady(end)) return [];
    while (end < count && isSteady(end + 1)) end++;
    return [
      {
        from: axis[start],
        to: axis[end - 1],
        worth: (progress[end - 1] - progress[start]) * (axis[end - 1] - axis[start]),
      },
    ];
  });
  const best = stretches.length > 0 ? lowestBy(stretches, ({ worth }) => -worth) : undefined;
  const sound = best && best.worth > 0 ? { from: best.from, to: best.to } : undefined;
  const fault =
    `The ${name} ${sign > 0 ? 'falls' : 'rises'} again near ${+axis[at].toPrecision(3)} ${timeUnit ?? ''}`.trim();
  const outcome = sound
    ? `the rate is taken from its longest steady stretch, ${stretchText(sound, timeUnit)}`
    : 'the slope is only a net rate';
  return {
    sound,
    condition: sound ? undefined : 'net of a disturbance',
    check: {
      id: 'steady',
      status: 'fail',
      rule: 'disturbed',
      text: `${fault}, so ${outcome}. ${RULES.disturbed.advice}`,
    },
  };
}
