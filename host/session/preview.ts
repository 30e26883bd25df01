import { buildTests } from '../../core/data/build-experiments';
import type { Workflow } from '../../core/data/choices';
import { ROLES, type Role } from '../../core/data/experiment';
import { chooseTable } from '../../core/data/import-file';
import { readSheets } from '../../core/data/read-sheets';
import { selectReadings } from '../../core/data/select-readings';
import type { Sheet } from '../../core/data/sheet';
import type { Column } from '../../core/data/table';
import { defaultModels } from '../../core/analyses/batch/study/prepare-study';
import { reactorOf } from '../../core/analyses/batch/study/study';
import { attempt, succeeded, withoutFlags } from '../../core/input/input-error';
import type { Input, Setup } from '../../core/project/schema';
import { previewFigures } from '../../core/report/preview-figures';
import { detectedCuts } from '../../core/analyses/respirogram/read-pulses';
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

/** A file with an uptake rate, or with oxygen and no substrate, is a respirogram; any other is for fitting. */
export function likelyWorkflow(sheets: readonly Sheet[], name: string): Workflow {
  const has = (workflow: Workflow, role: Role): boolean => {
    const chosen = attempt(() => chooseTable(sheets, name, {}, workflow));
    return succeeded(chosen) && chosen.roles.columns[role].length > 0;
  };
  return has('respirogram', 'OUR') || (has('respirogram', 'DO') && !has('fit', 'S')) ? 'respirogram' : 'fit';
}

/** Goes as far through the import as it can, so that the user can see and mend what stopped it. */
export function previewOf(
  sheets: readonly Sheet[],
  input: Input,
  setup: Setup & { workflow: Workflow },
): ImportPreview {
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

function fill(
  preview: ImportPreview,
  sheets: readonly Sheet[],
  { name, choices }: Input,
  setup: Setup & { workflow: Workflow },
): void {
  const { table, roles } = chooseTable(sheets, name, choices, setup.workflow);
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

  const { tests, notes, stamped } = buildTests(table, roles, choices, setup.workflow, name);
  const [{ time, timeUnit, units }] = tests;
  Object.assign(preview, {
    tests: tests.map((test) => test.name),
    units,
    timeUnit,
    stamped,
    needsTimeUnit: time !== null && timeUnit === null,
  });
  preview.notes = [...new Set([...preview.notes, ...notes])];
  preview.figures = previewFigures(tests, choices, []);

  const { experiments } = selectReadings(tests, choices, table.place);
  if (setup.workflow === 'fit') {
    preview.reactor = reactorOf(experiments, setup.settings);
    preview.defaultModels = defaultModels(preview.reactor);
  } else if (setup.workflow === 'respirogram') {
    preview.cuts = setup.settings.cuts ?? detectedCuts(experiments[0], preview.notes).map((cut) => +cut.toPrecision(5));
    preview.figures = previewFigures(tests, choices, preview.cuts);
  }
}
