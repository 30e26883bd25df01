import type { Inspection } from '../../core/analyses/analysis';
import type { Recognised } from '../../core/analyses/recognise';
import type { TimeUnit } from '../../core/data/units';
import type { PreviewFigure, Role } from './views';

export interface ImportPreview {
  /** Why the file cannot be analysed as it stands. Whatever could be read is still given. */
  problem: string | null;
  notes: string[];
  sheets: string[];
  sheet: string;
  headerRow: number | null;
  columns: { reference: string; header: string }[];
  rows: { number: number; cells: string[] }[];
  rowCount: number;
  roles: Partial<Record<Role, string[]>>;
  units: Partial<Record<Role, string>>;
  splitBy: string | null;
  tests: string[];
  timeUnit: TimeUnit | null;
  needsTimeUnit: boolean;
  /** True for dates and clock times, whose unit is only a choice of display. */
  stamped: boolean;
  /** Which analysis the file looks like, whichever the user has chosen. */
  recognised: Recognised;
  proposals: NonNullable<Inspection['proposals']>;
  /** What the analysis found in the readings. The next three repeat entries of it. */
  detected: Record<string, unknown>;
  reactor: string | null;
  defaultModels: string[];
  cuts: number[];
  figures: PreviewFigure[];
}
