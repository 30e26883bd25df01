import { total } from '../../../numerics/vectors';
import type { RestingLevel } from './resting-level';
import type { Piece, Slope } from './slopes';

/** When the dose went in: somewhere from `earliest` to `latest`. */
export interface Onset {
  earliest: number;
  latest: number;
}

/** A step anywhere in an unseen span moves the area evenly within ± half the step times the span; this holds 95 % of that. */
const UNSEEN_STEP = 0.5;
/** How far the rate before the first stretch may be from that stretch's, as a share of its excess. */
const UNSEEN_START = 0.4;
/** What the turns leave in every slope alike does not average out over the cycles. */
const SHARED_ERROR = 0.01;

/**
 * The area between the cycles' rates and the resting level, from the onset to the end of the last cycle.
 * The rate is not seen while the air is on, so it is bridged by a line, and what that may miss goes into the margin.
 */
export function extraOxygen(
  cycles: readonly Slope[],
  resting: RestingLevel,
  { earliest, latest }: Onset,
  lag: number,
): { area: number; margin: number } {
  const [from, to] = [(earliest + latest) / 2, cycles[cycles.length - 1].to];
  // The probe shows each rate one lag late.
  const pieces = cycles
    .flatMap((cycle): Piece[] => (cycle.bends ? cycle.parts : [cycle]))
    .map((piece) => ({ ...piece, from: Math.max(piece.from - lag, from), to: Math.max(piece.to - lag, from) }));
  const edges = [from, ...pieces.slice(1).map((piece, i) => (pieces[i].to + piece.from) / 2), to];
  const widths = pieces.map((_, i) => edges[i + 1] - edges[i]);
  const excess = (i: number): number => pieces[i].rate - resting.at((edges[i] + edges[i + 1]) / 2);

  const bridges = pieces.slice(1).map((piece, i) => {
    const before = pieces[i];
    const step = Math.sqrt(Math.max((piece.rate - before.rate) ** 2 - piece.margin ** 2 - before.margin ** 2, 0));
    // A step just inside a stretch hardly shows in its slope.
    const fringe = 0.1 * (piece.to - piece.from + before.to - before.from);
    return UNSEEN_STEP * step * (piece.from - before.to + fringe);
  });
  const area = total(widths.map((width, i) => width * excess(i)));
  const doubts = [
    SHARED_ERROR * area,
    ...pieces.map(({ margin }, i) => margin * widths[i]),
    ...bridges,
    (excess(0) * (latest - earliest)) / 2,
    UNSEEN_START * excess(0) * Math.max(pieces[0].from - latest, 0),
    resting.marginAt((from + to) / 2) * (to - from),
  ];
  return {
    area,
    margin: Math.sqrt(total(doubts.map((doubt) => doubt ** 2))),
  };
}
