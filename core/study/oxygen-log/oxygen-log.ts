import { quantile } from 'd3-array';
import { USUAL_SATURATION } from '../../data/columns/watched-columns';
import type { Experiment } from '../../data/experiment';
import { probeFaults, probeSpikes, withoutProbeFaults, type ProbeFault } from '../../inference/probe-faults';
import { InputError } from '../../input/input-error';
import type { Signal } from '../../numerics/signal';
import { scatteredIndices } from '../../numerics/thin';
import { finiteOrNull, smallest } from '../../numerics/vectors';
import { listSome } from '../../text/words';
import { milligramsIn, unitOf, type Unit } from '../../units/unit';

export interface LeftOut {
  kind: ProbeFault['kind'] | 'gap';
  from: number;
  to: number;
}

/** The readings of dissolved oxygen that can be trusted. */
export interface OxygenLog extends Signal {
  name: string;
  /** One entry for each reading, where the file has a valve column. */
  valve?: Float64Array;
  leftOut: LeftOut[];
  /** The step to which readings were rounded; next to nothing if they were not. */
  resolution: number;
  /** About 1 mg/L in the file's unit, for thresholds. */
  milligram: number;
}

/** A step in time this many times those around it is a gap. */
const GAP = 4.5;
const HIGHEST_IN_MILLIGRAMS = 20;

export function oxygenUnit(text: string | undefined): Unit {
  return unitOf(text, { basis: 'O2' });
}

function milligramOf(unit: string | undefined, high: number): number {
  const stated = milligramsIn(oxygenUnit(unit));
  if (stated) return 1 / stated;
  if (!unit && high < HIGHEST_IN_MILLIGRAMS) return 1;
  return (unit?.includes('%') && high > 25 ? 100 : Math.abs(high) || 1) / USUAL_SATURATION;
}

/** Leaves out stuck, impossible and missing readings, and names them and the gaps in `notes`. */
export function readOxygenLog(experiment: Experiment, notes: string[]): OxygenLog {
  const { name, timeUnit, units } = experiment;
  const faults = probeFaults(experiment, 'DO');
  const unstuck = withoutProbeFaults(experiment, 'DO', notes, faults);
  const spikes = probeSpikes(unstuck, 'DO');
  const { time, values, valve } = presentReadings(withoutProbeFaults(unstuck, 'DO', notes, spikes));
  if (time.length === 0) throw new InputError(`${name} has no usable readings of dissolved oxygen.`);

  const faulty = [...faults, ...spikes].map(({ kind, from, to }): LeftOut => ({ kind, from, to }));
  const gaps = gapsIn(time).filter(({ from, to }) => !faulty.some((fault) => fault.from > from && fault.to < to));
  if (gaps.length > 0) {
    const places = gaps.map(({ from, to }) => `from ${+from.toPrecision(6)} to ${+to.toPrecision(6)}`);
    notes.push(`${name}: there are no readings ${`${listSome(places, 4)} ${timeUnit ?? ''}`.trim()}.`);
  }
  const picks = scatteredIndices(values.length - 1, 4000);
  const levels = picks.map((i) => values[i]).sort((a, b) => a - b);
  const steps = levels.map((level, i) => level - levels[i - 1]).filter((step) => step > 0);
  return {
    name,
    time,
    values,
    valve,
    leftOut: [...faulty, ...gaps].sort((a, b) => a.from - b.from),
    // A few exact readings on a line are evenly spaced without being rounded.
    resolution: steps.length < 0.9 * picks.length ? (finiteOrNull(smallest(steps)) ?? 0) : 0,
    milligram: milligramOf(units.DO, quantile(levels, 0.95) ?? values[0]),
  };
}

/** A valve that is logged only when it moves keeps its last state. */
function presentReadings({ time, values: { DO, valve } }: Experiment): Signal & Pick<OxygenLog, 'valve'> {
  const [times, values, states] = [0, 1, 2].map(() => new Float64Array(DO?.length ?? 0));
  let [count, state] = [0, NaN];
  for (let i = 0; time && DO && i < DO.length; i++) {
    if (valve && !Number.isNaN(valve[i])) state = valve[i];
    if (!Number.isFinite(DO[i])) continue;
    times[count] = time[i];
    values[count] = DO[i];
    states[count++] = state;
  }
  return { time: times.slice(0, count), values: values.slice(0, count), valve: valve && states.slice(0, count) };
}

/** Judged by the steps nearby, since a logger's interval may change during a log. */
function gapsIn(time: Float64Array): LeftOut[] {
  const gaps: LeftOut[] = [];
  const last = time.length - 1;
  for (let i = 1; i <= last; i++) {
    const [before, after] = [Math.min(i - 1, 8), Math.min(last - i, 8)];
    const nearby = Math.max(
      (time[i - 1] - time[i - 1 - before]) / before || 0,
      (time[i + after] - time[i]) / after || 0,
    );
    if (nearby > 0 && time[i] - time[i - 1] > GAP * nearby) gaps.push({ kind: 'gap', from: time[i - 1], to: time[i] });
  }
  return gaps;
}
