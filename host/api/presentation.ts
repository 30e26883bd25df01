/** The pure parts of core that a window needs: for drawing figures, wording labels and reading typed values. */
export { addressOf, columnLetters, isWithin, placeAt } from '../../core/data/formats/sheet';
export type { Block as CellBlock, Place as CellPlace } from '../../core/data/formats/sheet';
export { QUANTITIES, QUANTITY_LABELS, type Quantity } from '../../core/data/quantities';
export { entryFrom, withMark, withTold } from '../../core/data/teaching';
export { TIME_UNITS, TIME_UNIT_NAMES } from '../../core/units/time';
export { MAX_FILE_BYTES } from '../../core/data/formats/size-limits';
export { messageOf } from '../../core/input/input-error';
export { parsePairs, parseRange, parseTypedList, parseTypedNumber } from '../../core/input/parse-typed-text';
export { axisTicks, axisValueText, titleLines } from '../../core/report/axis-ticks';
export { folded } from '../../core/report/data-table';
export { INK, bandOutline, cellColours, isHidden } from '../../core/report/figure';
export type { Axis, Figure, Layer, Place } from '../../core/report/figure';
export { GLOSSARY, TERM_NAMES, type Term } from '../../core/report/glossary';
export { textRuns } from '../../core/report/text-runs';
export { figures, labelled } from '../../core/text/numbers';

/** In g/L. Even a thickened sludge is thinner. */
export const THICKEST_SLUDGE = 100;
