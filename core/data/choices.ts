import { z } from 'zod';
import { TIME_UNITS } from '../units/time';
import { ROLES } from './experiment';

/** What the user has said about a file. Anything left out is detected. */
export const importChoicesSchema = z.strictObject({
  sheet: z.string().optional(),
  /** The sheet is one of a workbook's runs and gives it its name. It is analysed with the others, or by itself. */
  sheetRun: z.enum(['joint', 'alone']).optional(),
  /** Counted from 1; 0 says that there is no header. */
  headerRow: z.int().min(0).optional(),
  separator: z.enum([',', ';', '\t', '|', ' ']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
  clock: z.enum(['hh:mm', 'mm:ss']).optional(),
  /** Columns by name or as "#3". Several make tests side by side; none switches the role off. */
  columns: z.partialRecord(z.enum(ROLES), z.array(z.string())).optional(),
  /** Units that replace those in the file. They relabel; they do not convert. */
  units: z.partialRecord(z.enum(ROLES), z.string().max(40)).optional(),
  /** The unit of a bare time column, or the unit in which timestamps are counted. */
  timeUnit: z.enum(TIME_UNITS).optional(),
  /** The column that tells tests apart; null for a single test. */
  splitBy: z.string().nullable().optional(),
  /** Further columns that tell tests apart, together with `splitBy`. */
  alsoSplitBy: z.array(z.string()).optional(),
  /** Whether a test's readings run down the columns, or along a row. */
  layout: z.enum(['columns', 'rows']).optional(),
  includeHidden: z.array(z.enum(['rows', 'columns'])).optional(),
  /** The mg/L of oxygen that 100 % saturation stands for; null to leave readings in per cent. */
  saturation: z.number().positive().max(100).nullable().optional(),
  /** In °C. It gives the saturation where that is not stated. */
  waterTemperature: z.number().optional(),
  /** What ammonium, nitrite and nitrate columns count where their headers do not say. */
  nitrogenAs: z.enum(['N', 'ion']).optional(),
  /** Whether the assays beside a dilution factor are still to be multiplied by it. */
  assays: z.enum(['diluted', 'corrected']).optional(),
  /** Facts in the file that have been made settings, and need no further mention. */
  takenFacts: z.array(z.enum(['temperature', 'sludge', 'date'])).optional(),
  /** The other choices were made in format 1, which read the first usable sheet, split by one column and converted nothing. */
  fromFormat1: z.literal(true).optional(),
  tests: z.array(z.string()).optional(),
  from: z.number().optional(),
  to: z.number().optional(),
  belowLimit: z.enum(['bound', 'half', 'zero', 'missing']).optional(),
  /** Single readings, or whole rows when no column is given. Both are counted from 1. */
  excluded: z.array(z.strictObject({ row: z.int().min(1), column: z.int().min(1).optional() })).optional(),
  /** Numbers that stand in for cells of the file. `was` guards against the cell having moved since. */
  corrected: z
    .array(
      z.strictObject({
        sheet: z.string().optional(),
        row: z.int().min(1),
        column: z.int().min(1),
        value: z.number(),
        was: z.string().optional(),
      }),
    )
    .optional(),
});

export type ImportChoices = z.infer<typeof importChoicesSchema>;
