/** What the command line and the Electron shell may use. The window's own API is in ./api. */
export type { Analysis, LinkedTest } from '../core/analyses/analysis';
export { DEFAULT_YIELD } from '../core/kinetics/typical-values';

export { FILE_ANALYSES, analysisById } from '../core/analyses/list';
export { recognise, sheetRuns } from '../core/analyses/recognise';

export { fieldsOf, flagName, settingsFromFlags, type GivenFlags } from '../core/analyses/setting-fields';
export { SIMULATED_KINDS, simulatedCsv } from '../core/analyses/simulated-csv';
export type { SimulationRequest } from '../core/analyses/simulation';
export { importChoicesSchema, type ImportChoices } from '../core/data/choices';
export { ROLES } from '../core/data/experiment';
export { readSheets } from '../core/data/formats/read-sheets';
export { placeAt, type Sheet } from '../core/data/formats/sheet';
export { entryFrom } from '../core/data/teaching';
export { importSheets } from '../core/data/import-file';
export { attempt, InputError, messageOf } from '../core/input/input-error';
export { parsePairs, parseTypedNumber } from '../core/input/parse-typed-text';
export { validated } from '../core/input/validated';
export { compareTests } from '../core/plant/comparison';
export { comparisonJson, comparisonSection, pickedEntries } from '../core/plant/comparison-report';
export { datedResults, withDatesSettled } from '../core/plant/dated-results';
export { alarmOf, type Asked } from '../core/plant/health';
export { projectReport, withTrend } from '../core/plant/project-report';
export { linkedIds } from '../core/project/linked-tests';
export { buildReport } from '../core/project/outcome-report';
export { comparisonChoicesSchema, designChoicesSchema } from '../core/project/questions';
export { PROJECT_EXTENSION, detailsSchema } from '../core/project/schema';
export type { Details, Input, Outcome, Project, Setup, Test } from '../core/project/schema';
export { setupFromFlags, unusedFlagNotes } from '../core/project/setup-from-flags';
export { isStale, linkedTestsOf } from '../core/project/staleness';
export { VERSION, versionNotice } from '../core/project/version';
export { plainText } from '../core/report/plain-text';
export { TIME_UNITS } from '../core/units/time';
export {
  exportBytes,
  exportName,
  figureBytes,
  figuresOf,
  projectBytes,
  reportsPdf,
  resultJson,
} from './export/export-file';
export { logoUri } from './export/logo';
export { csvBytes } from './export/spreadsheets';
export { makeFolder, readDataFile, writeWhole } from './files';
export { WorkerPool } from './jobs/pool';
export type { Job } from './jobs/run-job';
export { defaultProjectFolder, defaultStateFolder, packagePath } from './paths';
export { withinTimeLimit } from './read-guard';
export { Session } from './session/session';
export { inputOf, sourceOf } from './session/test-edits';
export type { Dialogs } from './session/workspace';
export { loadProject, projectFromBytes, readExisting, saveProject } from './store/project-store';
export { isProjectPath } from './store/recents';
export { serveLoopback } from './transport/loopback';
export { staticFile } from './transport/static-files';

export { withoutFlags } from '../core/input/input-error';
export { changedReading, predatesMaps } from '../core/project/changed-reading';
export { followMap } from '../core/project/follow-map';
export { parseSavedMap, savedMapOf } from '../core/project/saved-map';
export { detailsInUse } from '../core/project/stated-facts';
export { noticesOf } from '../core/report/slopes';
export { runHere } from './jobs/tasks';
export { checkWritable, fileError } from './files';
export { addToProject, saveInstead } from './store/new-tests';
