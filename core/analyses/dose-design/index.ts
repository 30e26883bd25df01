import { DEFAULT_YIELD } from '../../kinetics/typical-values';
import { withheld, type KeyResult, type KeyResults } from '../../report/key-results';
import { breachOf } from '../../study/rules/breach';
import type { Analysis, FollowUp } from '../analysis';
import type { RespirogramResult } from '../respirogram';
import { designDoses, kineticsFromFits } from './design-doses';
import { designFindings, designMethods, designSections, designSheets } from './report';
import { designResultSchema, type DesignResult } from './result';
import { DESIGN_FIELDS, designSettingsSchema, type DesignSettings } from './settings';

export type { DesignSettings };

/** The first parameter set of Vanrolleghem and Van Daele (1994), as something to type over. */
const STARTING_DESIGN: DesignSettings = {
  biomass: 4000,
  fractions: [
    { mu: 5e-4, K: 1, yield: DEFAULT_YIELD },
    { mu: 1e-4, K: 0.2, yield: DEFAULT_YIELD },
  ],
};

const afterRespirogram: FollowUp<RespirogramResult> = {
  from: 'respirogram',
  heading: 'The next test',
  button: 'Design the next dose from this fit',
  fromSeveral(results, settings) {
    const { kinetics, notes } = kineticsFromFits(results, settings);
    return { settings: kinetics, notes };
  },
  start({ name, result, settings }) {
    const { kinetics, notes } = kineticsFromFits([result], settings);
    return {
      name: `Dose design after ${name}`,
      settings: kinetics,
      notes: [`Kinetics from ${name}.`, ...notes].join(' '),
    };
  },
};

function keyResults({ best }: DesignResult): KeyResults {
  const chosen = (label: string, value: number | undefined, unit: string): KeyResult =>
    value === undefined
      ? withheld({ label, unit }, breachOf('no-dose-separates'))
      : { label, value, interval: [null, null], unit };
  return {
    firstDose: chosen('Dose of the first substrate', best?.S1, 'mg/L'),
    secondDose: chosen('Dose of the second substrate', best?.S2, 'mg/L'),
    duration: chosen('Length of the test', best?.duration, 'min'),
  };
}

export const doseDesign: Analysis<DesignSettings, DesignResult> = {
  id: 'design',
  title: 'Dose design',
  label: 'Dose design',
  settingsSchema: designSettingsSchema,
  settingGroups: DESIGN_FIELDS,
  withoutFile: { button: 'Design a dose', name: 'Dose design', settings: STARTING_DESIGN },
  followUps: [afterRespirogram],
  resultSchema: designResultSchema,
  run: ({ settings }) => designDoses(settings),
  keyResults,
  findings: designFindings,
  sections: designSections,
  methods: designMethods,
  sheets: designSheets,
};
