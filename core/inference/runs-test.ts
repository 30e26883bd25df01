import { group } from 'd3-array';
import { movableIndices, type Fitted } from '../fitting/fit';
import { seriesRanges, silentReadings, type Readings } from '../fitting/readings';
import { dropProbability } from '../numerics/distributions';
import { dot, total } from '../numerics/vectors';
import { linearise } from './linearisation';

const FEWEST_DEGREES = 4;

/**
 * The chance that independent errors would leave residuals in runs as long as these: the Durbin–Watson test, with the
 * statistic's exact mean and variance for this fit matched to a beta distribution. Replicates count as one reading,
 * and logs are passed over. Null when too few readings are left.
 */
export function runsProbability(readings: Readings, fit: Fitted): number | null {
  const groups = seriesRanges(readings).flatMap(({ start }, s) => {
    const series = readings.series[s];
    const isSilent = silentReadings(readings, series);
    const rows = series.logged || series.biomass ? [] : [...series.axis.keys()].filter((i) => !isSilent(i));
    return [...group(rows, (i) => series.axis[i]).values()].map((members) => ({
      series: s,
      members: members.map((i) => start + i),
    }));
  });
  if (groups.length <= FEWEST_DEGREES) return null;
  const columns = movableIndices(fit);
  const { residuals, jacobian } = linearise(fit.regression, fit.values, columns);
  const pooled = (source: Float64Array, offset: number): Float64Array =>
    Float64Array.from(
      groups,
      ({ members }) => total(members.map((i) => source[offset + i])) / Math.sqrt(members.length),
    );
  const follows = groups.map(({ series }, i) => i > 0 && series === groups[i - 1].series);
  /** The statistic is eᵀAe / eᵀe; this applies A. */
  const differenced = (vector: Float64Array): Float64Array =>
    vector.map((value, i) => (follows[i] ? value - vector[i - 1] : 0) + (follows[i + 1] ? value - vector[i + 1] : 0));

  const basis: Float64Array[] = [];
  const withoutBasis = (vector: Float64Array): Float64Array =>
    basis.reduce((rest, unit) => {
      const overlap = dot(rest, unit);
      return rest.map((value, i) => value - overlap * unit[i]);
    }, vector);
  for (const column of columns) {
    const rest = withoutBasis(pooled(jacobian, column * residuals.length));
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-6) basis.push(rest.map((value) => value / length));
  }
  const degrees = groups.length - basis.length;
  const errors = withoutBasis(pooled(residuals, 0));
  if (degrees < FEWEST_DEGREES || !(dot(errors, errors) > 0)) return null;

  const neighbours = groups.map((_, i) => Number(follows[i]) + Number(follows[i + 1] ?? false));
  const moved = basis.map(differenced);
  const trace = total(neighbours) - total(basis.map((unit, j) => dot(unit, moved[j])));
  const squareTrace =
    total(neighbours.map((count) => count * count + count)) -
    2 * total(moved.map((own) => dot(own, own))) +
    total(basis.flatMap((unit) => moved.map((own) => dot(unit, own) ** 2)));
  const [centre, variance] = [
    trace / degrees / 4,
    (degrees * squareTrace - trace ** 2) / (8 * degrees ** 2 * (degrees + 2)),
  ];
  const size = (centre * (1 - centre)) / variance - 1;
  const [a, b] = [centre * size, (1 - centre) * size];
  const statistic = dot(errors, differenced(errors)) / dot(errors, errors) / 4;
  // The lower tail of a beta distribution is the upper tail of an F distribution.
  return dropProbability((2 * a * (1 - statistic)) / statistic, 2 * b, 2 * a);
}
