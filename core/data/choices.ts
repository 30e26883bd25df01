import { z } from 'zod';
import { TIME_UNITS } from '../units/time';
import { ROLES } from './experiment';
import { COMPOUND_IDS } from '../units/notation';
import { SOLIDS } from '../units/unit';
import { QUANTITIES } from './quantities';

const index = z.int().min(0);
/** Cells of one sheet, counted from 0 and with both ends included. */
const blockSchema = z.strictObject({ sheet: z.string(), top: index, left: index, bottom: index, right: index });

/** What the user has said of a column. `nth` counts from 0 among columns with the same header. */
export const columnMarkSchema = z.strictObject({
  header: z.string(),
  nth: index.optional(),
  quantity: z.enum(QUANTITIES).optional(),
  unit: z.string().max(40).optional(),
  weighedAs: z.enum(COMPOUND_IDS).optional(),
});
export type ColumnMark = z.infer<typeof columnMarkSchema>;

/** What the user has said of a vessel: the cell in which a fact stands, or its value, or null for "not known". */
export const toldFactSchema = z.strictObject({
  fact: z.enum(['sludge', 'temperature', 'date', 'dose', 'name']),
  /** Of the readings. Without one it holds for every sheet, and without a vessel for every vessel. */
  sheet: z.string().optional(),
  vessel: z.string().optional(),
  cell: z.string().optional(),
  /** In g/L or °C, or as an ISO date. */
  value: z.union([z.number(), z.string(), z.null()]).optional(),
  solids: z.enum(SOLIDS).optional(),
  unit: z.string().max(40).optional(),
});
export type ToldFact = z.infer<typeof toldFactSchema>;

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
  /** The table of readings with its header, where the user has drawn it. */
  table: blockSchema.optional(),
  ignored: z.array(blockSchema).optional(),
  marks: z.array(columnMarkSchema).optional(),
  facts: z.array(toldFactSchema).optional(),
  /** The saved map that these choices began from, and where it did not fit. */
  map: z.strictObject({ name: z.string(), misfits: z.array(z.string()) }).optional(),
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
  /** Facts of the file that an earlier version copied into the settings. They do not count as typed. */
  takenFacts: z.array(z.enum(['temperature', 'sludge', 'date'])).optional(),
  /** Accepted from earlier programs, and without effect. */
  fromFormat1: z.literal(true).optional(),
  tests: z.array(z.string()).optional(),
  from: z.number().optional(),
  to: z.number().optional(),
  belowLimit: z.enum(['bound', 'half', 'zero', 'missing']).optional(),
  /** Single readings, or whole rows when no column is given. Both are counted from 1. */
  excluded: z.array(z.strictObject({ row: z.int().min(1), column: z.int().min(1).optional() })).optional(),
  /** Entries that stand in for cells of the file. `was` guards against the cell having moved since. */
  corrected: z
    .array(
      z.strictObject({
        sheet: z.string().optional(),
        row: z.int().min(1),
        column: z.int().min(1),
        value: z.union([z.number(), z.string().max(200)]),
        was: z.string().optional(),
      }),
    )
    .optional(),
});

export type ImportChoices = z.infer<typeof importChoicesSchema>;
