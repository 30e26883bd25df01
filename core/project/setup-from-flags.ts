import type { AnySettings } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import { fieldsOf, flagName, settingsFromFlags, type GivenFlags } from '../analyses/setting-fields';
import { validated } from '../input/validated';
import { setupSchema, type Setup } from './schema';

/** The report's title block takes it whatever the analysis. */
const ALWAYS_USED = '--temperature';

/** `further` holds settings that a command has worked out itself. */
export function setupFromFlags(workflow: string, flags: GivenFlags, further: AnySettings = {}): Setup {
  const settings = { ...settingsFromFlags(analysisById(workflow).settingGroups, flags), ...further };
  return validated(setupSchema, { workflow, settings });
}

export function unusedFlagNotes(workflow: string, flags: GivenFlags): string[] {
  const { settingGroups, label } = analysisById(workflow);
  const known = [ALWAYS_USED, ...fieldsOf(settingGroups).map(flagName)];
  return Object.keys(flags)
    .filter((flag) => !known.includes(flag))
    .map((flag) => `${flag} plays no part in "${label}", so it was not used.`);
}
