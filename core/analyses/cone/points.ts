import { groups } from 'd3-array';
import type { Experiment, Units } from '../../data/experiment';
import { InputError } from '../../input/input-error';
import { countDistinct, largest, mean, smallest } from '../../numerics/vectors';
import { pointCount, WIDTH, type Points } from './cone';
import type { ConeSettings } from './settings';

export function coordinate(points: Points, axis: number): Float64Array {
  return points.filter((_, i) => i % WIDTH === axis);
}

/** At most `most` points, evenly through the list. */
export function subsample(points: Points, most: number): Points {
  const count = pointCount(points);
  if (count <= most) return points;
  return new Float64Array(WIDTH * most).map(
    (_, i) => points[WIDTH * Math.floor((Math.floor(i / WIDTH) * count) / most) + (i % WIDTH)],
  );
}

/** Points (S, X, rate) from tables of rates, or from time series by way of the growth of biomass. */
export function pointsOf(
  experiments: readonly Experiment[],
  settings: ConeSettings,
  warnings: string[],
): { points: Points; units: Units } {
  const flat: number[] = [];
  const [{ units, timeUnit, time }] = experiments;
  const perTime = units.X?.includes('/') && /^1\/(\w+)$/.exec(units.rate ?? '')?.[1];
  for (const { name, time, values, rows } of experiments) {
    const { S, X, rate } = values;
    if (!S || !X) throw new InputError(`${name} needs columns of substrate and biomass.`);
    const complete = [...rows.keys()].filter(
      (i) => Number.isFinite(S[i] + X[i] + (rate?.[i] ?? 0)) && (rate !== undefined || X[i] > 0),
    );
    if (complete.length < rows.length)
      warnings.push(`${name}: ${rows.length - complete.length} of ${rows.length} rows lack a value and were left out.`);
    if (rate) for (const i of complete) flat.push(S[i], X[i], rate[i] * (perTime ? X[i] : 1), 1);
    else if (time)
      for (const value of growthPoints(time, S, X, complete, (settings.dilution ?? 0) + (settings.decay ?? 0)))
        flat.push(value);
  }
  if (perTime) {
    warnings.push(`A rate in ${units.rate} is for each unit of biomass, so it was multiplied by the biomass.`);
    return { points: new Float64Array(flat), units: { ...units, rate: `${units.X}/${perTime}` } };
  }
  if (!time) return { points: new Float64Array(flat), units };
  warnings.push(
    'Rates were derived from successive biomass readings, as (d ln X/dt + dilution + decay) X. That amplifies their noise.',
  );
  return {
    points: new Float64Array(flat),
    units: { ...units, rate: units.X && timeUnit ? `${units.X}/${timeUnit}` : undefined },
  };
}

/** One point for each interval between sampling times, at its middle. Replicates are averaged first. */
function growthPoints(
  time: Float64Array,
  S: Float64Array,
  X: Float64Array,
  indices: readonly number[],
  loss: number,
): number[] {
  const samples = groups(indices, (i) => time[i]).map(([t, own]) => ({
    t,
    s: mean(own.map((i) => S[i])),
    x: mean(own.map((i) => X[i])),
  }));
  return samples.slice(1).flatMap((after, i) => {
    const before = samples[i];
    const biomass = Math.sqrt(before.x * after.x);
    const growth = Math.log(after.x / before.x) / (after.t - before.t) + loss;
    return [(before.s + after.s) / 2, biomass, growth * biomass, 1];
  });
}

export function requireSpread(points: Points, unknowns: number, needsBiomassSpread: boolean, name: string): void {
  const count = pointCount(points);
  if (count < unknowns + 2)
    throw new InputError(
      `${name}: too few points. This form has ${unknowns} unknowns and needs at least ${unknowns + 2} points, but there are ${count}.`,
    );
  const labels = ['substrate concentration', 'biomass', 'rate'];
  labels.forEach((label, axis) => {
    const values = coordinate(points, axis);
    const isFlat = largest(values) - smallest(values) <= 1e-6 * Math.abs(largest(values));
    if (axis === 1 && !needsBiomassSpread && largest(values) > 0) return;
    const remedy = axis === 1 && largest(values) > 0 ? ' For a constant biomass use the Monod form.' : '';
    if (isFlat)
      throw new InputError(`${name}: the points have no spread in ${label}, so they do not define a surface.${remedy}`);
    if (!(largest(values) > 0)) throw new InputError(`${name}: no ${label} is positive.`);
  });
  if (countDistinct(coordinate(points, 0).sort()) < 3)
    throw new InputError(`${name}: the points have too little spread, with only two substrate concentrations.`);
}
