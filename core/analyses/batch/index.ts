import { BESIDE } from '../../data/needs';
import { InputError } from '../../input/input-error';
import { activityKeys } from '../../report/activity';
import { plainText } from '../../report/plain-text';
import { withRecipeReport } from '../recipe-report';
import { simulateRates } from '../simulated-rates';
import { analyseKinetics } from './analyse-batch';
import { analyseCurves } from './curves/analyse-curves';
import { curveKindOf } from './curves/kind';
import { CURVE_EXAMPLES, simulateBod, simulateGas } from './curves/examples';
import { BATCH_EXAMPLES } from './examples';
import { lawBreach } from './findings/law-breach';
import { batchGrowth, batchLaws } from './for-the-plant';
import { inspectBatch } from './inspect';
import { kineticsKeyResults } from './key-results';
import { recogniseBatch } from './recognise';
import { kineticsFindings } from './report/findings';
import { kineticsOverTime } from './report/over-time';
import { kineticsData, kineticsMethods, kineticsSections } from './report/sections';
import { kineticsSheets } from './report/sheets';
import { simulatorSection } from './report/simulator';
import { idleInBatch } from './idle-settings';
import { kineticsResultSchema, type KineticsResult } from './result';
import { BATCH_FIELDS, kineticsSettingsSchema, type KineticsSettings } from './settings';
import { simulateBatchTest } from './simulate';
import { slopeFindings, slopeSections, slopeSheets } from './slopes-only';

export type { KineticsResult, KineticsSettings };

const hasLaws = ({ fits }: KineticsResult): boolean => fits.length > 0;

function withOneLaw(result: KineticsResult): KineticsResult {
  if (result.readOut) throw new InputError('A BOD or gas curve has no rate law to export.');
  if (!hasLaws(result)) throw new InputError('There is no rate law to export, as the test has too few samples.');
  const breach = lawBreach(result);
  if (breach) throw new InputError(`There is no rate law to export. ${breach.advice}`);
  return result;
}

export const batch = withRecipeReport<KineticsSettings, KineticsResult>({
  id: 'fit',
  title: 'Batch test kinetics',
  label: 'Kinetics of a batch test, rate table, BOD or gas curve',
  needs: {
    takes: [
      { time: 'time', P: 'curve', X: 'solids', ...BESIDE },
      { rate: 'tabledRate', S: 'substrate', P: 'product', X: 'solids' },
      { time: 'time', S: 'substrate', P: 'product', X: 'solids', ...BESIDE },
    ],
    required: [
      ['time', 'rate'],
      ['S', 'P'],
    ],
    fitsBounds: true,
  },
  joinsFiles: 'as one fit',
  recognise: recogniseBatch,
  inspect: inspectBatch,
  idleSettings: idleInBatch,
  settingsSchema: kineticsSettingsSchema,
  settingGroups: BATCH_FIELDS,
  resultSchema: kineticsResultSchema,
  run(request, report) {
    const kind = curveKindOf(request.experiments);
    return kind ? analyseCurves(kind, request) : analyseKinetics(request, report);
  },
  keyResults: (result) => (hasLaws(result) ? kineticsKeyResults(result) : activityKeys(result)),
  findings: (result) => (hasLaws(result) ? kineticsFindings : slopeFindings)(result),
  sections: (result) => (hasLaws(result) ? kineticsSections : slopeSections)(result),
  methods: (result) => (hasLaws(result) ? kineticsMethods(result) : []),
  data: kineticsData,
  overTime: (tests) => kineticsOverTime(tests.filter(({ result }) => hasLaws(result))),
  growth: (result) => (hasLaws(result) ? batchGrowth(result) : []),
  laws: (result) => (hasLaws(result) ? batchLaws(result) : []),
  sheets: (result) => (hasLaws(result) ? kineticsSheets : slopeSheets)(result),
  exports: {
    simulator: {
      label: 'Rate law for a simulator',
      ending: ' rate law.txt',
      write: (result) => plainText([simulatorSection(withOneLaw(result))]),
    },
    lookup: {
      label: 'Lookup table (CSV)',
      ending: ' lookup table.csv',
      write: (result) => kineticsSheets(withOneLaw(result)).lookup ?? [],
    },
  },
  simulations: {
    growth: simulateBatchTest,
    'constant-biomass': simulateBatchTest,
    'rate-table': simulateRates,
    bod: simulateBod,
    gas: simulateGas,
  },
  examples: [...BATCH_EXAMPLES, ...CURVE_EXAMPLES],
});
