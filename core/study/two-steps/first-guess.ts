import { denoiseSubstrate, joined, type Timed } from '../../fitting/denoise';
import type { RateGuess } from '../../fitting/law-start';
import type { StartedParameter } from '../../fitting/named-parameters';
import { findSeries } from '../../fitting/readings';
import { linearParameter, positiveParameter } from '../../numerics/regression';
import { clamp, evenGrid, largest, smallest } from '../../numerics/vectors';
import type { NitrogenForm } from '../../units/species';
import { FEWEST_TIMES } from '../slope';
import { initialName, seesProduct, seesSubstrate, testsWith, type ChainStudy, type StepIndex } from './chain';

const POINTS_PER_TEST = 12;
/** A substrate that was not read is first put at these multiples of what was used: if it ran out, and if not. */
const UNREAD_DOSE = { spent: 1.03, inExcess: 3, most: 100 };

/** What the readings say of one step in one test, with no model. */
export interface Progress {
  /** The substrate still to be used by the end of the test, which falls as a lone substrate would. */
  remaining: Timed;
  levelsOff: boolean;
  substrate(time: number): number;
}

export interface ChainGuess {
  /** By step and then by test; absent where the step does not take place. */
  progress: (Progress | undefined)[][];
  rates: (RateGuess | undefined)[];
  initial: StartedParameter[];
  share: number;
}

type Curve = (time: number) => number;

function progressIn(
  study: ChainStudy,
  test: number,
): { steps: (Progress | undefined)[]; product: number; share: number } {
  const { substrates, products } = study.chain;
  const runs = study.runs[test];
  const order: (NitrogenForm | undefined)[] = [substrates[0], products?.sum, products?.last, substrates[1]];
  const series = order.map((species) => species && findSeries(study, test, species));
  const [first, sum, last, middle] = series.map((own) => own && joined(own));
  const since =
    (curve: Curve): Curve =>
    (time) =>
      curve(time) - curve(0);
  const oxidised = sum ?? (last && middle && ((time: number) => last(time) + middle(time)));
  const made = oxidised && since(oxidised);
  const taken: Curve = !runs.includes(0) ? () => 0 : first ? (time) => first(0) - first(time) : (made ?? (() => 0));
  const formed = made ?? taken;
  const nitrite: Curve =
    middle ?? ((time) => (sum && last ? sum(time) - last(time) : formed(time) - (last ? since(last)(time) : 0)));
  const used: Curve = last ? since(last) : (time) => formed(time) - since(nitrite)(time);
  const progress = (done: Curve, axis: Float64Array): Omit<Progress, 'substrate'> & { total: number } => {
    const amounts = axis.map(done);
    const [start, end, total] = [axis[0], axis[axis.length - 1], largest(amounts)];
    const lateRate = (done(end) - done(end - 0.2 * (end - start))) / 0.2;
    return { remaining: { axis, values: amounts.map((own) => total - own) }, levelsOff: lateRate < 0.5 * total, total };
  };
  const [leading] = series.flatMap((own) => own?.axis ?? []);
  const one = progress(taken, leading);
  const dose = first ? first(0) : one.total * (one.levelsOff ? UNREAD_DOSE.spent : UNREAD_DOSE.inExcess);
  const end = leading[leading.length - 1];
  return {
    steps: [
      runs.includes(0) ? { ...one, substrate: (time) => dose - taken(time) } : undefined,
      runs.includes(1)
        ? { ...progress(used, (series[2] ?? series[3])?.axis ?? leading), substrate: nitrite }
        : undefined,
    ],
    product: last ? last(0) : (sum?.(0) ?? 0) - (middle?.(0) ?? 0),
    share: formed(end) / taken(end),
  };
}

function rateGuess(study: ChainStudy, progress: readonly (Progress | undefined)[], size: number): RateGuess {
  const samples = progress.flatMap((own, test) => {
    if (!own) return [];
    const smooth = denoiseSubstrate(own.remaining);
    return evenGrid(own.remaining.axis[0], smooth.activeUntil, POINTS_PER_TEST).map((time) => ({
      substrate: Math.max(own.substrate(time), 1e-3 * size),
      rate: Math.max(-smooth.slope(time), 0) / study.pace[test],
    }));
  });
  const substrate = Float64Array.from(samples, (own) => own.substrate);
  const rate = Float64Array.from(samples, (own) => own.rate);
  const duration = largest(study.series.map(({ axis }) => largest(axis)));
  const highest = progress.flatMap((own) =>
    own ? largest(own.remaining.axis.map((time) => own.substrate(time))) : [],
  );
  return {
    points: { substrate, rate, biomass: rate.map(() => 1) },
    scales: {
      substrate: largest([...highest, ...substrate]),
      biomass: 1,
      rate: Math.max(largest(rate), (1e-3 * size) / duration),
    },
  };
}

export function firstGuessOf(study: ChainStudy): ChainGuess {
  const { substrates, products } = study.chain;
  const tests = study.tests.map((_, test) => progressIn(study, test));
  const size = largest(study.series.map(({ values }) => largest(values) - smallest(values))) || 1;
  const progress = ([0, 1] as StepIndex[]).map((step) => tests.map(({ steps }) => steps[step]));
  const initial = tests.flatMap(({ steps: [first, second], product }, test) => {
    const level = (species: NitrogenForm, start: number, lower = 0): StartedParameter => ({
      ...linearParameter(initialName(study, species, test), size, lower),
      start: Math.max(start, lower),
    });
    const own: StartedParameter[] = [];
    if (first) {
      const start = Math.max(first.substrate(0), 1e-3 * size);
      // Three readings of a product have nothing to spare for a dose.
      const isBare = study.series.every((one) => one.test !== test || one.values.length <= FEWEST_TIMES);
      const fixed = isBare && !seesSubstrate(study, 0, test) ? start : undefined;
      own.push({
        ...positiveParameter(initialName(study, substrates[0], test), start),
        upper: UNREAD_DOSE.most * start,
        start,
        fixed,
      });
    }
    if (second && seesSubstrate(study, 1, test))
      own.push(level(substrates[1], second.substrate(0), first ? 0 : 1e-6 * size));
    if (products && seesProduct(study, test)) own.push(level(products.last, product));
    return own;
  });
  return {
    progress,
    rates: ([0, 1] as const).map((step) =>
      testsWith(study, step).length > 0 ? rateGuess(study, progress[step], size) : undefined,
    ),
    initial,
    share: clamp(tests[testsWith(study, 0)[0]]?.share || 1, 0.2, 1.5),
  };
}
