import { readingTables } from '../../report/nitrogen/readings';
import { keysOverTime } from '../../report/over-time';
import { DEFAULT_MODELS } from '../../study/laws/settings';
import { nitrogenProcess } from '../../study/nitrogen/recognise';
import { nitrogenNeeds } from '../../study/nitrogen/species';
import { inWords } from '../../text/words';
import { formName, NITROGEN_FORMS } from '../../units/species';
import { CLAIMS, type Analysis } from '../analysis';
import { analyseNitrification } from './analyse-nitrification';
import { idleInNitrification } from './idle-settings';
import { nitrificationKeyResults } from './key-results';
import { measuredGrowth } from './plant-design';
import { nitrificationFindings } from './report/findings';
import { nitrificationLaws, nitrificationMethods, nitrificationSections, nitrificationSheets } from './report/sections';
import { nitrificationResultSchema, type NitrificationResult } from './result';
import { NITRIFICATION_FIELDS, nitrificationSettingsSchema, type NitrificationSettings } from './settings';
import { NITRIFICATION_EXAMPLES, simulateGrowth, simulateNitrification } from './simulate';

export const nitrification: Analysis<NitrificationSettings, NitrificationResult> = {
  id: 'nitrification',
  title: 'Nitrification test',
  label: 'Nitrification: activity or growth rate',
  needs: nitrogenNeeds(NITROGEN_FORMS),
  joinsFiles: 'as one fit',
  recognise(experiments) {
    if (nitrogenProcess(experiments) !== 'nitrified') return undefined;
    const names = NITROGEN_FORMS.filter((species) => experiments[0].values[species]).map((species) =>
      formName(species),
    );
    return { claim: CLAIMS.clear, reason: `it follows ${inWords(names)} over time` };
  },
  idleSettings: idleInNitrification,
  inspect: () => ({ detected: { defaultModels: DEFAULT_MODELS } }),
  settingsSchema: nitrificationSettingsSchema,
  settingGroups: NITRIFICATION_FIELDS,
  resultSchema: nitrificationResultSchema,
  run: analyseNitrification,
  keyResults: nitrificationKeyResults,
  findings: nitrificationFindings,
  sections: nitrificationSections,
  methods: nitrificationMethods,
  data: readingTables,
  overTime: keysOverTime('Nitrification tests by date', nitrificationKeyResults, {
    specificActivity: 'Specific activity',
    specificAmmoniumOxidationRate: 'Ammonium maximum',
    specificNitriteOxidationRate: 'Nitrite maximum',
    ammoniumOxidationRate: 'Ammonium rate',
    netGrowthRate: 'Net growth rate',
    washoutAge: 'Washout age',
  }),
  growth: measuredGrowth,
  laws: nitrificationLaws,
  sheets: nitrificationSheets,
  simulations: { nitrification: simulateNitrification, 'high-fm': simulateGrowth },
  examples: NITRIFICATION_EXAMPLES,
};
