import type { Variable } from '../../data/experiment';
import { present } from '../../numerics/present';
import { lowestBy, total } from '../../numerics/vectors';
import type { DescribedRun } from '../course/describe';
import type { Check } from '../course/result';
import { inBlocks, sampleMeans } from '../course/samples';
import { during, rateText, readingsAlong } from '../course/tracer';
import { lineThrough } from '../slope';

/** A fitted series of one run at the file's own times; undefined for one that was not fitted. */
export type FittedLevels = (run: number, variable: Variable, times: Float64Array) => Float64Array | undefined;

const LARGEST_GAP = 0.1;

/** The recommended law's slope over each leading phase against the measured one. Undefined if it fitted no such series. */
export function checkAgreement(runs: readonly DescribedRun[], fitted: FittedLevels): Check | undefined {
  const gaps = runs.flatMap(({ experiment, tracer, slope, vessel }, run) => {
    if (!slope || !tracer) return [];
    const { axis } = inBlocks(sampleMeans(during(readingsAlong(experiment, tracer), slope)));
    const parts = present(
      tracer.terms.map(([variable, weight]) => {
        const values = fitted(run, variable, axis);
        return values && weight * lineThrough({ axis, values }).slope;
      }),
    );
    const rate = total(parts);
    if (parts.length < tracer.terms.length || !Number.isFinite(rate / slope.rate)) return [];
    const [observed, margin] = [
      Math.abs(rate / slope.rate - 1),
      Math.abs((slope.interval[1] ?? Infinity) / slope.rate - 1),
    ];
    const [ofLaw, measured] = [rate, slope.rate].map((own) => rateText(experiment, tracer, tracer.sign * own));
    return [
      {
        observed,
        limit: Math.max(LARGEST_GAP, margin),
        test: vessel,
        rates: `The fitted law gives ${ofLaw} where the slope is ${measured.split(' ')[0]}`,
      },
    ];
  });
  if (gaps.length === 0) return undefined;
  const { rates, ...worst } = lowestBy(gaps, ({ observed, limit }) => limit - observed);
  return worst.observed > worst.limit
    ? {
        id: 'agreement',
        status: 'fail',
        rule: 'law-disagrees',
        ...worst,
        text: `${rates}, so the slope stands, and the law’s values are not given.`,
      }
    : { id: 'agreement', status: 'pass', ...worst, text: `${rates}.` };
}
