import { median } from 'd3-array';
import { InputError } from '../../input/input-error';
import type { Signal } from '../../numerics/signal';
import { thinnedLine } from '../../numerics/thin';
import { interpolate, lowestBy } from '../../numerics/vectors';
import { fallWithin } from '../../study/oxygen-log/falls';
import type { LogShape } from '../../study/oxygen-log/kind-of-log';
import type { OxygenLog } from '../../study/oxygen-log/oxygen-log';
import { breachOf, check } from '../../study/rules/breach';
import type { Context } from './context';
import { judgeCycles, wobbles } from './cycles/judge-cycles';
import { responseOf } from './cycles/response';
import { slopesOf, type Piece, type Slope } from './cycles/slopes';
import { straightStretches, type Stretch } from './cycles/stretches';
import { fitAffinity } from './decline/affinity';
import { unknown, within, type Cycle, type Finding, type Line, type Vessel } from './result';
import type { OxygenSettings } from './settings';

/** A decline whose parts differ by this factor has no one rate. */
const UNEVEN = 1.3;

/** The falls to analyse and how, or why this is no log of uptake without air. */
export function shapeToAnalyse(log: OxygenLog, shape: LogShape, { log: stated }: OxygenSettings): LogShape {
  if (shape.kind === 'flat')
    throw new InputError(
      `${log.name}: the dissolved oxygen does not clearly fall, so there is no uptake to measure. Check the column, and that the air was off.`,
    );
  if (shape.kind === 'pulses' && !stated)
    throw new InputError(
      `${log.name}: the oxygen dips and levels off as it does after a dose under steady aeration, where its slope is not the uptake rate. ` +
        'Choose the analysis "Respirogram" (--as respirogram). If the air was off, state the kind of log (--log cycles or --log decline).',
    );
  if (stated === 'decline') return { ...shape, kind: stated, falls: [fallWithin(shape.smooth, 0, log.time.length)] };
  return { ...shape, kind: stated === 'cycles' ? stated : shape.kind };
}

/** `blank` is the uptake rate of a vial without sludge, which is taken from every rate. */
export function analyseVessel(context: Context, blank?: Piece): Vessel {
  const { log, shape, settings, warnings } = context;
  const lessBlank = <P extends Piece>(piece: P): P =>
    blank ? { ...piece, rate: piece.rate - blank.rate, margin: Math.hypot(piece.margin, blank.margin) } : piece;
  const { stretches, lag } = straightStretches(context);
  const slopes = slopesOf(context, stretches, lag).map(
    (slope) => slope && { ...lessBlank(slope), parts: slope.parts.map(lessBlank) },
  );
  if (shape.evidence === 'timing' && !settings.log)
    warnings.push(
      `${log.name}: only the regular timing shows that the air was switched. If it was on throughout and the dips are doses, choose the analysis "Respirogram" (--as respirogram).`,
    );
  const common = {
    name: log.name,
    usedValve: shape.evidence === 'valve',
    observations: log.time.length,
    turnLag: lag,
    leftOut: log.leftOut,
    plots: context.plots ? { log: logLine(log) } : undefined,
  };
  if (shape.kind === 'decline')
    return { ...common, log: 'decline', ...analyseDecline(context, stretches[0], slopes[0], blank) };

  const cycles = judgeCycles(context, stretches, slopes);
  const used = slopes.filter((slope, i): slope is Slope => cycles[i].used && slope !== undefined);
  const response = used.length > 0 ? responseOf(context, used, lag) : undefined;
  return { ...common, log: 'cycles', our: medianRate(used), isMaximum: false, cycles, response };
}

/** The true median lies between the medians of the lower and the upper ends, however the rates are spread. */
function medianRate(used: readonly Slope[]): Finding {
  if (used.length === 0)
    return unknown(breachOf('too-few-readings', 'Every cycle was set aside; the warnings say why.'));
  const [lower, value, upper] = [-1, 0, 1].map(
    (side) => median(used, ({ rate, margin }) => rate + side * margin) ?? null,
  );
  return { value, interval: [lower, upper] };
}

function analyseDecline(
  context: Context,
  stretch: Stretch,
  slope: Slope | undefined,
  blank: Piece | undefined,
): Pick<Vessel, 'our' | 'isMaximum' | 'cycles' | 'affinity'> {
  const { log, shape, warnings } = context;
  const neverLow = check('oxygen-never-low', shape.smooth.values[stretch.fall.trough] / log.milligram);
  const fitted = neverLow ? undefined : fitAffinity(context, stretch);
  const affinity = fitted?.affinity ?? { oxygenKs: unknown(neverLow ?? breachOf('too-few-readings')) };
  if (fitted?.maximum) {
    const { value, interval } = fitted.maximum;
    const less = (rate: number | null, side: number): number | null =>
      rate === null ? null : rate - (blank?.rate ?? 0) + side * (blank?.margin ?? 0);
    const our: Finding = { value: less(value, 0), interval: [less(interval[0], -1), less(interval[1], 1)] };
    return { our, isMaximum: true, cycles: slope ? [cycleOf(slope, slope)] : [], affinity };
  }
  if (!slope || wobbles(slope)) {
    const cycles = judgeCycles({ ...context, settings: {}, warnings: [] }, [stretch], [slope]);
    const tooLow =
      'Too few readings lie above the lowest oxygen that is used. Start from a higher level, or accept lower readings (--lowest-oxygen).';
    const breach = slope
      ? breachOf('unsteady-fall')
      : breachOf('too-few-readings', stretch.ranLow ? tooLow : undefined);
    return { our: unknown(breach), isMaximum: false, cycles, affinity };
  }

  const steepest = slope.bends ? lowestBy(slope.parts, ({ rate }) => -rate) : slope;
  const isUneven = slope.bends && slope.parts.some(({ rate }) => steepest.rate > UNEVEN * rate);
  if (isUneven && !context.inhibitorAt)
    warnings.push(
      `${log.name}: the oxygen does not fall in a straight line, so the rate is that of the steepest quarter. The substrate may have run out, or air got in. A time window picks another part (--from, --to).`,
    );
  const piece = isUneven ? steepest : slope;
  const flat = check(
    'no-clear-fall',
    piece.rate / piece.margin || 0,
    blank && 'The oxygen does not clearly fall faster than in the blank. Log for longer, or use more sludge.',
  );
  const our = flat ? unknown(flat, [null, Math.max(piece.rate + piece.margin, 0)]) : within(piece.rate, piece.margin);
  return { our, isMaximum: false, cycles: [cycleOf(piece, slope, isUneven ? shape.smooth : undefined)], affinity };
}

function cycleOf({ from, to, rate, margin }: Piece, { oxygen }: Slope, part?: Signal): Cycle {
  const on = (curve: Signal): Cycle['oxygen'] => [
    interpolate(curve.time, curve.values, from),
    interpolate(curve.time, curve.values, to),
  ];
  return {
    from,
    to,
    our: rate,
    used: true,
    interval: [rate - margin, rate + margin],
    oxygen: part ? on(part) : oxygen,
  };
}

export const logLine = (log: OxygenLog): Line => thinnedLine(log, 2400);
