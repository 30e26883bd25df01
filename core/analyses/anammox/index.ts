import { z } from 'zod';
import { evenGrid } from '../../numerics/vectors';
import { nitrogenNeeds } from '../../study/nitrogen/species';
import { SECONDS } from '../../units/time';
import type { Analysis } from '../analysis';
import { followRecipe, recipeResultSchema } from '../recipe';
import { RECIPE_REPORT } from '../recipe-report';
import { labSheet, withDefaults, type Simulated, type SimulationRequest } from '../simulation';
import { ANAMMOX, recogniseAnammox, USUAL } from './recipe';
import { ANAMMOX_FIELDS, anammoxSettingsSchema, type AnammoxSettings } from './settings';

const resultSchema = recipeResultSchema.extend({ analysis: z.literal('anammox') });

/** `rate` is that of ammonium, which holds until either substrate has gone. */
function simulateAnammox(request: SimulationRequest): Simulated {
  const { timeUnit = 'min', samples = 10 } = request;
  const minutes = SECONDS[timeUnit] / SECONDS.min;
  const defaults = { rate: 0.14 * minutes, nitriteRatio: USUAL.nitrite.value, nitrateRatio: USUAL.nitrate.value };
  const parameters = withDefaults(
    { ...defaults, NH4: 40, NO2: 42, NO3: 3, sludge: 1.5, relativeError: 0.015 },
    request.parameters,
    /^(NO3|nitrateRatio|relativeError)$/,
  );
  const { rate, nitriteRatio, nitrateRatio, NH4, NO2, NO3 } = parameters;
  const times = evenGrid(0, request.duration ?? 180 / minutes, samples);
  const course = (start: number, share: number): number[] =>
    times.map((time) => start + share * Math.min(rate * time, NH4, NO2 / nitriteRatio));
  const exact = { NH4: course(NH4, -1), NO2: course(NO2, -nitriteRatio), NO3: course(NO3, nitrateRatio) };
  return labSheet([times, timeUnit], exact, parameters, request);
}

export const anammox: Analysis<AnammoxSettings, z.infer<typeof resultSchema>> = {
  id: 'anammox',
  title: 'Anammox activity test',
  label: 'Anammox activity',
  needs: { ...nitrogenNeeds(['NH4']), required: [['time'], ['NH4'], ['NO2']] },
  joinsFiles: 'side by side',
  recognise: recogniseAnammox,
  settingsSchema: anammoxSettingsSchema,
  settingGroups: ANAMMOX_FIELDS,
  resultSchema,
  run: (request) => ({ analysis: 'anammox', ...followRecipe(ANAMMOX, request) }),
  ...RECIPE_REPORT,
  simulations: { anammox: simulateAnammox },
  examples: [
    {
      id: 'anammox',
      group: 'Nitrogen',
      isOccasional: true,
      title: 'Anammox activity',
      description: 'Ammonium and nitrite go together, without air.',
      simulate: { kind: 'anammox' },
      settings: { temperature: 30 },
      howToRun: [
        'Wash the granules or carriers, and stir them under nitrogen at the reactor’s temperature, with a buffer near pH 7.5. Note the VSS, or the carriers’ area and the liquid volume.',
        'Dose about 40 mg N/L each of ammonium and nitrite. Much more nitrite inhibits.',
        'Filter a sample for ammonium, nitrite and nitrate every 20 minutes, until most of the nitrite has gone.',
      ],
      sheet: ['Time (min)', 'NH4-N (mg/L)', 'NO2-N (mg/L)', 'NO3-N (mg/L)'],
    },
  ],
};
