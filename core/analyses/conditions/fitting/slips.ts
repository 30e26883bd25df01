import { median } from 'd3-array';
import { effectiveParameters } from '../../../fitting/fit';
import { partOf } from '../../../fitting/readings';
import { largest, lowestBy, smallest } from '../../../numerics/vectors';
import { misfitOf } from '../../../study/course/account';
import type { SetAside } from '../../../study/course/result';
import { decimalPlacesOff, slipCause } from '../../../study/course/set-aside';
import { PENALTY } from '../../../study/course/shapes';
import { mostSlips, slipPenalty } from '../../../study/course/slips';
import type { Request } from '../../analysis';
import type { RatePoint, Rates } from '../result';
import type { SharedSettings } from '../settings';
import { rateCurve, type CurveFit, type RateReadings } from './curve';
import { withUsualErrors } from './weights';

/** In usual errors, from the rates that it should be like. */
const FAR = 4;
/** A rate may peak, as when a low dose stimulates, but not at more than this many times its higher neighbour. */
const HIGHEST_PEAK = 2;
const MOST_SUSPECTS = 6;

/** How far a rate lies outside its replicates, or else outside the levels on both sides, in usual errors. */
function strayOf(points: readonly RatePoint[], i: number, error: number): number {
  const { condition, rate } = points[i];
  const at = (level: number): number =>
    median(
      points.filter((own, k) => k !== i && own.condition === level),
      (own) => own.rate,
    ) ?? NaN;
  if (Number.isFinite(at(condition))) return Math.abs(rate - at(condition)) / error;
  const around = [points[i - 1], points[i + 1]].flatMap((own) => (own ? at(own.condition) : []));
  if (around.length < 2) return 0;
  return (
    Math.max(smallest(around) - rate, rate > HIGHEST_PEAK * largest(around) ? rate - largest(around) : 0, 0) / error
  );
}

/** The rate that no law explains, and without which one does. A lone rate between its neighbours must be ten times off. */
function slipAmong(
  points: readonly RatePoint[],
  fitLaws: (readings: RateReadings) => CurveFit[],
): { point: RatePoint; expected: number } | undefined {
  const readings = withUsualErrors(points);
  const [series] = readings.series;
  const bestWithout = (out: number): { fit: CurveFit; score: number } | undefined => {
    const fits = fitLaws({ ...readings, series: [partOf(series, (i) => i !== out)] });
    const scored = fits.map((fit) => ({
      fit,
      score: misfitOf(fit.rss, points.length) + PENALTY.knot * effectiveParameters(fit),
    }));
    return scored.length > 0 ? lowestBy(scored, ({ score }) => score) : undefined;
  };
  const whole = bestWithout(-1);
  const needed = slipPenalty(points.length);
  if (!whole || misfitOf(whole.fit.rss, points.length) - misfitOf(0, points.length) < needed) return undefined;
  const errors = (series.counts ?? series.values).map((count) => count ** -0.5);
  const strays = points.map((_, i) => strayOf(points, i, errors[i]));
  const misses = points.map(({ condition, rate }, i) => Math.abs(rate - rateCurve(whole.fit)(condition)) / errors[i]);
  const suspects = [...points.keys()]
    .filter((i) => points[i].cell && !points[i].limit)
    .sort((a, b) => strays[b] + misses[b] - strays[a] - misses[a]);
  const found = suspects.slice(0, MOST_SUSPECTS).flatMap((i) => {
    const [own, point] = [bestWithout(i), points[i]];
    if (!own || whole.score - own.score < needed) return [];
    const expected = rateCurve(own.fit)(point.condition);
    const isApart =
      Math.abs(point.rate - expected) > FAR * errors[i] &&
      (strays[i] > FAR || decimalPlacesOff(point.rate, expected) > 0);
    return isApart ? [{ point, expected, score: own.score }] : [];
  });
  return found.length > 0 ? lowestBy(found, ({ score }) => score) : undefined;
}

/** A table's rates without their slips, unless the user keeps them. `fitLaws` fits the laws that the rates should follow. */
export function withoutSlips(
  rates: Rates,
  { experiments, settings: { keep = [] } }: Request<SharedSettings>,
  fitLaws: (readings: RateReadings) => CurveFit[],
): Rates {
  if (rates.source !== 'table') return rates;
  const slips = new Map<RatePoint, SetAside>();
  while (slips.size < mostSlips(rates.points.length - 1)) {
    const found = slipAmong(
      rates.points.filter((point) => !slips.has(point)),
      fitLaws,
    );
    if (!found?.point.cell) break;
    const {
      cell: { row, column, name },
      condition: x,
      rate: y,
    } = found.point;
    slips.set(found.point, {
      row,
      column,
      reason: `${name} ${slipCause(y, found.expected)}.`,
      test: experiments[0].name,
      x,
      y,
    });
  }
  const isKept = ({ row }: SetAside): boolean => keep.includes(row);
  return {
    ...rates,
    points: rates.points.filter((point) => !slips.has(point) || keep.includes(point.cell?.row ?? 0)),
    setAside: [...slips.values()].filter((own) => !isKept(own)),
    keptByHand: [...slips.values()].filter(isKept),
  };
}
