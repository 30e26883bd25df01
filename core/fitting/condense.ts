import { blockMeans, concatenate } from '../numerics/vectors';
import { seriesRanges, type Readings, type Series } from './readings';

/** Enough points to follow any batch curve; searches and resampling cost no more for a longer log. */
const CONDENSED_LENGTH = 250;

/** A log with more readings than this is not even polished on every one: its block means lose nothing that counts. */
const LONGEST_WHOLE = 120_000;
const AVERAGED_LENGTH = 15_000;

function blockLength(series: Series): number {
  // Rates that depend on biomass cannot be averaged over neighbouring concentrations.
  return series.biomass ? 1 : Math.ceil(series.values.length / CONDENSED_LENGTH);
}

/** Replaces long series by weighted block means. Returns the readings themselves when nothing is long. */
export function condense<Data extends Readings>(readings: Data): Data {
  return inBlocks(readings, blockLength);
}

/** What is fitted in place of a log of hundreds of thousands of readings. Says so in `notes`. */
export function withHugeLogsAveraged<Data extends Readings>(readings: Data, notes: string[]): Data {
  const lengthOf = ({ values }: Series): number =>
    readings.inTime && values.length > LONGEST_WHOLE ? Math.ceil(values.length / AVERAGED_LENGTH) : 1;
  const huge = readings.series.filter((series) => lengthOf(series) > 1);
  notes.push(
    ...new Set(
      huge.map(
        (series) =>
          `${readings.tests[series.test].name}: a log of ${series.values.length.toLocaleString('en-US')} readings was fitted as the means of ${lengthOf(series)} at a time. All count, but a single wild one is not reported.`,
      ),
    ),
  );
  return inBlocks(readings, lengthOf);
}

function inBlocks<Data extends Readings>(readings: Data, lengthOf: (series: Series) => number): Data {
  if (readings.series.every((series) => lengthOf(series) === 1)) return readings;
  const series = readings.series.map((whole) => {
    const length = lengthOf(whole);
    const values = blockMeans(whole.values, length);
    return {
      ...whole,
      axis: blockMeans(whole.axis, length),
      values,
      // A block is below a limit only if all its readings are.
      limits: whole.limits && blockMeans(whole.limits, length),
      levels: whole.levels && blockMeans(whole.levels, length),
      rows: whole.rows.filter((_, i) => i % length === 0),
      counts: values.map(
        (_, block) => Math.min(length, whole.values.length - block * length) * (whole.counts?.[0] ?? 1),
      ),
    };
  });
  return { ...readings, series };
}

/** Condenses a vector with one entry per observation in the same way. */
export function condenseLike(readings: Readings, perObservation: Float64Array): Float64Array {
  const blocks = seriesRanges(readings).map(({ start, end }, i) =>
    blockMeans(perObservation.subarray(start, end), blockLength(readings.series[i])),
  );
  return concatenate(blocks);
}
