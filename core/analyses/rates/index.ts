import { CLAIMS, type Analysis } from '../analysis';
import { COMMON_FIELDS } from '../setting-fields';
import { analyseRates } from './analyse-rates';
import { whyPlantRecord } from './plant-record';
import { ratesData, ratesFindings, ratesMethods, ratesSections, ratesSheets } from './report';
import { ratesResultSchema, ratesSettingsSchema, type RatesResult, type RatesSettings } from './result';
import { solidsSettle } from './settling';

/** What is left for a file that shows no evidence of any known test. */
export const rates: Analysis<RatesSettings, RatesResult> = {
  id: 'rates',
  title: 'Readings against time',
  label: 'No known test: slopes only',
  needs: {
    takes: [{ time: 'time', S: 'series' }],
    required: [['time'], ['S']],
    labels: { S: 'Readings' },
    takesAnyQuantity: true,
  },
  recognise(series) {
    const record = whyPlantRecord(series);
    if (!record && series.some(solidsSettle))
      return { claim: CLAIMS.certain, reason: 'its solids vanish within hours, as when they settle' };
    return record
      ? { claim: CLAIMS.certain, reason: `it is a plant’s record: ${record}` }
      : { claim: CLAIMS.guess, reason: 'nothing in it shows a test that Rateshape knows' };
  },
  settingsSchema: ratesSettingsSchema,
  introduction: 'Gives the plot and the slope of each series, and claims nothing about the sludge.',
  settingGroups: [{ title: 'Slips', expert: true, fields: [COMMON_FIELDS.keep] }],
  resultSchema: ratesResultSchema,
  run: analyseRates,
  keyResults: () => ({}),
  findings: ratesFindings,
  sections: ratesSections,
  methods: ratesMethods,
  data: ratesData,
  sheets: ratesSheets,
};
