import { VALVE_NEEDS } from '../../study/oxygen-log/valve';
import { withRecipeReport } from '../recipe-report';
import { analyseOxygen } from './analyse-oxygen';
import { OXYGEN_EXAMPLES } from './examples';
import { inspectOxygen } from './inspect';
import { oxygenKeyResults } from './key-results';
import { recogniseOxygen } from './recognise';
import { oxygenFindings } from './report/findings';
import { oxygenData, oxygenMethods } from './report/methods';
import { oxygenSections } from './report/sections';
import { oxygenSheets } from './report/sheets';
import { oxygenResultSchema, type OxygenResult } from './result';
import { OXYGEN_FIELDS, oxygenSettingsSchema, type OxygenSettings } from './settings';
import {
  simulateAirOnOff,
  simulateClosedBottle,
  simulateInhibitor,
  simulateReaeration,
  simulateSewage,
} from './simulate';
import { vialColumns } from './vials';

export const oxygen = withRecipeReport<OxygenSettings, OxygenResult>({
  id: 'oxygen',
  title: 'Oxygen uptake test',
  label: 'Oxygen uptake or reaeration',
  needs: {
    roles: ['time', 'DO', 'valve', 'pH', 'temperature'],
    required: [['time'], ['DO']],
    words: VALVE_NEEDS.words,
    findColumns: (table) => ({ ...VALVE_NEEDS.findColumns?.(table), DO: vialColumns(table) }),
  },
  joinsFiles: 'side by side',
  recognise: recogniseOxygen,
  inspect: inspectOxygen,
  settingsSchema: oxygenSettingsSchema,
  introduction:
    'The spells without air are found in the log, and the slope of each is an uptake rate. A single decline that runs down to zero also gives the oxygen affinity. Everything here is optional.',
  settingGroups: OXYGEN_FIELDS,
  resultSchema: oxygenResultSchema,
  run: analyseOxygen,
  keyResults: oxygenKeyResults,
  findings: oxygenFindings,
  sections: oxygenSections,
  methods: oxygenMethods,
  data: oxygenData,
  sheets: oxygenSheets,
  simulations: {
    'air-on-off': simulateAirOnOff,
    'closed-bottle': simulateClosedBottle,
    'inhibitor-midway': simulateInhibitor,
    sewage: simulateSewage,
    reaeration: simulateReaeration,
  },
  examples: OXYGEN_EXAMPLES,
});
