import { groups } from 'd3-array';
import { DateTime } from 'luxon';
import type { Analysis, AnySettings } from '../analyses/analysis';
import { COMMON_FIELDS, fieldsOf } from '../analyses/setting-fields';
import type { Experiment, Fact } from '../data/experiment';
import { factText } from '../data/facts/fact-text';
import { TYPED } from '../data/facts/told-facts';
import type { Imported } from '../data/import-file';
import type { Doubt } from '../data/question';
import { meanSolids } from '../study/runs';
import { inWords, listSome } from '../text/words';
import type { Details, Input, Outcome, Test } from './schema';

type FileFacts = Pick<Imported, 'sizes' | 'experiments'>;

/** Projects of format 3 hold copies of their file's facts among their settings. Such a copy must not overrule any vessel's own. */
export function typedSettings(
  settings: AnySettings,
  inputs: readonly Input[],
  files: readonly FileFacts[],
): AnySettings {
  const stated = files.at(0)?.experiments.flatMap(({ facts = [] }) => facts) ?? [];
  const isCopy = ([setting, typed]: [string, unknown]): boolean =>
    inputs[0]?.choices.takenFacts?.some((own) => own === setting) === true &&
    stated.some(({ name, value }) => name === setting && value === typed);
  return Object.fromEntries(Object.entries(settings).filter((entry) => !isCopy(entry)));
}

/** The cone's `dilution` is a flow through the plant, and not a sample's. */
export function settingNames({ settingGroups }: Analysis): string[] {
  return fieldsOf(settingGroups)
    .filter(({ name, flag }) => name !== 'dilution' || flag === COMMON_FIELDS.dilution.flag)
    .map(({ name }) => name);
}

const isAmong = (facts: readonly Fact[] = [], { name, value }: Fact): boolean =>
  facts.some((own) => own.name === name && own.value === value);

/** One setting serves all the files, so they must all state the same. */
function sizesInUse(analysis: Analysis, typed: AnySettings, files: readonly FileFacts[]): Fact[] {
  return (files.at(0)?.sizes ?? []).filter(
    (size) =>
      files.every(({ sizes }) => isAmong(sizes, size)) &&
      settingNames(analysis).includes(size.name) &&
      typed[size.name] === undefined,
  );
}

/** The settings with the sizes that the files supply, where none was typed. */
export function withSizes(analysis: Analysis, typed: AnySettings, files: readonly FileFacts[]): AnySettings {
  return {
    ...typed,
    ...Object.fromEntries(sizesInUse(analysis, typed, files).map(({ name, value }) => [name, value])),
  };
}

function isWanted(analysis: Analysis, typed: AnySettings, name: string, experiment: Experiment): boolean {
  return (
    name === 'date' ||
    (settingNames(analysis).includes(name) &&
      typed[name] === undefined &&
      !(name === 'sludge' && meanSolids(experiment)))
  );
}

/** What is known of the vessels and no setting overrules. What a file's vessels all share is listed by the file's name. */
export function factsInUse(
  analysis: Analysis,
  typed: AnySettings,
  inputs: readonly Input[],
  files: readonly FileFacts[],
): Outcome['facts'] {
  const found = files.flatMap(({ experiments }, i) => {
    const file = (inputs[i].choices.sheetRun && inputs[i].choices.sheet) || inputs[i].name;
    const isShared = (fact: Fact): boolean =>
      experiments.every(({ facts }) => facts?.some((own) => isAmong([own], fact) && own.source === fact.source));
    const own = experiments.flatMap((experiment, k) =>
      (experiment.facts ?? [])
        .filter((fact) => isWanted(analysis, typed, fact.name, experiment) && (k === 0 || !isShared(fact)))
        .map((fact) => ({ of: isShared(fact) ? file : experiment.name, ...fact })),
    );
    return [...own, ...sizesInUse(analysis, typed, files).map((size) => ({ of: file, ...size }))];
  });
  return found.length > 0 ? found : undefined;
}

/** The questions that bear on a result. One on a fact that the analysis does not use, or that was typed, does not. */
export function doubtsInUse(
  analysis: Analysis,
  typed: AnySettings,
  doubts: readonly Doubt[],
  experiments: readonly Experiment[],
): Doubt[] {
  return doubts.filter(
    ({ about }) =>
      !['sludge', 'temperature'].includes(about) || experiments.some((own) => isWanted(analysis, typed, about, own)),
  );
}

/** The date in a file's name, as in "AUR 2026-03-04.xlsx" or "aur_20260304.csv". */
function dateInName(name: string): string | undefined {
  const [, year, , month, day] = /(?<!\d)(20\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)/.exec(name) ?? [];
  return (year && DateTime.utc(Number(year), Number(month), Number(day)).toISODate()) || undefined;
}

/** A test's details, with the date and temperature that its vessels agree on where none was typed. A cell's date beats the file's name. */
export function detailsInUse({
  details,
  outcome,
  inputs = outcome?.inputs ?? [],
}: Pick<Test, 'details' | 'outcome'> & { inputs?: Input[] }): Details {
  const valuesOf = (name: Fact['name']): Fact['value'][] => [
    ...new Set(outcome?.facts?.filter((own) => own.name === name).map(({ value }) => value)),
  ];
  const [dates, temperatures] = [valuesOf('date'), valuesOf('temperature')];
  const [first] = inputs;
  const named = first && dateInName((first.choices.sheetRun === 'alone' && first.choices.sheet) || first.name);
  const stated = {
    date: dates.length > 0 ? String(dates.sort()[0]) : named,
    temperature: temperatures.length === 1 ? Number(temperatures[0]) : undefined,
  };
  return Object.fromEntries(
    [...Object.entries(stated), ...Object.entries(details)].filter(([, value]) => value !== undefined),
  );
}

/** Says which numbers the files supplied. A date changes no result, and stands in the title block. */
export function factSentence({ facts = [], inputs }: Outcome): string | undefined {
  const stated = groups(
    facts.filter(({ name, source }) => name !== 'date' && source !== TYPED),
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
