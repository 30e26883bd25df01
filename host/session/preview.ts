import { analysisById } from '../../core/analyses/list';
import { recognise } from '../../core/analyses/recognise';
import { buildTests } from '../../core/data/build-experiments';
import { ROLES } from '../../core/data/experiment';
import { chooseTable } from '../../core/data/import-file';
import { readSheets } from '../../core/data/read-sheets';
import { selectReadings } from '../../core/data/select-readings';
import type { Sheet } from '../../core/data/sheet';
import type { Column } from '../../core/data/table';
import { attempt, InputError, succeeded, withoutFlags } from '../../core/input/input-error';
import type { Input, Setup } from '../../core/project/schema';
import { previewFigures } from '../../core/report/preview-figures';
import type { ImportPreview } from '../api/views';
import { withinTimeLimit } from '../read-guard';

const SHOWN_ROWS = 200;
const SHOWN_COLUMNS = 40;

/** Keeps the cells of the file last looked at, since every correction in the wizard reads it again. */
export class SheetCache {
  private last?: { key: string; sheets: Sheet[] };

  async read({ name, sha256, choices }: Input, bytes: () => Uint8Array): Promise<Sheet[]> {
    const key = `${sha256} ${choices.separator}`;
    if (this.last?.key !== key)
      this.last = { key, sheets: await readSheets(bytes(), name, choices.separator, withinTimeLimit) };
    return this.last.sheets;
  }
}

/** Goes as far through the import as it can, so that the user can see and mend what stopped it. */
export function previewOf(sheets: readonly Sheet[], input: Input, setup: Setup): ImportPreview {
  const preview: ImportPreview = {
    problem: null,
    notes: [],
    sheets: sheets.map(({ name }) => name),
    sheet: input.choices.sheet ?? sheets[0]?.name ?? '',
    headerRow: null,
    columns: [],
    rows: [],
    rowCount: 0,
    roles: {},
    units: {},
    splitBy: null,
    tests: [],
    timeUnit: null,
    needsTimeUnit: false,
    stamped: false,
    recognised: recognise(sheets, input),
    proposals: [],
    detected: {},
    reactor: null,
    defaultModels: [],
    cuts: [],
    figures: [],
  };
  const outcome = attempt(() => fill(preview, sheets, input, setup));
  return {
    ...preview,
    notes: preview.notes.map(withoutFlags),
    problem: succeeded(outcome) ? null : withoutFlags(outcome.message),
  };
}

function fill(preview: ImportPreview, sheets: readonly Sheet[], { name, choices }: Input, setup: Setup): void {
  const analysis = analysisById(setup.workflow);
  const { needs } = analysis;
  if (!needs) throw new InputError('This analysis reads no file.');
  const { table, roles } = chooseTable(sheets, name, choices, needs);
  const reference = ({ index }: Column): string => `#${index + 1}`;
  const shown = table.columns.slice(0, SHOWN_COLUMNS);
  preview.sheet = table.sheet.name;
  preview.headerRow = table.headerRow;
  preview.columns = table.columns.map((column) => ({ reference: reference(column), header: column.header }));
  preview.rows = table.rows.slice(0, SHOWN_ROWS).map((row, i) => ({
    number: table.rowNumbers[i],
    cells: shown.map(({ index }) => String(row[index] ?? '').slice(0, 60)),
  }));
  preview.rowCount = table.rows.length;
  preview.roles = Object.fromEntries(ROLES.map((role) => [role, roles.columns[role].map(reference)]));
  preview.splitBy = roles.split ? reference(roles.split) : null;
  preview.notes = [...table.notes, ...roles.notes];

  const { tests, notes, stamped } = buildTests(table, roles, choices, needs, name);
  const [{ time, timeUnit, units }] = tests;
  Object.assign(preview, {
    tests: tests.map((test) => test.name),
    units,
    timeUnit,
    stamped,
    needsTimeUnit: time !== null && timeUnit === null,
  });
  preview.notes = [...new Set([...preview.notes, ...notes])];
  preview.figures = previewFigures(tests, choices);

  const { experiments } = selectReadings(tests, choices, table.place);
  const {
    marks,
    notes: seen = [],
    detected = {},
    proposals = [],
  } = analysis.inspect?.(experiments, setup.settings) ?? {};
  Object.assign(preview, detected, { detected, proposals });
  preview.notes.push(...seen);
  if (marks) preview.figures = previewFigures(tests, choices, marks);
}
