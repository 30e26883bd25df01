import { median, quantile } from 'd3-array';
import type { Experiment, Variable } from '../data/experiment';
import { scatteredIndices } from '../numerics/thin';
import { listSome } from '../text/words';
import { conversionFactor } from '../units/unit';

export interface ProbeFault {
  kind: 'stuck' | 'impossible' | 'spike';
  from: number;
  to: number;
  value: number;
  /** Positions among the experiment's samples. */
  samples: number[];
}

const CAUSES: Record<ProbeFault['kind'], string> = {
  stuck: 'the probe was stuck',
  impossible: 'the probe read a level of oxygen that water cannot have',
  spike: 'the probe jumped away and back, as when a bubble touches it',
};

const SHORTEST_STUCK_RUN = 5;
/** Rounding makes runs of one value too, but they end in a step of the usual size. */
const JUMP = 6;
/** The same against the steps nearby, since oxygen rises under the air far faster than it falls. */
const LOCAL_JUMP = 4;
/** Of the level of oxygen. A quiet probe hesitates and then moves by less than this. */
const SMALLEST_JUMP = 0.02;
/** Where readings seldom repeat, a run this long is stuck however it ends. */
const FROZEN = { run: 20, repeats: 0.2 };
const LONGEST_SPIKE = 4;
/** In mg/L. Air-saturated water holds under 15, and water under pure oxygen under five times that. */
const OXYGEN = { beyondOffset: -1, inAir: 15, beyondAir: 22, beyondPure: 75 };

/** A variable's readings without the missing ones. */
interface Trace {
  readings: Float64Array;
  /** Enough of the readings, and of the steps between unequal neighbours, to say what is usual. */
  some: number[];
  steps: number[];
  fault(kind: ProbeFault['kind'], first: number, next: number): ProbeFault;
}

function traceOf({ time, values }: Experiment, variable: Variable): Trace | undefined {
  const all = values[variable];
  if (!time || !all) return undefined;
  const [samples, kept] = [new Int32Array(all.length), new Float64Array(all.length)];
  let count = 0;
  for (let i = 0; i < all.length; i++) {
    if (Number.isNaN(all[i])) continue;
    samples[count] = i;
    kept[count++] = all[i];
  }
  const readings = kept.subarray(0, count);
  const picks = scatteredIndices(count - 1, 2000);
  return {
    readings,
    some: picks.map((k) => readings[k]),
    steps: picks.map((k) => Math.abs(readings[k + 1] - readings[k])).filter((step) => step > 0),
    fault: (kind, first, next) => ({
      kind,
      from: time[samples[first]],
      to: time[samples[next - 1]],
      value: readings[first],
      samples: [...samples.subarray(first, next)],
    }),
  };
}

function possibleOxygen(some: readonly number[], unit: string | undefined): [number, number] {
  const usual = quantile(some, 0.7) ?? 0;
  const milligrams = unit ? conversionFactor(unit, 'mg/L') : usual < OXYGEN.inAir ? 1 : undefined;
  if (milligrams === undefined) return [-Infinity, Infinity];
  const ceiling = usual * milligrams < OXYGEN.inAir ? OXYGEN.beyondAir : OXYGEN.beyondPure;
  return [OXYGEN.beyondOffset / milligrams, ceiling / milligrams];
}

/** The largest of the next three changes, going one way from a reading. */
function stepNear(readings: Float64Array, from: number, direction: 1 | -1): number {
  let [step, seen] = [0, 0];
  for (let k = from; seen < 3 && k + direction >= 0 && k + direction < readings.length; k += direction) {
    const change = Math.abs(readings[k + direction] - readings[k]);
    if (change > 0) seen++;
    step = Math.max(step, change);
  }
  return step;
}

/** Whether a run of one value is an oxygen probe that froze while the oxygen moved on. */
function freezeTest({ readings, some, steps }: Trace): (first: number, next: number) => boolean {
  const usualStep = median(steps) ?? Infinity;
  const changing = steps.length / some.length;
  const high = quantile(some, 0.95) ?? 0;
  return (first, next) => {
    // A logger may write more often than its probe reads.
    if (next - first < 3 / changing) return false;
    const jump = next < readings.length ? Math.abs(readings[next] - readings[first]) : 0;
    if (
      jump > Math.max(LOCAL_JUMP * usualStep, SMALLEST_JUMP * high) &&
      jump > LOCAL_JUMP * stepNear(readings, next, 1)
    )
      return true;
    const repeatsElsewhere = 1 - changing / (1 - (next - first) / readings.length);
    const isLong = next - first >= FROZEN.run && repeatsElsewhere < FROZEN.repeats;
    return isLong && first > 0 && readings[first] > 0.1 * high && stepNear(readings, first, -1) > usualStep / 2;
  };
}

/** Stretches of a log that cannot be readings: one value held and then left with a jump, or oxygen that water cannot have. */
export function probeFaults(experiment: Experiment, variable: Variable): ProbeFault[] {
  const trace = traceOf(experiment, variable);
  if (!trace) return [];
  const { readings, some, steps } = trace;
  const isOxygen = variable === 'DO' || (variable === 'S' && experiment.identities?.S?.species === 'oxygen');
  const [floor, ceiling] = isOxygen ? possibleOxygen(some, experiment.units[variable]) : [-Infinity, Infinity];
  const isImpossible = (k: number): boolean => readings[k] > ceiling || readings[k] < floor;
  const usualStep = Math.max(quantile(steps, 0.9) ?? Infinity, 2 * (median(steps) ?? Infinity));
  const froze = freezeTest(trace);

  const isStuck = (first: number, next: number): boolean => {
    // A level that holds to the end after a sudden fall is a substrate that has run out.
    const leavesWithJump = next < readings.length && Math.abs(readings[next] - readings[first]) > JUMP * usualStep;
    if (!isOxygen) return first > 0 && leavesWithJump && readings[first] !== 0;
    // The air coming on ends a spell at zero with a large step, but one that the next steps match.
    const standsOut = leavesWithJump && Math.abs(readings[next] - readings[first]) > 2 * stepNear(readings, next, 1);
    return standsOut || froze(first, next);
  };

  const faults: ProbeFault[] = [];
  for (let first = 0, next = 1; first < readings.length; first = next++) {
    const impossible = isImpossible(first);
    while (next < readings.length && (impossible ? isImpossible(next) : readings[next] === readings[first])) next++;
    const holds = next - first >= SHORTEST_STUCK_RUN && readings[next - 1] === readings[first];
    if (holds && (impossible || isStuck(first, next))) faults.push(trace.fault('stuck', first, next));
    else if (impossible) faults.push(trace.fault('impossible', first, next));
  }
  return faults;
}

/** A few readings that leave the curve with a jump and come back to it with another. */
export function probeSpikes(experiment: Experiment, variable: Variable): ProbeFault[] {
  const trace = traceOf(experiment, variable);
  if (!trace) return [];
  const { readings, steps } = trace;
  const smallestJump = JUMP * (median(steps) ?? Infinity);
  const spikes: ProbeFault[] = [];
  for (let first = 1; first < readings.length - 1; first++) {
    const away = readings[first] - readings[first - 1];
    if (!(Math.abs(away) > smallestJump)) continue;
    for (let next = first + 1; next <= first + LONGEST_SPIKE && next < readings.length; next++) {
      const returns = Math.abs(readings[next] - readings[first - 1]) < Math.abs(away) / 2;
      const back = Math.abs(readings[next] - readings[next - 1]);
      if (!returns || back < smallestJump) continue;
      const nearby = Math.max(stepNear(readings, first - 1, -1), stepNear(readings, next, 1));
      if (Math.min(Math.abs(away), back) < LOCAL_JUMP * nearby) continue;
      spikes.push(trace.fault('spike', first, next));
      first = next;
      break;
    }
  }
  return spikes;
}

/** The experiment without those readings, each kind of fault named in `notes`. */
export function withoutProbeFaults(
  experiment: Experiment,
  variable: Variable,
  notes: string[],
  faults = probeFaults(experiment, variable),
): Experiment {
  const values = faults.length > 0 && experiment.values[variable]?.slice();
  if (!values) return experiment;
  for (const { samples } of faults) for (const i of samples) values[i] = NaN;
  const { name, timeUnit, units } = experiment;
  const round = (value: number): number => +value.toPrecision(5);
  const rowsOf = (samples: readonly number[]): string => {
    const [first, last] = [experiment.rows[samples[0]], experiment.rows[samples[samples.length - 1]]];
    return first === last ? ` (row ${first})` : ` (rows ${first} to ${last})`;
  };
  for (const [kind, cause] of Object.entries(CAUSES)) {
    const own = faults.filter((fault) => fault.kind === kind);
    const places = own.map(
      ({ from, to, value, samples }) =>
        `at ${`${round(value)} ${units[variable] ?? ''}`.trim()} ${from === to ? `at ${round(from)}` : `from ${round(from)} to ${round(to)}`} ${timeUnit ?? ''}`.trim() +
        rowsOf(samples),
    );
    if (own.length > 0) notes.push(`${name}: ${cause}, ${listSome(places)}. Those readings were left out.`);
  }
  return { ...experiment, values: { ...experiment.values, [variable]: values } };
}
