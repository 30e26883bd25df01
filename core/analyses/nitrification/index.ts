import { keysOverTime, readingTables } from '../../report/nitrogen/readings';
import { nitrogenProcess } from '../../study/nitrogen/recognise';
import { nitrogenNeeds, SPECIES, SPECIES_NAMES } from '../../study/nitrogen/species';
import { inWords } from '../../text/words';
import { CLAIMS, type Analysis } from '../analysis';
import { analyseNitrification } from './analyse-nitrification';
import { nitrificationKeyResults } from './key-results';
import { nitrificationFindings } from './report/findings';
import { nitrificationMethods, nitrificationSections, nitrificationSheets } from './report/sections';
import { nitrificationResultSchema, type NitrificationResult } from './result';
import { NITRIFICATION_FIELDS, nitrificationSettingsSchema, type NitrificationSettings } from './settings';
import { NITRIFICATION_EXAMPLES, simulateGrowth, simulateNitrification } from './simulate';

export const nitrification: Analysis<NitrificationSettings, NitrificationResult> = {
  id: 'nitrification',
  title: 'Nitrification test',
  label: 'Nitrification: activity or growth rate',
  needs: nitrogenNeeds(SPECIES),
  joinsFiles: true,
  recognise(experiments) {
    if (nitrogenProcess(experiments) !== 'nitrified') return undefined;
    const names = SPECIES.filter((species) => experiments[0].values[species]).map((species) => SPECIES_NAMES[species]);
    return { claim: CLAIMS.clear, reason: `it follows ${inWords(names)} over time` };
  },
  settingsSchema: nitrificationSettingsSchema,
  settingGroups: NITRIFICATION_FIELDS,
  resultSchema: nitrificationResultSchema,
  run: analyseNitrification,
  keyResults: nitrificationKeyResults,
  findings: nitrificationFindings,
  sections: nitrificationSections,
  methods: nitrificationMethods,
  data: readingTables,
  overTime: (tests) =>
    keysOverTime('Nitrification tests by date', tests, nitrificationKeyResults, {
      specificAmmoniumOxidationRate: 'Ammonium activity',
      specificNitriteOxidationRate: 'Nitrite activity',
      ammoniumOxidationRate: 'Ammonium rate',
      netGrowthRate: 'Net growth rate',
      washoutAge: 'Washout age',
    }),
  sheets: nitrificationSheets,
  simulations: { nitrification: simulateNitrification, 'high-fm': simulateGrowth },
  examples: NITRIFICATION_EXAMPLES,
};
