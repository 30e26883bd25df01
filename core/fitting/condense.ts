import { blockMeans, concatenate } from '../numerics/vectors';
import { seriesRanges, type Readings, type Series } from './readings';

/** Enough points to follow any batch curve; searches and resampling cost no more for a longer log. */
const CONDENSED_LENGTH = 250;

function blockLength(series: Series): number {
  // Rates that depend on biomass cannot be averaged over neighbouring concentrations.
  return series.biomass ? 1 : Math.ceil(series.values.length / CONDENSED_LENGTH);
}

/** Replaces long series by weighted block means. Returns the readings themselves when nothing is long. */
export function condense<Data extends Readings>(readings: Data): Data {
  if (readings.series.every((series) => blockLength(series) === 1)) return readings;
  const series = readings.series.map((whole) => {
    const length = blockLength(whole);
    const values = blockMeans(whole.values, length);
    return {
      ...whole,
      axis: blockMeans(whole.axis, length),
      values,
      // A block is below a limit only if all its readings are.
      limits: whole.limits && blockMeans(whole.limits, length),
      levels: whole.levels && blockMeans(whole.levels, length),
      rows: whole.rows.filter((_, i) => i % length === 0),
      counts: values.map((_, block) => Math.min(length, whole.values.length - block * length)),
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
