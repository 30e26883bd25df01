/** The pure parts of core that a window needs: for drawing figures, wording labels and reading typed values. */
export { ROLE_LABELS } from '../../core/data/experiment';
export { MAX_FILE_BYTES } from '../../core/data/limits';
export { messageOf } from '../../core/input/input-error';
export { parsePairs, parseRange, parseTypedNumber } from '../../core/input/parse-typed-text';
export { axisTicks, bandOutline, cellColours, INK } from '../../core/report/figure';
export type { Axis, Figure, Layer } from '../../core/report/figure';
export { figures, labelled } from '../../core/report/format';
export { GLOSSARY, TERM_NAMES, type Term } from '../../core/report/glossary';
