import { readingTables } from '../../report/nitrogen/readings';
import { keysOverTime } from '../../report/over-time';
import { measuredIn } from '../../study/nitrogen/measured';
import { nitrogenProcess } from '../../study/nitrogen/recognise';
import { nitrogenNeeds } from '../../study/nitrogen/species';
import { CLAIMS, type Analysis } from '../analysis';
import { analyseDenitrification } from './analyse-denitrification';
import { denitrificationFindings } from './findings';
import { denitrificationKeyResults } from './key-results';
import { denitrificationMethods, denitrificationSections, denitrificationSheets } from './report';
import { denitrificationResultSchema, type DenitrificationResult } from './result';
import { DENITRIFICATION_FIELDS, denitrificationSettingsSchema, type DenitrificationSettings } from './settings';
import { DENITRIFICATION_EXAMPLES, simulateDenitrification } from './simulate';
import { nitriteIn } from './uptake-series';

export const denitrification: Analysis<DenitrificationSettings, DenitrificationResult> = {
  id: 'denitrification',
  title: 'Nitrate uptake test',
  label: 'Denitrification: nitrate uptake',
  needs: nitrogenNeeds(['NO3', 'NOx']),
  joinsFiles: 'side by side',
  recognise: (experiments) =>
    nitrogenProcess(experiments) === 'denitrified'
      ? { claim: CLAIMS.clear, reason: 'it follows nitrate that does not rise' }
      : undefined,
  inspect: (experiments, { twoStep }) =>
    !twoStep && experiments.length === 1 && nitriteIn(measuredIn(experiments[0]))?.staysUp
      ? {
          notes: [
            'Nitrite builds up for as long as there is nitrate. If carbon was in excess, each step’s own rate can be fitted.',
          ],
          proposals: [{ label: 'Fit two steps as well', settings: { twoStep: true } }],
        }
      : {},
  idleSettings: ({ twoStep }) => [
    !twoStep && { names: ['models', 'assume', 'knots'], why: 'no rate laws were fitted to the two steps' },
  ],
  settingsSchema: denitrificationSettingsSchema,
  settingGroups: DENITRIFICATION_FIELDS,
  resultSchema: denitrificationResultSchema,
  run: analyseDenitrification,
  keyResults: denitrificationKeyResults,
  findings: denitrificationFindings,
  sections: denitrificationSections,
  methods: denitrificationMethods,
  data: readingTables,
  overTime: keysOverTime('Nitrate uptake tests by date', denitrificationKeyResults, {
    specificActivity: 'Specific activity',
    specificRate1: 'Specific rate 1',
    specificRate2: 'Specific rate 2',
    rate1: 'Rate 1',
    readilyBiodegradableCod: 'Readily biodegradable COD',
  }),
  sheets: denitrificationSheets,
  simulations: { denitrification: simulateDenitrification },
  examples: DENITRIFICATION_EXAMPLES,
};
