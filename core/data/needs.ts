import { ROLE_LABELS, type Role, type Variable } from './experiment';
import type { Column, Table } from './layout/table';

/** Which series an analysis takes from a file. The importer knows nothing else about the analysis. */
export interface Needs {
  roles: readonly Role[];
  /** Each inner list must be met by at least one of its roles. */
  required: readonly (readonly Role[])[];
  /** What the engineer who ran this test calls a role, where that is not its usual name. */
  labels?: Partial<Record<Role, string>>;
  /** What the rows of a table without time stand against; the substrate unless stated. */
  axis?: Variable;
  /** Rows that differ in this role's column are different tests. */
  splitsBy?: Variable;
  /** A lone falling column may be the substrate whatever its name, and then outranks a column of rates. */
  followsSubstrate?: boolean;
  /** Rates stand against time, so a table that has both keeps both. */
  ratesFollowTime?: boolean;
  /** Readings such as "<1.0" are fitted as bounds, and not as half the limit. */
  fitsBounds?: boolean;
  /** Its readings may be pressures, temperatures or anything else. */
  takesAnyQuantity?: boolean;
  /** Where each sheet is one run, this fact of the sheet stands in for a column of conditions. */
  conditionOfSheet?: 'temperature';
  /** Columns that only this analysis can recognise. Roles that it leaves out are detected as usual. */
  findColumns?(table: Table): Partial<Record<Role, Column[]>>;
  /** Words that stand for a number in a role's column, such as "off" or "control". */
  words?: Partial<Record<Variable, (text: string) => number | undefined>>;
}

export function roleLabels(needs?: Needs): Record<Role, string> {
  return { ...ROLE_LABELS, ...needs?.labels };
}
