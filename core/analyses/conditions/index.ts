import { attempt, succeeded } from '../../input/input-error';
import { quotedQuantity, shownAs, type KeyResults } from '../../report/key-results';
import { keysOverTime } from '../../report/over-time';
import { NOT_DETERMINED, valueText } from '../../report/quantity-text';
import type { Analysis, Request } from '../analysis';
import { STARVATION_EXAMPLE, TEMPERATURE_EXAMPLE, TOXICITY_EXAMPLE } from './examples';
import { analyseStarvation } from './exponential/analyse-starvation';
import { analyseTemperature } from './exponential/analyse-temperature';
import {
  starvationFindings,
  starvationKeyResults,
  starvationMethods,
  starvationSections,
} from './exponential/starvation-report';
import {
  temperatureFindings,
  temperatureKeyResults,
  temperatureMethods,
  temperatureSections,
} from './exponential/temperature-report';
import { STARVATION_NEEDS, TEMPERATURE_NEEDS, TOXICITY_NEEDS } from './reading/needs';
import { recogniseStarvation, recogniseTemperature, recogniseToxicity } from './reading/recognition';
import { unusedSludgeNotes } from './report/rate-keys';
import { rateData, rateSheets } from './report/shared-parts';
import {
  starvationResultSchema,
  temperatureResultSchema,
  toxicityResultSchema,
  type SharedResult,
  type StarvationResult,
  type TemperatureResult,
  type ToxicityResult,
} from './result';
import {
  STARVATION_FIELDS,
  starvationSettingsSchema,
  TEMPERATURE_FIELDS,
  temperatureSettingsSchema,
  TOXICITY_FIELDS,
  toxicitySettingsSchema,
  type SharedSettings,
  type StarvationSettings,
  type TemperatureSettings,
  type ToxicitySettings,
} from './settings';
import { simulateStarvation, simulateTemperatures, simulateToxicity } from './simulate';
import { analyseToxicity } from './toxicity/analyse-toxicity';
import { toxicityFindings } from './toxicity/findings';
import { toxicityKeyResults } from './toxicity/key-results';
import { toxicityMethods, toxicitySections } from './toxicity/sections';

export type { ToxicitySettings };

const linkedTests = ({ tests = [] }: SharedSettings): number[] => tests.map(({ id }) => id);

function withSludgeNotes<Result extends SharedResult>(result: Result, typed: number | undefined): Result {
  return typed === undefined ? result : { ...result, warnings: [...result.warnings, ...unusedSludgeNotes(result)] };
}

/** Says of each rate that was set aside what the leading result would be with it. */
function bothWays<Settings extends SharedSettings, Result extends SharedResult>(
  analyse: (request: Request<Settings>) => Result,
  keysOf: (result: Result) => KeyResults,
): (request: Request<Settings>) => Result {
  return (request) => {
    const result = analyse(request);
    if (result.source !== 'table') return result;
    const [name, key] = Object.entries(keysOf(result)).at(0) ?? [];
    const setAside = result.setAside?.map((slip) => {
      const keep = [...(request.settings.keep ?? []), slip.row];
      const other = attempt(() => analyse({ ...request, plots: false, settings: { ...request.settings, keep } }));
      if (!name || !key || !succeeded(other)) return slip;
      const [without, withIt] = [key, keysOf(other)[name]].map((own) =>
        own ? valueText(quotedQuantity(own), shownAs(own).unit) : NOT_DETERMINED,
      );
      return { ...slip, reason: `${slip.reason} ${key.label} is ${without} without it, and ${withIt} with it.` };
    });
    return { ...result, setAside };
  };
}

export const toxicity: Analysis<ToxicitySettings, ToxicityResult> = {
  id: 'toxicity',
  title: 'Toxicity test',
  label: 'Toxicity: a rate against a dose',
  needs: TOXICITY_NEEDS,
  joinsFiles: 'side by side',
  recognise: recogniseToxicity,
  settingsSchema: toxicitySettingsSchema,
  introduction: 'Gives the inhibition at each dose, and the doses that lower the controls’ rate by 10, 20 and 50 %.',
  settingGroups: TOXICITY_FIELDS,
  withoutFile: { button: 'EC50 from your tests', name: 'Toxicity', settings: {} },
  linkedTests,
  resultSchema: toxicityResultSchema,
  run: (request) => withSludgeNotes(bothWays(analyseToxicity, toxicityKeyResults)(request), request.settings.sludge),
  keyResults: toxicityKeyResults,
  findings: toxicityFindings,
  sections: toxicitySections,
  methods: toxicityMethods,
  data: rateData,
  overTime: keysOverTime('Toxicity tests by date', toxicityKeyResults, {
    ec50: 'EC50',
    controlRate: 'Rate of the controls',
  }),
  sheets: (result) => rateSheets(result, toxicityKeyResults(result)),
  simulations: { toxicity: simulateToxicity },
  examples: [TOXICITY_EXAMPLE],
};

export const temperature: Analysis<TemperatureSettings, TemperatureResult> = {
  id: 'temperature',
  title: 'Temperature series',
  label: 'Temperature: theta from rates',
  needs: TEMPERATURE_NEEDS,
  joinsFiles: 'side by side',
  recognise: recogniseTemperature,
  settingsSchema: temperatureSettingsSchema,
  introduction:
    'Gives theta and the rate at 20 °C, and checks that one theta holds. Other tests of the project can then use that theta.',
  settingGroups: TEMPERATURE_FIELDS,
  withoutFile: { button: 'Theta from your tests', name: 'Temperature series', settings: {} },
  linkedTests,
  resultSchema: temperatureResultSchema,
  run: (request) =>
    withSludgeNotes(bothWays(analyseTemperature, temperatureKeyResults)(request), request.settings.sludge),
  keyResults: temperatureKeyResults,
  findings: temperatureFindings,
  sections: temperatureSections,
  methods: temperatureMethods,
  data: rateData,
  overTime: keysOverTime('Temperature series by date', temperatureKeyResults, {
    theta: 'Theta',
    rateAt20C: 'Rate at 20 °C',
  }),
  sheets: (result) => rateSheets(result, temperatureKeyResults(result)),
  simulations: { temperature: simulateTemperatures },
  examples: [TEMPERATURE_EXAMPLE],
};

export const starvation: Analysis<StarvationSettings, StarvationResult> = {
  id: 'starvation',
  title: 'Starvation test',
  label: 'Starvation: the decay rate',
  needs: STARVATION_NEEDS,
  joinsFiles: 'side by side',
  recognise: recogniseStarvation,
  settingsSchema: starvationSettingsSchema,
  introduction:
    'Gives the decay rate, and checks that the decline is exponential. Other tests of the project can then use that rate.',
  settingGroups: STARVATION_FIELDS,
  withoutFile: { button: 'Decay from your tests', name: 'Starvation', settings: {} },
  linkedTests,
  resultSchema: starvationResultSchema,
  run: bothWays(analyseStarvation, starvationKeyResults),
  keyResults: starvationKeyResults,
  findings: starvationFindings,
  sections: starvationSections,
  methods: starvationMethods,
  data: rateData,
  overTime: keysOverTime('Starvation tests by date', starvationKeyResults, { decayRate: 'Decay rate' }),
  sheets: (result) => rateSheets(result, starvationKeyResults(result)),
  simulations: { starvation: simulateStarvation },
  examples: [STARVATION_EXAMPLE],
};
