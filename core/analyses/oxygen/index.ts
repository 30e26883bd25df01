import { withRecipeReport } from '../recipe-report';
import { analyseOxygen } from './analyse-oxygen';
import { OXYGEN_EXAMPLES } from './examples';
import { idleInOxygen } from './idle-settings';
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

export const oxygen = withRecipeReport<OxygenSettings, OxygenResult>({
  id: 'oxygen',
  title: 'Oxygen uptake test',
  label: 'Oxygen uptake or reaeration',
  needs: {
    takes: [{ time: 'time', DO: 'vials', valve: 'valve', pH: 'pH', temperature: 'temperature' }],
    required: [['time'], ['DO']],
  },
  joinsFiles: 'side by side',
  recognise: recogniseOxygen,
  inspect: inspectOxygen,
  idleSettings: idleInOxygen,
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
