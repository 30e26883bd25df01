import { analysisById } from '../../core/analyses/list';
import { recognise } from '../../core/analyses/recognise';
import type { Experiment, Variable } from '../../core/data/experiment';
import type { Sheet } from '../../core/data/formats/sheet';
import { misfitDoubts } from '../../core/data/import-file';
import { chooseTable, mapOf } from '../../core/data/map/sheet-map';
import { surveyOf } from '../../core/data/map/survey';
import { Question } from '../../core/data/question';
import { readMap } from '../../core/data/read-map';
import { selectReadings } from '../../core/data/select-readings';
import { attempt, InputError, succeeded, withoutFlags } from '../../core/input/input-error';
import { largest } from '../../core/numerics/vectors';
import type { Input, Setup } from '../../core/project/schema';
import { doubtsInUse, typedSettings } from '../../core/project/stated-facts';
import { vesselRows } from '../../core/project/vessel-table';
import { previewFigures } from '../../core/report/preview-figures';
import { runsOf } from '../../core/study/runs';
import { NITROGEN_FORMS } from '../../core/units/species';
import { THICKEST_SLUDGE } from '../api/presentation';
import type { ImportPreview } from '../api/views';
import { tableMapView, withVesselNames } from './map-view';
import { tableView } from './preview-table';

const CONCENTRATIONS: Variable[] = ['S', 'DO', ...NITROGEN_FORMS];
const MOST_HEADERS = 4;

/** Goes as far through the import as it can, so that the user can see and mend what stopped it. */
export function previewOf(
  sheets: readonly Sheet[],
  input: Input,
  setup: Setup,
  alongside: readonly Experiment[] = [],
): ImportPreview {
  const preview: ImportPreview = {
    problem: null,
    answers: [],
    notes: [],
    sheets: sheets.map(({ name }) => name),
    runSheets: [],
    hiddenSheets: sheets.filter(({ hidden }) => hidden).map(({ name }) => name),
    sheet: input.choices.sheet ?? (sheets.find(({ hidden }) => !hidden) ?? sheets[0])?.name ?? '',
    headerRow: null,
    columns: [],
    headings: [],
    rows: [],
    hiddenRows: [],
    hides: sheets.length === 1 && sheets[0].hiddenRows?.size ? ['rows'] : [],
    rowCount: 0,
    roles: {},
    units: {},
    splitBy: null,
    alsoSplitBy: [],
    inPerCent: false,
    basisUnstated: false,
    tests: [],
    timeUnit: null,
    needsTimeUnit: false,
    withoutUnit: [],
    impossibleSludge: null,
    stamped: false,
    recognised: recognise(sheets, input),
    proposals: [],
    detected: {},
    reactor: null,
    defaultModels: [],
    cuts: [],
    figures: [],
    map: null,
  };
  const outcome = attempt(() => fill(preview, sheets, input, setup, alongside));
  return {
    ...preview,
    notes: preview.notes.map(withoutFlags),
    answers: outcome instanceof Question ? [...outcome.answers] : [],
    problem: succeeded(outcome) ? null : withoutFlags(outcome.message),
  };
}

function fill(
  preview: ImportPreview,
  sheets: readonly Sheet[],
  input: Input,
  setup: Setup,
  alongside: readonly Experiment[],
): void {
  const { name, choices } = input;
  const analysis = analysisById(setup.workflow);
  const { needs } = analysis;
  if (!needs) throw new InputError('This analysis reads no file.');
  const survey = surveyOf(sheets, name, choices);
  const chosen = chooseTable(survey, needs);
  const { table } = chosen;
  Object.assign(preview, tableView(chosen, choices));
  preview.notes = chosen.notes;
  preview.runSheets = chosen.runSheets;
  preview.proposals = (table.otherHeaderRows ?? [])
    .slice(0, MOST_HEADERS)
    .map((headerRow) => ({ label: `Read the table headed by row ${headerRow} instead`, choices: { headerRow } }));
  const view = (preview.map = { ...tableMapView(chosen, needs, choices), doubts: misfitDoubts(choices) });

  const map = mapOf(survey, needs, chosen);
  const { tests, notes, stamped, doubts, unanswered } = readMap(map, choices, needs, name);
  const typed = typedSettings(setup.settings, [input], [{ experiments: tests, sizes: [] }]);
  view.columns = withVesselNames(view.columns, map);
  view.doubts.push(...doubtsInUse(analysis, typed, [...map.doubts, ...doubts], tests));
  view.vessels = vesselRows(tests, typed).map((row, k) => {
    const { vessel: key = '', name: testName, alias } = tests[k];
    const isUsed = choices.tests?.some((own) => own === testName || own === alias) ?? true;
    return { ...row, key, testName, isUsed, name: map.vessels.find((own) => own.name === key)?.givenName ?? key };
  });
  if (unanswered.length > 0) throw unanswered[0];
  const [{ time, timeUnit }] = tests;
  Object.assign(preview, {
    tests: tests.map((test) => test.name),
    units: Object.assign({}, ...tests.toReversed().map(({ units }) => units)),
    timeUnit,
    stamped,
    needsTimeUnit: time !== null && timeUnit === null,
  });
  preview.notes = [...new Set([...preview.notes, ...notes])];
  preview.figures = previewFigures(tests, choices, [], needs.takesAnyQuantity ? needs.labels?.S : undefined);

  const { experiments } = selectReadings(tests, choices, table.place);
  const lacksUnit = (role: Variable): boolean => experiments.some(({ values, units }) => values[role] && !units[role]);
  preview.withoutUnit = needs.takesAnyQuantity || !time ? [] : CONCENTRATIONS.filter(lacksUnit);
  const sludges = attempt(() => runsOf(experiments, { sludge: setup.settings.sludge as number | undefined }, []));
  const thickest = succeeded(sludges) ? largest(sludges.map(({ sludge }) => sludge ?? 0)) : 0;
  preview.impossibleSludge = thickest > THICKEST_SLUDGE ? thickest : null;
  const {
    marks,
    notes: seen = [],
    detected = {},
    proposals = [],
  } = analysis.inspect?.([...experiments, ...alongside], setup.settings) ?? {};
  Object.assign(preview, detected, { detected, proposals: [...proposals, ...preview.proposals] });
  preview.notes.push(...seen);
  if (marks) preview.figures = previewFigures(tests, choices, marks);
}
