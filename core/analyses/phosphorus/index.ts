import { z } from 'zod';
import { BESIDE } from '../../data/needs';
import { evenGrid } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';
import type { Analysis } from '../analysis';
import { followRecipe, recipeResultSchema } from '../recipe';
import { RECIPE_REPORT } from '../recipe-report';
import { labSheet, withDefaults, type Simulated, type SimulationRequest } from '../simulation';
import { PHOSPHORUS, recognisePhosphorus } from './recipe';
import { PHOSPHORUS_FIELDS, phosphorusSettingsSchema, type PhosphorusSettings } from './settings';

const resultSchema = recipeResultSchema.extend({ analysis: z.literal('phosphorus') });

/** Release in step with the acetate and slowly after it; then, from `airOn`, an uptake that slows as the phosphate goes. */
function simulatePhosphorus(request: SimulationRequest): Simulated {
  const { timeUnit = 'min', samples = 19 } = request;
  const minutes = SECONDS[timeUnit] / SECONDS.min;
  const rates = {
    acetateRate: 2.2 * minutes,
    secondaryRate: 0.06 * minutes,
    uptakeRate: 0.8 * minutes,
    airOn: 120 / minutes,
  };
  const parameters = withDefaults(
    { ...rates, ratio: 0.5, acetate: 120, PO4: 6, sludge: 2.8, relativeError: 0.015 },
    request.parameters,
    /^(secondaryRate|relativeError)$/,
  );
  const { acetateRate, secondaryRate, uptakeRate, airOn, ratio, acetate, PO4 } = parameters;
  const times = evenGrid(0, request.duration ?? 270 / minutes, samples);
  const used = (time: number): number => Math.min(acetateRate * time, acetate);
  const released = (time: number): number =>
    PO4 + ratio * used(time) + secondaryRate * Math.max(time - acetate / acetateRate, 0);
  const peak = released(airOn);
  const exact = {
    'PO4-P': times.map((time) =>
      time <= airOn ? released(time) : peak * (1 - Math.tanh((uptakeRate * (time - airOn)) / peak)),
    ),
    Acetate: times.map((time) => acetate - used(time)),
  };
  const sheet = labSheet([times, timeUnit], exact, parameters, request, (name) => `${name} (mg/L)`);
  return {
    ...sheet,
    columns: { ...sheet.columns, Phase: times.map((time) => (time <= airOn ? 'anaerobic' : 'aerobic')) },
  };
}

export const phosphorus: Analysis<PhosphorusSettings, z.infer<typeof resultSchema>> = {
  id: 'phosphorus',
  title: 'Phosphorus release and uptake test',
  label: 'Phosphorus release and uptake',
  needs: {
    takes: [{ time: 'time', P: 'phosphate', S: 'carbon', NO3: 'NO3', NOx: 'NOx', NH4: 'NH4', X: 'solids', ...BESIDE }],
    required: [['time'], ['P']],
    labels: { P: 'Phosphate', S: 'Acetate or COD', X: 'Sludge' },
    fitsBounds: true,
  },
  joinsFiles: 'side by side',
  recognise: recognisePhosphorus,
  settingsSchema: phosphorusSettingsSchema,
  settingGroups: PHOSPHORUS_FIELDS,
  resultSchema,
  run: (request) => ({ analysis: 'phosphorus', ...followRecipe(PHOSPHORUS, request) }),
  ...RECIPE_REPORT,
  simulations: { phosphorus: simulatePhosphorus },
  examples: [
    {
      id: 'phosphorus',
      group: 'Phosphorus',
      title: 'Phosphorus release and uptake',
      description: 'Release on acetate without air, and then uptake with it.',
      simulate: { kind: 'phosphorus' },
      settings: { temperature: 20 },
      howToRun: [
        'Take sludge from the end of the aerated zone. Stir it under a lid or nitrogen until its oxygen and nitrate have gone. Note the temperature, the pH and the MLVSS.',
        'Dose about 100 mg/L of acetate. Filter a sample at once for phosphate and acetate or COD, then every 10 minutes for the first hour and every 20 for the second.',
        'Turn on the air, note the time, and sample in the same way for two hours. For the denitrifying share, give half of the sludge 20 mg N/L of nitrate in place of air.',
      ],
      sheet: ['Time (min)', 'PO4-P (mg/L)', 'Acetate (mg/L)', 'NO3-N (mg/L)', 'DO (mg/L)', 'Phase'],
    },
  ],
};
