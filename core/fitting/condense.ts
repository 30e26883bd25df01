import { blockMeans, concatenate } from '../numerics/vectors';
import { seriesRanges, type Series, type Study } from '../analyses/batch/study/study';

/** Enough points to follow any batch curve; searches and resampling cost no more for a longer log. */
const CONDENSED_LENGTH = 250;

function blockLength(series: Series): number {
  // Rates that depend on biomass cannot be averaged over neighbouring concentrations.
  return series.biomass ? 1 : Math.ceil(series.values.length / CONDENSED_LENGTH);
}

/** Replaces long series by weighted block means. Returns the study itself when nothing is long. */
export function condense(study: Study): Study {
  if (study.series.every((series) => blockLength(series) === 1)) return study;
  const series = study.series.map((whole): Series => {
    const length = blockLength(whole);
    const values = blockMeans(whole.values, length);
    return {
      ...whole,
      axis: blockMeans(whole.axis, length),
      values,
      rows: whole.rows.filter((_, i) => i % length === 0),
      counts: values.map((_, block) => Math.min(length, whole.values.length - block * length)),
    };
  });
  return { ...study, series };
}

/** Condenses a vector with one entry per observation in the same way. */
export function condenseLike(study: Study, perObservation: Float64Array): Float64Array {
  const blocks = seriesRanges(study).map(({ start, end }, i) =>
    blockMeans(perObservation.subarray(start, end), blockLength(study.series[i])),
  );
  return concatenate(blocks);
}
