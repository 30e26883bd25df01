import { median, quantile } from 'd3-array';
import type { Experiment, Variable } from '../data/experiment';
import { listSome } from '../data/sheet';
import { conversionFactor } from '../data/units';

export interface ProbeFault {
  kind: 'stuck' | 'impossible';
  from: number;
  to: number;
  value: number;
  /** Positions among the experiment's samples. */
  samples: number[];
}

const SHORTEST_STUCK_RUN = 5;
/** Rounding makes runs of one value too, but they end in a step of the usual size. */
const JUMP = 6;
/** In mg/L. Air-saturated water holds under 15, and water under pure oxygen under five times that. */
const OXYGEN = { inAir: 15, beyondAir: 22, beyondPure: 75 };

function oxygenCeiling(values: readonly number[], unit = ''): number {
  const milligrams = conversionFactor(unit, 'mg/L');
  if (milligrams === undefined) return Infinity;
  const isAerated = (quantile(values, 0.7) ?? 0) * milligrams < OXYGEN.inAir;
  return (isAerated ? OXYGEN.beyondAir : OXYGEN.beyondPure) / milligrams;
}

/** Stretches of a log that cannot be readings: one value held and then left with a jump, or more oxygen than water holds. */
export function probeFaults({ time, values, units, identities }: Experiment, variable: Variable): ProbeFault[] {
  const all = values[variable];
  if (!time || !all) return [];
  const samples: number[] = [];
  for (let i = 0; i < all.length; i++) if (!Number.isNaN(all[i])) samples.push(i);
  const at = (k: number): number => all[samples[k]];
  const stride = Math.ceil(samples.length / 2000);
  const some = Array.from({ length: Math.floor((samples.length - 1) / stride) }, (_, k) => k * stride);
  const isOxygen = variable === 'DO' || (variable === 'S' && identities?.S?.species === 'oxygen');
  const ceiling = isOxygen ? oxygenCeiling(some.map(at), units[variable]) : Infinity;
  const steps = some.map((k) => Math.abs(at(k + 1) - at(k))).filter((step) => step > 0);
  const usualStep = Math.max(quantile(steps, 0.9) ?? Infinity, 2 * (median(steps) ?? Infinity));

  const faults: ProbeFault[] = [];
  for (let first = 0, next = 1; first < samples.length; first = next++) {
    const value = at(first);
    const isImpossible = value > ceiling;
    while (next < samples.length && (isImpossible ? at(next) > ceiling : at(next) === value)) next++;
    // A level that holds to the end after a sudden fall is a substrate that has run out.
    const leavesWithJump = next < samples.length && Math.abs(at(next) - value) > JUMP * usualStep;
    const holds = next - first >= SHORTEST_STUCK_RUN && at(next - 1) === value;
    const isStuck = holds && (isImpossible || (first > 0 && leavesWithJump && (isOxygen || value !== 0)));
    if (isImpossible || isStuck)
      faults.push({
        kind: isStuck ? 'stuck' : 'impossible',
        from: time[samples[first]],
        to: time[samples[next - 1]],
        value,
        samples: samples.slice(first, next),
      });
  }
  return faults;
}

/** The experiment without those readings, each kind of fault named in `notes`. */
export function withoutProbeFaults(
  experiment: Experiment,
  variable: Variable,
  notes: string[],
  faults = probeFaults(experiment, variable),
): Experiment {
  const values = experiment.values[variable]?.slice();
  if (!values || faults.length === 0) return experiment;
  for (const { samples } of faults) for (const i of samples) values[i] = NaN;
  const { name, timeUnit, units } = experiment;
  const round = (value: number): number => +value.toPrecision(5);
  for (const [kind, cause] of [
    ['stuck', 'the probe was stuck'],
    ['impossible', 'the probe read more oxygen than water can hold'],
  ]) {
    const own = faults.filter((fault) => fault.kind === kind);
    const places = own.map(({ from, to, value }) =>
      `at ${`${round(value)} ${units[variable] ?? ''}`.trim()} ${from === to ? `at ${round(from)}` : `from ${round(from)} to ${round(to)}`} ${timeUnit ?? ''}`.trim(),
    );
    if (own.length > 0) notes.push(`${name}: ${cause}, ${listSome(places)}. Those readings were left out.`);
  }
  return { ...experiment, values: { ...experiment.values, [variable]: values } };
}
