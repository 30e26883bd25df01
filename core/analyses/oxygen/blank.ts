import { InputError } from '../../input/input-error';
import { mean } from '../../numerics/vectors';
import type { Context } from './context';
import { slopesOf, type Piece } from './cycles/slopes';
import { straightStretches } from './cycles/stretches';

/** The mean rate of the blanks. One that is not flushed with the others may fall, stay level or rise. */
export function blankRate(blanks: readonly Context[]): Piece {
  const slopes = blanks.flatMap((context) => {
    const { log, shape } = context;
    const fall = { peak: 0, trough: log.time.length - 1 };
    const { stretches, lag } =
      shape.kind === 'cycles'
        ? straightStretches(context)
        : { stretches: [{ fall, start: 0, end: log.time.length, turn: { top: 0, rate: 0 }, ranLow: false }], lag: 0 };
    const own = slopesOf(context, stretches, lag).filter((slope) => slope !== undefined);
    if (own.length === 0) throw new InputError(`${log.name}: the blank has too few readings for a slope.`);
    return own;
  });
  const rate = mean(slopes.map((slope) => slope.rate));
  const doubt = mean(slopes.map((slope) => slope.margin ** 2 + (2 * (slope.rate - rate)) ** 2));
  return { ...slopes[0], rate, margin: Math.sqrt(doubt / slopes.length) };
}
