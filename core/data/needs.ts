import { ROLE_LABELS, ROLES, type Role, type Variable } from './experiment';
import type { Part } from './map/parts';

/** Which parts of a sheet's map an analysis takes. The importer knows nothing else about the analysis. */
export interface Needs {
  /** The part that fills each role. Of several ways, the first that the sheet has the columns for is taken. */
  takes: readonly Way[];
  /** Each inner list must be met by at least one of its roles. */
  required: readonly (readonly Role[])[];
  /** What the engineer who ran this test calls a role, where that is not its usual name. */
  labels?: Partial<Record<Role, string>>;
  /** What the rows of a table without time stand against; the substrate unless stated. */
  axis?: Variable;
  /** Readings such as "<1.0" are fitted as bounds, and not as half the limit. */
  fitsBounds?: boolean;
  /** Its readings may be pressures, temperatures or anything else. */
  takesAnyQuantity?: boolean;
  /** This fact of each vessel stands in for a column of conditions. */
  conditionOfVessel?: 'temperature' | 'dose';
}

export type Way = Partial<Record<Role, Part>>;

/** The columns that only check or correct a test. */
export const BESIDE: Way = {
  oxygen: 'oxygen',
  pH: 'pH',
  temperature: 'temperature',
  feed: 'feed',
  dilution: 'dilution',
};

export function rolesOf({ takes }: Needs): Role[] {
  return ROLES.filter((role) => takes.some((way) => way[role]));
}

export function roleLabels(needs?: Needs): Record<Role, string> {
  return { ...ROLE_LABELS, ...needs?.labels };
}
