import type { Inspection } from '../../core/analyses/analysis';
import type { Recognised } from '../../core/analyses/recognise';
import type { Role } from '../../core/data/experiment';
import type { Offer } from '../../core/data/question';
import type { PreviewFigure } from '../../core/report/preview-figures';
import type { TimeUnit } from '../../core/units/time';
import type { MapView } from './sheet-view';

/** A change that the user can accept with one click. */
export type Proposal = NonNullable<Inspection['proposals']>[number];

export interface ImportPreview {
  /** Why the file cannot be analysed as it stands. Whatever could be read is still given. */
  problem: string | null;
  /** Ways out of the problem, where it is a question. */
  answers: Offer[];
  notes: string[];
  sheets: string[];
  /** The sheets that could each be read as a run, if there are several and none has been chosen. */
  runSheets: string[];
  hiddenSheets: string[];
  sheet: string;
  headerRow: number | null;
  columns: { reference: string; header: string }[];
  /** The heading of each cell of `rows`, and the entry of `columns` that it belongs to. */
  headings: { reference: string; header: string; hidden: boolean }[];
  rows: { number: number; cells: string[]; hidden: boolean }[];
  /** All the rows that are left out for being hidden, shown or not. */
  hiddenRows: number[];
  /** What the sheet hides, whether or not it has been brought back. */
  hides: ('rows' | 'columns')[];
  rowCount: number;
  roles: Partial<Record<Role, string[]>>;
  units: Partial<Record<Role, string>>;
  splitBy: string | null;
  alsoSplitBy: string[];
  /** Oxygen is given in per cent, so it needs a temperature or a saturation. */
  inPerCent: boolean;
  /** A nitrogen species is used whose header does not say whether it counts the ion. */
  basisUnstated: boolean;
  tests: string[];
  timeUnit: TimeUnit | null;
  needsTimeUnit: boolean;
  /** The roles whose concentrations have no unit. */
  withoutUnit: Role[];
  /** In g/L, the sludge that was typed or that the file gives, if no sludge is that thick. */
  impossibleSludge: number | null;
  /** True for dates and clock times, whose unit is only a choice of display. */
  stamped: boolean;
  /** Which analysis the file looks like, whichever the user has chosen. */
  recognised: Recognised;
  proposals: Proposal[];
  /** What the analysis found in the readings. The next three repeat entries of it. */
  detected: Record<string, unknown>;
  reactor: string | null;
  defaultModels: string[];
  cuts: number[];
  figures: PreviewFigure[];
  /** Null if no table was found. */
  map: MapView | null;
}
