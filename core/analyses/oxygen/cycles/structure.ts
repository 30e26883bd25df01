import type { Experiment } from '../../../data/experiment';
import { attempt, succeeded } from '../../../input/input-error';
import { SECONDS } from '../../../units/time';
import { respirogram } from '../../respirogram';
import { inFileTime, type Context } from '../context';
import type { Response } from '../result';
import { middleOf, type Piece } from './slopes';

/** In all, and within the response. */
const FEWEST = { cycles: 20, raised: 10 };

/** Hands the rates after the dose to the respirogram's structure fits, if there are enough of them. */
export function structureOf(
  context: Context,
  after: readonly Piece[],
  { from, to, rises }: NonNullable<Response['extra']>,
  endogenous: number | undefined,
): Pick<Response, 'kinetics' | 'whyNoKinetics'> {
  const { log, settings, timeUnit, unit, plots } = context;
  const raised = after.filter((cycle) => cycle.to <= to).length;
  const cycles = after.filter((cycle, i) => i < FEWEST.cycles || cycle.to <= to + (to - from));
  if (rises > 1) return { whyNoKinetics: 'the uptake rate rises more than once' };
  if (cycles.length < FEWEST.cycles || raised < FEWEST.raised)
    return {
      whyNoKinetics: `that needs ${FEWEST.cycles} cycles after the dose, ${FEWEST.raised} of them before the rate settles`,
    };
  const hour = inFileTime(context, SECONDS.h) ?? 1;
  // The start-up passes unseen before the first stretch, and fitting it would leave the demand open.
  const points = cycles.map((cycle, i) => ({ time: i === 0 ? from : middleOf(cycle), rate: cycle.rate * hour }));
  const experiment: Experiment = {
    name: log.name,
    time: Float64Array.from(points, ({ time }) => time),
    origin: from,
    timeUnit,
    values: { OUR: Float64Array.from(points, ({ rate }) => rate) },
    units: { OUR: unit && timeUnit ? `${unit}/h` : undefined },
    rows: Int32Array.from(cycles, (_, i) => i + 1),
  };
  const { quick, seed } = settings;
  const own = { quick, seed, cuts: [from], endogenous: endogenous === undefined ? undefined : endogenous * hour };
  const kinetics = attempt(() => respirogram.run({ experiments: [experiment], settings: own, plots }, () => undefined));
  return succeeded(kinetics) && kinetics.parameters.oxygenDemand.identifiable
    ? { kinetics }
    : { whyNoKinetics: 'the rates do not trace one whole pulse closely enough' };
}
