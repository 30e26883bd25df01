import { modelById } from '../../kinetics/models';
import type { Analysis, FollowUp } from '../analysis';
import type { KineticsResult } from '../batch';
import { simulateRates } from '../simulated-rates';
import { analyseCone } from './analyse-cone';
import { coneJson, cvxpyConstraint, jumpConstraint } from './constraint-code';
import { coneData, coneFindings, coneKeyResults, coneMethods, coneSections, coneSheets } from './report';
import { coneResultSchema, type ConeResult } from './result';
import { sampledPoints } from './sample-points';
import { CONE_FIELDS, CONE_PURPOSE, coneSettingsSchema, type ConeSettings } from './settings';

const fromRateLaw: FollowUp<KineticsResult> = {
  from: 'fit',
  heading: 'For a plant optimisation',
  button: 'Fit a cone to them',
  choice: {
    label: 'Sample points from',
    options: ({ recommended, ranking }) =>
      [...new Set([recommended, ...ranking])].map((id) => [id, modelById(id).label]),
  },
  start: ({ name, result }, model = result.recommended) => ({
    name: `Cone for ${name}`,
    settings: {},
    file: { name: `Points simulated from the ${modelById(model).label} fit.csv`, rows: sampledPoints(result, model) },
  }),
};

export const cone: Analysis<ConeSettings, ConeResult> = {
  id: 'cone',
  title: 'Cone constraint',
  label: 'Cone for plant optimisation',
  needs: {
    takes: [
      { rate: 'rate', S: 'substrate', X: 'solids' },
      { time: 'time', S: 'substrate', X: 'solids' },
    ],
    required: [['S'], ['X'], ['rate', 'time']],
  },
  joinsFiles: 'as one fit',
  idleSettings: ({ isFromTimeSeries }) => [
    !isFromTimeSeries && { names: ['dilution', 'decay'], why: 'the file has the rates themselves' },
  ],
  settingsSchema: coneSettingsSchema,
  introduction: CONE_PURPOSE,
  settingGroups: CONE_FIELDS,
  followUps: [fromRateLaw],
  resultSchema: coneResultSchema,
  run: analyseCone,
  keyResults: coneKeyResults,
  findings: coneFindings,
  sections: coneSections,
  methods: coneMethods,
  data: coneData,
  sheets: coneSheets,
  exports: {
    json: { label: 'JSON', ending: '.json', write: (result) => `${coneJson(result)}\n` },
    cvxpy: { label: 'CVXPY constraint', ending: ' constraint.py', write: (result) => `${cvxpyConstraint(result)}\n` },
    jump: { label: 'JuMP constraint', ending: ' constraint.jl', write: (result) => `${jumpConstraint(result)}\n` },
  },
  simulations: { 'cone-points': simulateRates },
  examples: [
    {
      id: 'cone-points',
      group: 'Rate laws',
      title: 'Cone for plant optimisation',
      howToRun: [
        'Gather growth rates at substrate and biomass concentrations that span those of the plant, each varied by itself.',
        'Or fit a batch test first, and begin a cone from its Export step.',
      ],
      sheet: ['Substrate (mg/L)', 'Biomass (mg/L)', 'Rate (mg/L/d)'],
      description: 'Growth rates over a range of substrate and biomass.',
      simulate: { kind: 'cone-points', law: 'contois', timeUnit: 'd' },
      labHeaders: { 'S (mg/L)': 'Substrate (mg/L)', 'X (mg/L)': 'Biomass (mg/L)', 'rate (mg/L/d)': 'Rate (mg/L/d)' },
    },
  ],
};
