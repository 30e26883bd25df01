import { median, quantile } from 'd3-array';
import type { Experiment, Variable } from '../../data/experiment';
import type { Timed } from '../../fitting/denoise';
import { partOf, seriesOf, type Series } from '../../fitting/readings';
import { probeSpikes } from '../../inference/probe-faults';
import { interpolate, largest, lowestBy, smallest } from '../../numerics/vectors';
import { figures } from '../../text/numbers';
import { ACTIVE_SHARE, FEWEST_TIMES, lineThrough } from '../slope';
import { inBlocks, MOST_SAMPLES, sampleMeans, timeStarts, USUAL_ERROR, withErrors, type Samples } from './samples';
import { faultsIn, onLine, type Faults, type Slip } from './slips';

/** A reading that no account of its series explains. */
export interface SlippedReading {
  variable: Variable;
  row: number;
  time: number;
  value: number;
  /** Completes "it…". */
  cause: string;
}

export interface VesselFaults {
  slips: SlippedReading[];
  /** Where a whole series shifts, between the samples at two times. */
  jump?: { variable: Variable; from: number; to: number };
  /** Of the series that is dosed, in units of the usual error. */
  scatter: number;
}

/** No reading errs by less than this share of the vessel's highest, so a trace of nitrite is judged by what it adds. */
const LEAST_ERROR = 0.006;
const SPIKE = 0.15;
/** A drop to zero is sudden if it is this many times as fast as any step before it. */
const SUDDEN = 2.5;
/** An assay disagrees with its fellows if it lies this many times further from them than usual, and this many usual errors. */
const DISCORD = { times: 5, errors: 6 };

/** By how many places a reading's decimal point is off; 0 if that is not what it looks like. */
export function decimalPlacesOff(value: number, expected: number): number {
  const powers = Math.abs(Math.log10(value / expected));
  return Math.abs(powers - Math.round(powers)) < 0.08 ? Math.round(powers) : 0;
}

/**
 * Nitrite comes and goes between two processes, and may turn as sharply as it likes. Only a lone spike is a slip, if it
 * is large against the vessel's `scale` or ten times off; and at either end, where none is natural, only an upward one.
 */
function isSpike(samples: Samples, { position, expected }: Slip, scale: number): boolean {
  const { values } = samples;
  const sides = [-1, 1].filter((side) => values[position + side] !== undefined);
  const ahead = sides.flatMap((side) =>
    values[position + 2 * side] === undefined ? [] : onLine(samples, position + side, position + 2 * side, position),
  );
  const [value, around] = [values[position], [...sides.map((side) => values[position + side]), ...ahead]];
  const distance = Math.max(value - largest(around), sides.length > 1 ? smallest(around) - value : 0);
  return distance > SPIKE * scale || (distance > 0 && decimalPlacesOff(value, expected) === 1);
}

/** Why a reading may be what it is, given what it should have been. */
export function slipCause(value: number, expected: number, isFirstOfDose = false): string {
  const reads = `reads ${figures(value, 4)} where the other readings point to ${figures(Math.max(expected, 0), 2 + Number(expected > 10))}`;
  if (isFirstOfDose && value < expected)
    return `${reads}, as if the sample was drawn before the dose had ${value < 0.15 * expected ? 'been given' : 'mixed in'}`;
  if (value === 0) return `${reads}, as if the sample was never assayed`;
  if (decimalPlacesOff(value, expected) > 0) return `${reads}, as if its decimal point or dilution factor had slipped`;
  return isFirstOfDose
    ? `${reads}, as if the dose had not yet mixed in, or a quick first uptake was over by the second sample`
    : reads;
}

export function usualErrorOf({ variable, logged }: Series): number {
  return USUAL_ERROR[variable === 'X' ? 'weighing' : logged ? 'probe' : 'assay'];
}

/** Among the assays of one sample, the one that disagrees with the others and with the samples around. */
function discordantAssays(series: Series, least: number): { position: number; expected: number }[] {
  const { axis, values } = series;
  const starts = timeStarts(axis);
  if (starts.length > axis.length) return [];
  const groups = starts.slice(0, -1).map((start, k) => ({ start, levels: values.subarray(start, starts[k + 1]) }));
  const ranges = groups.map(({ levels }) => largest(levels) - smallest(levels));
  const usual = median(ranges.filter((_, k) => groups[k].levels.length > 1)) ?? Infinity;
  const middles = groups.map(({ levels }) => median(levels) ?? NaN);
  const found = groups.flatMap(({ start, levels }, k) => {
    const [a, b] = k === 0 ? [1, 2] : k === groups.length - 1 ? [k - 2, k - 1] : [k - 1, k + 1];
    if (!groups[a] || !groups[b]) return [];
    const pace = (middles[b] - middles[a]) / (axis[groups[b].start] - axis[groups[a].start]);
    const expected = levels.length > 2 ? middles[k] : middles[a] + pace * (axis[start] - axis[groups[a].start]);
    const error = Math.hypot(usualErrorOf(series) * expected, least);
    if (!(ranges[k] > Math.max(DISCORD.times * usual, DISCORD.errors * error))) return [];
    const worst = lowestBy([...levels.keys()], (i) => -Math.abs(levels[i] - expected));
    return [{ position: start + worst, expected: median(levels.filter((_, i) => i !== worst)) ?? expected }];
  });
  return found.length <= Math.max(groups.length / 4, 1) ? found : [];
}

/** Zeros that end a series, after a drop that nothing before it leads up to, stand for samples that were never assayed. */
function closingZeros({ axis, values }: Timed): { position: number; expected: number }[] {
  const count = values.findLastIndex((value) => value !== 0) + 1;
  const known = sampleMeans({ axis: axis.subarray(0, count), values: values.subarray(0, count) });
  if (count === values.length || known.axis.length <= FEWEST_TIMES) return [];
  const last = known.axis.length - 1;
  const falls = known.axis
    .subarray(1)
    .map((time, i) => (known.values[i] - known.values[i + 1]) / (time - known.axis[i]));
  const drop = known.values[last] / (axis[count] - known.axis[last]);
  if (!(drop > SUDDEN * largest(falls)) || known.values[last] < ACTIVE_SHARE * largest(known.values)) return [];
  const { mean, slope, centre } = lineThrough(known);
  return Array.from(axis.subarray(count), (time, k) => ({
    position: count + k,
    expected: mean + slope * (time - centre),
  }));
}

interface Examined {
  series: Series<Variable>;
  samples: Samples;
  /** Whether its samples are the means of blocks, which have no row to point to. */
  isLong: boolean;
  slips: SlippedReading[];
}

function examine(experiment: Experiment, whole: Series<Variable>, least: number): Examined {
  const { variable, limits } = whole;
  const given = limits ? partOf(whole, (i) => !limits[i]) : whole;
  const isLong = sampleMeans(given).axis.length > MOST_SAMPLES;
  const spikes = isLong
    ? new Set(probeSpikes(experiment, variable).flatMap(({ samples }) => samples.map((i) => experiment.rows[i])))
    : undefined;
  const calm = spikes?.size ? partOf(given, (i) => !spikes.has(given.rows[i])) : given;
  const zeros = variable === 'NO2' ? [] : closingZeros(given);
  const found = spikes
    ? [...given.rows.keys()].flatMap((position) =>
        spikes.has(given.rows[position])
          ? { position, expected: interpolate(calm.axis, calm.values, given.axis[position]) }
          : [],
      )
    : zeros.length > 0
      ? zeros
      : discordantAssays(given, least);
  const positions = new Set(found.map(({ position }) => position));
  const series = found.length > 0 ? partOf(given, (i) => !positions.has(i)) : given;
  return {
    series,
    isLong,
    samples: withErrors(inBlocks(sampleMeans(series)), usualErrorOf(series), least),
    slips: found.map(({ position, expected }) =>
      readingAt(given, position, slipCause(given.values[position], expected)),
    ),
  };
}

function readingAt({ variable, rows, axis, values }: Series<Variable>, i: number, cause: string): SlippedReading {
  return { variable, row: rows[i], time: axis[i], value: values[i], cause };
}

/** The slips of all of a vessel's series. `sigma` holds the errors that the user has stated. */
export function faultsOf(
  experiment: Experiment,
  variables: readonly Variable[],
  dosed: Variable | undefined,
  sigma: Partial<Record<string, number>> = {},
): VesselFaults {
  const all = variables
    .map((variable) => seriesOf({ ...experiment, origin: 0 }, 0, variable))
    .filter(({ values }) => values.length > 0);
  const scale = largest(
    all.map(({ variable, values }) =>
      variable === 'X' ? 0 : (quantile(inBlocks({ axis: values, values }).values, 0.7) ?? 0),
    ),
  );
  const examined = all.map((own) =>
    examine(experiment, own, Math.max(own.variable === 'X' ? 0 : LEAST_ERROR * scale, sigma[own.variable] ?? 0)),
  );
  const isIntermediate = (variable: Variable): boolean =>
    variable === 'NO2' && variable !== dosed && all.some((own) => own.variable !== 'NO2' && own.variable !== 'X');
  const search = ({ series, samples }: Examined, doubted: number[] = []): Faults =>
    faultsIn(samples, doubted, (slip) => !isIntermediate(series.variable) || isSpike(samples, slip, scale));
  const first = examined.map((own) => search(own));
  const found = examined.map((own, s) => {
    const doubted = first.flatMap(({ slips }, other) =>
      other === s ? [] : slips.map(({ position }) => examined[other].samples.axis[position]),
    );
    return doubted.length > 0 ? search(own, doubted) : first[s];
  });
  const slips = examined.flatMap(({ series, samples, isLong, slips: ofAssays }, s) => [
    ...ofAssays,
    ...(isLong ? [] : found[s].slips).flatMap(({ position, expected }) =>
      [...series.axis.keys()]
        .filter((i) => series.axis[i] === samples.axis[position])
        .map((i) =>
          readingAt(series, i, slipCause(series.values[i], expected, position === 0 && series.variable === dosed)),
        ),
    ),
  ]);
  const jumps = examined.flatMap(({ series: { variable }, samples: { axis }, isLong }, s) => {
    const { jump } = found[s];
    // The step of a long log lies somewhere in the two blocks beside it.
    const reach = Number(isLong);
    return jump === undefined || variable === 'X'
      ? []
      : [{ variable, from: axis[jump - reach], to: axis[jump + 1 + reach] }];
  });
  return {
    slips,
    jump: jumps.at(0),
    scatter: found[all.findIndex(({ variable }) => variable === dosed)]?.scatter ?? 1,
  };
}

export function withoutReadings(experiment: Experiment, readings: readonly SlippedReading[]): Experiment {
  const { time, rows } = experiment;
  const values = { ...experiment.values };
  for (const variable of new Set(readings.map((own) => own.variable))) {
    const places = new Set(
      readings.filter((own) => own.variable === variable).map((own) => `${own.row} ${own.time} ${own.value}`),
    );
    const wanted = new Set(readings.map(({ row }) => row));
    values[variable] = values[variable]?.map((value, i) =>
      wanted.has(rows[i]) && places.has(`${rows[i]} ${time?.[i]} ${value}`) ? NaN : value,
    );
  }
  return { ...experiment, values };
}
