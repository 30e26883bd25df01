import { quoted } from '../../text/words';
import type { ImportChoices } from '../choices';
import { clocksOfReadings } from '../columns/clock-columns';
import { columnNotes } from '../columns/unused-columns';
import { ROLES, SIDE_ROLES, type Role } from '../experiment';
import { splitTests, type Split } from '../layout/split-tests';
import type { Column } from '../layout/table';
import { rolesOf, type Needs, type Way } from '../needs';
import { timedSplit, type TableSurvey } from './survey';

/** Which columns play which role. Several in one role are vessels side by side. */
export interface Roles {
  columns: Record<Role, Column[]>;
  split: Split;
  notes: string[];
}

const isBeside = (role: Role): boolean => SIDE_ROLES.some((own) => own === role);

export function missingRoles(
  columns: Roles['columns'],
  { required, axis = 'S', conditionOfVessel }: Needs,
): readonly Role[] | undefined {
  const isOfVessel = (role: Role): boolean =>
    role === 'condition' && conditionOfVessel !== undefined && columns.time.length > 0;
  const missing = required.find((options) => options.every((role) => columns[role].length === 0 && !isOfVessel(role)));
  return missing ?? (columns.time.length === 0 && columns[axis].length === 0 ? [axis] : undefined);
}

function columnsIn(way: Way, { columns: parts, chosen }: TableSurvey): Roles['columns'] {
  const taken = Object.values(chosen).flat();
  const columns = Object.fromEntries(ROLES.map((role) => [role, chosen[role] ?? []])) as Roles['columns'];
  const isTimed = way.time !== undefined && (chosen.time ?? parts[way.time]).length > 0;
  for (const role of ['condition' as const, ...ROLES]) {
    const part = way[role];
    if (!part || chosen[role] || columns[role].length > 0 || (isBeside(role) && !isTimed)) continue;
    columns[role] = parts[part].filter((own) => !taken.includes(own));
    taken.push(...columns[role]);
  }
  return chosen.time ? columns : { ...columns, time: clocksOfReadings(columns) };
}

/** An analysis's roles, filled from the parts that the survey found. */
export function rolesIn(surveyed: TableSurvey, choices: ImportChoices, needs: Needs): Roles {
  const { table, chosen, worked } = surveyed;
  const ways = needs.takes.map((way) => ({ way, columns: columnsIn(way, surveyed) }));
  const suitsChosen = ({ way }: { way: Way }): boolean =>
    rolesOf(needs).every((role) => way[role] || !chosen[role]?.length);
  const complete = ways.filter(({ columns }) => !missingRoles(columns, needs));
  // Readings that were chosen by hand are no table of rates, unless there are rates beside them.
  const isFilled = (own: (typeof ways)[number]): boolean => !own.way.rate || own.columns.rate.length > 0;
  const { way, columns } =
    complete.filter(isFilled).find(suitsChosen) ??
    complete.find(suitsChosen) ??
    complete.at(0) ??
    ways.findLast(suitsChosen) ??
    ways[ways.length - 1];

  const taken = ROLES.flatMap((role) => (role === 'X' || isBeside(role) ? [] : columns[role]));
  const split =
    columns.time.length > 0
      ? timedSplit(table, choices, columns.time[0], taken, columns.condition.at(0))
      : splitTests(table, choices, {
          axis: columns[needs.axis ?? 'S'].at(0),
          isTimed: false,
          given: undefined,
          candidates: table.columns.filter((own) => !taken.includes(own) && own.told?.quantity !== 'ignored'),
          poolsLoneReplicates: needs.axis === 'condition',
        });
  for (const role of SIDE_ROLES)
    columns[role] = columns[role].filter((own) => chosen[role] ?? !split.columns.includes(own));

  const unread = table.columns.filter(
    ({ meaning, content, hidden }) =>
      !hidden &&
      (content === 'empty' || content === 'words') &&
      rolesOf(needs).some((role) => role === meaning?.kind && way[role] && !chosen[role] && columns[role].length === 0),
  );
  const [spareRate] = way.time && rolesOf(needs).includes('rate') && !way.rate ? surveyed.columns.rate : [];
  const notes = [
    ...ROLES.flatMap(
      (role) => (way[role] && !chosen[role] && columns[role].length > 0 && surveyed.notes[way[role]]) || [],
    ),
    ...(spareRate ? [`The table was read as a batch test, so ${quoted(spareRate.header)} is not used.`] : []),
    ...unread
      .filter((own) => !split.columns.includes(own))
      .map(({ header }) => `Column ${quoted(header)} holds no numbers and is not used.`),
    ...worked
      .filter((own) => !taken.includes(own))
      .map(
        ({ header }) =>
          `Column ${quoted(header)} is worked out from the columns before it, which are used in its place.`,
      ),
    ...split.notes,
  ];
  return {
    columns,
    split,
    notes: [...notes, ...columnNotes(table, columns, split.columns, notes, needs.takesAnyQuantity)],
  };
}
