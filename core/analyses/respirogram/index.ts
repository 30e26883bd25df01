import { InputError, withoutFlags } from '../../input/input-error';
import { marks } from '../../report/layers';
import { keysOverTime } from '../../report/over-time';
import { shapeOfLog } from '../../study/oxygen-log/kind-of-log';
import { readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { listSome } from '../../text/words';
import { CLAIMS, type Analysis } from '../analysis';
import { analyseRespirogram } from './analyse-respirogram';
import { respirogramKeyResults } from './key-results';
import { detectedCuts, restsOnOxygen, whyNoRespirogram } from './read-pulses';
import { respirogramFindings } from './report/findings';
import { respirogramData, respirogramMethods, respirogramSections } from './report/sections';
import { respirogramSheets } from './report/sheets';
import { respirogramResultSchema, type RespirogramResult } from './result';
import { RESPIROGRAM_FIELDS, respirogramSettingsSchema, type RespirogramSettings } from './settings';
import { simulateMixedDose, simulateRespirogram } from './simulate';

export type { RespirogramResult, RespirogramSettings };

export const respirogram: Analysis<RespirogramSettings, RespirogramResult> = {
  id: 'respirogram',
  title: 'Respirogram analysis',
  label: 'Respirogram',
  needs: { takes: [{ time: 'time', OUR: 'OUR', DO: 'DO', valve: 'valve' }], required: [['time'], ['OUR', 'DO']] },
  recognise([experiment]) {
    if (restsOnOxygen(experiment) && shapeOfLog(readOxygenLog(experiment, []), []).kind !== 'pulses') return undefined;
    return experiment.values.OUR
      ? { claim: CLAIMS.clear, reason: 'it has an oxygen uptake rate against time' }
      : { claim: CLAIMS.fallback, reason: 'its dissolved oxygen dips as under steady aeration' };
  },
  inspect([experiment], settings) {
    const refusal = restsOnOxygen(experiment) && !settings.aerated && whyNoRespirogram(experiment);
    if (refusal) return { notes: [withoutFlags(refusal)] };
    const notes: string[] = [];
    const cuts = settings.cuts ?? detectedCuts(experiment, notes).map((cut) => +cut.toPrecision(5));
    return { notes, marks: marks('Start of a pulse', cuts), detected: { cuts } };
  },
  idleSettings: ({ source, fractions, dosed }, { yields, doses }) => [
    source === 'OUR' && {
      names: ['kLa', 'hourlyKla', 'baseline', 'aerated'],
      why: 'the file has the uptake rate itself',
    },
    source === 'DO' && { names: ['endogenous'], why: 'the baseline of the oxygen holds the endogenous uptake' },
    !fractions.some(({ parameters }) => parameters.mu ?? parameters.k) && {
      names: ['biomass'],
      why: `a growth rate also needs ${(yields ?? doses) ? 'a half-saturation' : 'the yield or the dose'}`,
    },
    dosed?.sewageYield === undefined && { names: ['dilution'], why: 'the dose was not said to be sewage' },
  ],
  settingsSchema: respirogramSettingsSchema,
  introduction:
    'Gives the oxygen demand of each dose, and the uptake rate of the one or two fractions in it. Everything here is optional, and in the units of the file unless another is named.',
  settingGroups: RESPIROGRAM_FIELDS,
  resultSchema: respirogramResultSchema,
  run({ experiments, settings, plots }, report) {
    if (experiments.length > 1) {
      throw new InputError(
        `Respirograms are read one at a time, and there are ${experiments.length}: ${listSome(experiments.map(({ name }) => name))}. Choose one (--test), or take each in turn (--each-test).`,
      );
    }
    return analyseRespirogram({ experiment: experiments[0], settings, plots }, report);
  },
  keyResults: respirogramKeyResults,
  findings: respirogramFindings,
  sections: respirogramSections,
  methods: respirogramMethods,
  data: respirogramData,
  overTime: keysOverTime('Respirograms by date', respirogramKeyResults, {
    oxygenDemand: 'Oxygen demand',
    maxOur: 'Maximum OUR',
    maxOur1: 'Maximum OUR, fraction 1',
    maxOur2: 'Maximum OUR, fraction 2',
  }),
  sheets: respirogramSheets,
  simulations: { respirogram: simulateRespirogram, 'acetate-and-ammonium': simulateMixedDose },
  examples: [
    {
      id: 'respirogram',
      group: 'Carbon and oxygen',
      title: 'Respirogram of a dose',
      description: 'Oxygen uptake after a dose with two fractions.',
      simulate: { kind: 'respirogram' },
      howToRun: [
        'Aerate the sludge without feed until its uptake rate is steady. Add allylthiourea unless nitrification is what you want to see.',
        'Start the log, add the dose, and keep the air, the stirring and the temperature constant, with the oxygen above 2 mg/L.',
        'Log the uptake rate or the dissolved oxygen every few seconds, until it has been back at its resting level for a quarter of the test.',
      ],
      sheet: ['Time (min)', 'OUR (mg/L/h)', 'DO (mg/L)'],
    },
    {
      id: 'acetate-and-ammonium',
      group: 'Nitrogen',
      isOccasional: true,
      title: 'Acetate with ammonium',
      description: 'One respirogram for the heterotrophs and the nitrifiers.',
      simulate: { kind: 'acetate-and-ammonium' },
      settings: { ammoniumDose: 2 },
      howToRun: [
        'Aerate the sludge without feed or allylthiourea until its uptake rate is steady.',
        'Start the log, and add about 15 mg COD/L of acetate together with 2 mg N/L of ammonium. Note the ammonium.',
        'Log the uptake rate every few seconds, with the oxygen above 2 mg/L, until both steps are over.',
      ],
      sheet: ['Time (min)', 'OUR (mg/L/h)'],
    },
  ],
};
