import { groups } from 'd3-array';
import type { Analysis, AnySettings } from '../analyses/analysis';
import { COMMON_FIELDS, fieldsOf } from '../analyses/setting-fields';
import { VESSEL_FACTS, type Fact } from '../data/experiment';
import type { Imported } from '../data/import-file';
import { factText } from '../data/layout/sheet-facts';
import { meanSolids } from '../study/runs';
import { inWords, listSome } from '../text/words';
import type { Details, Input, Outcome } from './schema';

type FileFacts = Pick<Imported, 'facts' | 'experiments'>;

/** A value that was taken over from the first file is that file's alone, and must not overrule what other tests state. */
export function typedSettings(
  settings: AnySettings,
  inputs: readonly Input[],
  files: readonly FileFacts[],
): AnySettings {
  if (files.flatMap(({ experiments }) => experiments).length < 2) return settings;
  const taken = files[0].facts.filter(
    ({ name, value }) => inputs[0].choices.takenFacts?.some((own) => own === name) && settings[name] === value,
  );
  return Object.fromEntries(
    Object.entries(settings).filter(([setting]) => !taken.some(({ name }) => name === setting)),
  );
}

/** The cone's `dilution` is a flow through the plant, and not a sample's. */
function settingsOf({ settingGroups }: Analysis): string[] {
  return fieldsOf(settingGroups)
    .filter(({ name, flag }) => name !== 'dilution' || flag === COMMON_FIELDS.dilution.flag)
    .map(({ name }) => name);
}

/** One setting serves all the files, so they must all state the same. */
function agreedVesselFacts(files: readonly FileFacts[]): Fact[] {
  return (files.at(0)?.facts ?? []).filter(
    ({ name, value }) =>
      isOfVessel(name) && files.every(({ facts }) => facts.some((own) => own.name === name && own.value === value)),
  );
}

const isOfVessel = (name: string): boolean => VESSEL_FACTS.some((own) => own === name);

/** The settings that the files supply, where none was typed. */
export function withVesselFacts(analysis: Analysis, typed: AnySettings, files: readonly FileFacts[]): AnySettings {
  const used = agreedVesselFacts(files).filter(
    ({ name }) => settingsOf(analysis).includes(name) && typed[name] === undefined,
  );
  return { ...typed, ...Object.fromEntries(used.map(({ name, value }) => [name, value])) };
}

/** What the files state and no setting overrules. Where a file's tests differ, each is listed by its own name. */
export function factsInUse(
  analysis: Analysis,
  typed: AnySettings,
  inputs: readonly Input[],
  files: readonly FileFacts[],
): Outcome['facts'] {
  const agreed = agreedVesselFacts(files).map(({ name }) => name);
  const settings = settingsOf(analysis).filter((name) => !isOfVessel(name) || agreed.some((own) => own === name));
  const isUsed = ({ name }: Fact): boolean => name === 'date' || (settings.includes(name) && typed[name] === undefined);
  const found = files.flatMap(({ facts, experiments }, i) => {
    const ofOneTest = experiments.flatMap((own) =>
      (own.facts ?? [])
        .filter(({ name }) => !facts.some((fact) => fact.name === name) && !(name === 'sludge' && meanSolids(own)))
        .map((fact) => ({ of: own.name, ...fact })),
    );
    return [
      ...facts.map((fact) => ({
        of: (inputs[i].choices.sheetRun && inputs[i].choices.sheet) || inputs[i].name,
        ...fact,
      })),
      ...ofOneTest,
    ].filter(isUsed);
  });
  return found.length > 0 ? found : undefined;
}

/** The date and the temperature, where all the tests that state one agree, for a title block. */
export function statedDetails({ facts = [] }: Outcome): Details {
  const isAgreed = ({ name, value }: Fact): boolean =>
    facts.every((other) => other.name !== name || other.value === value);
  const own = facts.filter((fact) => ['date', 'temperature'].includes(fact.name) && isAgreed(fact));
  return Object.fromEntries(own.map(({ name, value }) => [name, value]));
}

/** Says which numbers the files supplied. A date changes no result, and stands in the title block. */
export function factSentence({ facts = [], inputs }: Outcome): string | undefined {
  const stated = groups(
    facts.filter(({ name }) => name !== 'date'),
    ({ of }) => of,
  ).map(([of, own]) => ({ of, values: inWords(own.map((fact) => `${factText(fact)} (${fact.source})`)) }));
  const sources = groups(stated, ({ values }) => values).map(([values, own]) => {
    const isOfAll =
      own.length === inputs.length && own.every(({ of }, i) => [inputs[i].name, inputs[i].choices.sheet].includes(of));
    return isOfAll ? values : `${values} for ${listSome(own.map(({ of }) => of))}`;
  });
  return sources.length > 0
    ? `Taken from the ${new Set(inputs.map(({ sha256 }) => sha256)).size > 1 ? 'files' : 'file'}: ${listSome(sources)}.`
    : undefined;
}
