import { z } from 'zod';
import { seriesIdentitySchema } from '../data/columns/series-identity';
import type { Experiment, Variable } from '../data/experiment';
import { seriesOf } from '../fitting/readings';
import { lineSchema, spanSchema } from '../inference/quantity';
import { drawnSeries, drawnSeriesSchema, thinned } from './drawn-series';

const MOST_DRAWN = 600;

/** What a recipe draws of one vessel. */
export const drawingSchema = z.object({
  /** Each is named as its slopes are. */
  series: z.array(
    drawnSeriesSchema.extend({ name: z.string(), identity: seriesIdentitySchema.pick({ unit: true, basis: true }) }),
  ),
  curve: lineSchema.extend({ label: z.string() }).optional(),
  /** Stretches to shade. */
  spans: z.array(spanSchema.extend({ label: z.string() })).optional(),
});
export type Drawing = z.infer<typeof drawingSchema>;

export function drawnAs(experiment: Experiment, variable: Variable, name: string): Drawing['series'] {
  const series = seriesOf(experiment, 0, variable);
  const identity = { unit: experiment.units[variable], basis: experiment.identities?.[variable]?.basis };
  const { variable: _, ...drawn } = drawnSeries(thinned(series, MOST_DRAWN), series.values.length, experiment.origin);
  return series.values.length > 0 ? [{ ...drawn, name, identity }] : [];
}
