import { seriesName } from '../../data/columns/series-names';
import type { Experiment, Variable } from '../../data/experiment';
import { type Timed } from '../../fitting/denoise';
import { partOf, seriesOf, type Series } from '../../fitting/readings';
import { tCritical } from '../../numerics/distributions';
import { concatenate, countDistinct, interpolate, mean } from '../../numerics/vectors';
import { figures, withUnit } from '../../text/numbers';
import { hourlyRate } from '../../units/quoted';
import { formName, NITROGEN_FORMS } from '../../units/species';
import { unitOf, type Unit } from '../../units/unit';
import { lineThrough } from '../slope';
import { LENT_READINGS } from './account';
import type { Stretch } from './doses';
import type { Slope } from './result';
import { sampleMeans, USUAL_ERROR } from './samples';

/** A column, or a sum of columns, whose slope tells the pace of a process. */
export interface Tracer {
  /** As it stands in a sentence. */
  name: string;
  /** Which way the process moves it. */
  sign: 1 | -1;
  terms: [variable: Variable, weight: number][];
}

const MOST_KEPT = 1000;

export interface MeasuredSlope extends Slope {
  error: number;
  degrees: number;
}

export function columnTracer({ identities }: Experiment, variable: Variable, sign: 1 | -1): Tracer {
  return {
    name:
      variable === 'DO'
        ? 'oxygen'
        : NITROGEN_FORMS.some((form) => form === variable)
          ? formName(variable)
          : seriesName(identities?.[variable], variable),
    sign,
    terms: [[variable, 1]],
  };
}

export function headerOf({ identities }: Experiment, variable: Variable): string {
  return identities?.[variable]?.header ?? identities?.[variable]?.column ?? variable;
}

export function tracerUnit({ units, identities }: Experiment, { terms: [[variable]] }: Tracer): Unit {
  const isNitrogen = NITROGEN_FORMS.some((form) => form === variable);
  return unitOf(units[variable], isNitrogen ? { basis: 'N' } : identities?.[variable]);
}

/** "8.1 mg N/(L·h)". */
export function rateText(experiment: Experiment, tracer: Tracer, rate: number): string {
  const { factor, unit } = hourlyRate(tracerUnit(experiment, tracer), experiment.timeUnit);
  return withUnit(figures(factor * rate), unit);
}

/** One series plus a multiple of another: sample by sample, and by interpolation where the other was not read. */
export function combined<Name extends string>(
  base: Series<Name>,
  factor: number,
  other: Series<Name>,
  variable: Name,
): Series<Name> {
  // Nitrite that was not read at the start had yet to form.
  const startsLate = other.variable === 'NO2' && other.axis[0] > base.axis[0];
  const known = sampleMeans(
    startsLate ? { axis: concatenate([[base.axis[0]], other.axis]), values: concatenate([[0], other.values]) } : other,
  );
  const values = base.values.slice();
  for (let i = 0, first = 0; i < values.length; i++) {
    const time = base.axis[i];
    while (other.axis[first] < time) first++;
    let own = first;
    while (other.axis[own] === time && other.rows[own] !== base.rows[i]) own++;
    values[i] += factor * (other.axis[own] === time ? other.values[own] : interpolate(known.axis, known.values, time));
  }
  return { ...base, variable, values, limits: undefined };
}

/** In the file's own time. A reading below a limit lies on no line, unless it is only a small part of a sum. */
export function readingsAlong(experiment: Experiment, { terms: [[first], ...others] }: Tracer): Series {
  const onFileTime = { ...experiment, origin: 0 };
  const base = seriesOf(onFileTime, 0, first);
  const { limits } = base;
  return others.reduce(
    (sum, [variable, weight]) => {
      const other = seriesOf(onFileTime, 0, variable);
      return other.values.length > 0 ? combined(sum, weight, other, first) : sum;
    },
    limits && others.length === 0 ? partOf(base, (i) => !limits[i]) : base,
  );
}

export function during<Own extends Series>(series: Own, { from, to }: Stretch): Series {
  const { axis } = series;
  return axis[0] >= from && axis[axis.length - 1] <= to
    ? series
    : partOf(series, (i) => axis[i] >= from && axis[i] <= to);
}

/** Two or three samples say next to nothing of their own scatter, so the usual error is lent to them. */
function lineWithError(samples: Timed, logged?: boolean): ReturnType<typeof lineThrough> {
  const line = lineThrough({ ...samples, logged });
  const free = samples.axis.length - 2;
  if (free > 1) return line;
  const usual = USUAL_ERROR[logged ? 'probe' : 'assay'] * mean(samples.values.map(Math.abs));
  const variance = (line.lineResidual + LENT_READINGS * usual ** 2) / (free + LENT_READINGS);
  return { ...line, error: Math.sqrt(variance / line.spread), degrees: free + LENT_READINGS };
}

/** What a spreadsheet's SLOPE gives on those rows. Undefined with fewer than two samples. */
export function slopeOver(experiment: Experiment, tracer: Tracer, stretch: Stretch): MeasuredSlope | undefined {
  const readings = during(readingsAlong(experiment, tracer), stretch);
  if (countDistinct(readings.axis) < 2) return undefined;
  const samples = sampleMeans(readings);
  const line = lineWithError(samples, readings.logged);
  const [from, to] = [samples.axis[0], samples.axis[samples.axis.length - 1]];
  const margin = Math.hypot(tCritical(line.degrees) * line.error, readings.driftMargin ?? 0);
  const [first, last] = [readings.rows[0], readings.rows[readings.rows.length - 1]];
  return {
    test: experiment.name,
    column: tracer.terms
      .map(([variable, weight]) => `${weight === 1 ? '' : `${weight} × `}${headerOf(experiment, variable)}`)
      .join(' + '),
    from,
    to,
    rate: line.slope,
    interval: [line.slope - margin, line.slope + margin],
    name: tracer.name,
    rows: [Math.min(first, last), Math.max(first, last)],
    samples: samples.axis.length,
    level: line.mean + line.slope * (from - line.centre),
    plots:
      samples.axis.length > MOST_KEPT
        ? undefined
        : {
            x: [...samples.axis],
            y: [...samples.values],
            terms: tracer.terms.map(([variable, weight]) => [headerOf(experiment, variable), weight]),
          },
    error: margin / tCritical(line.degrees),
    degrees: line.degrees,
  };
}
