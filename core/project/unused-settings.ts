import type { Analysis, AnyResult, AnySettings, IdleSettings } from '../analyses/analysis';
import { fieldsOf, flagName } from '../analyses/setting-fields';
import { inWords, quoted } from '../text/words';
import { keyResultsFrom } from './linked-tests';
import type { VesselRow } from './vessel-table';

/** What holds for every analysis that has these settings. */
function idleInAny(result: AnyResult, typed: AnySettings, vessels: readonly VesselRow[]): IdleSettings {
  const { checks = [], keptByHand = [] } = result;
  const lacksCheck = (name: string): boolean => !checks.some(({ id }) => id.toLowerCase() === name);
  const hasTemperature = typed.temperature !== undefined || vessels.some(({ temperature }) => temperature);
  return [
    !hasTemperature && lacksCheck('temperature') && { names: ['theta'], why: 'the test has no temperature' },
    typed.solids !== undefined &&
      !Object.values(keyResultsFrom({ result })).some(({ perGram }) => perGram) && {
        names: ['solids'],
        why: 'no rate is given for each gram of sludge',
      },
    lacksCheck('oxygen') && { names: ['oxygenLimit'], why: 'this test has no oxygen to check' },
    lacksCheck('ph') && { names: ['phLimit'], why: 'this test has no pH to check' },
    keptByHand.length === 0 && { names: ['keep'], why: 'no reading in those rows was to be set aside' },
  ];
}

/** Says why each setting that was stated has played no part in a result. */
export function unusedSettingNotes(
  analysis: Analysis,
  typed: AnySettings,
  result: AnyResult,
  vessels: readonly VesselRow[],
): string[] {
  const stated = fieldsOf(analysis.settingGroups).filter(({ name }) => typed[name] !== undefined);
  const told = new Set<string>();
  return [...(analysis.idleSettings?.(result, typed) ?? []), ...idleInAny(result, typed, vessels)].flatMap((idle) => {
    const fields = idle ? stated.filter(({ name }) => idle.names.includes(name) && !told.has(name)) : [];
    if (!idle || fields.length === 0) return [];
    for (const { name } of fields) told.add(name);
    const labels = new Set(fields.map((field) => quoted(field.label ?? flagName(field))));
    return `${inWords([...labels])} ${labels.size > 1 ? 'were' : 'was'} not used, since ${idle.why}.`;
  });
}
