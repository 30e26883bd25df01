import type { Command } from 'commander';
import {
  analysisById,
  followMap,
  importSheets,
  InputError,
  parseSavedMap,
  parseTypedNumber,
  readDataFile,
  recognise,
  savedMapOf,
  writeWhole,
  type ImportChoices,
  type Outcome,
} from '../host';
import { sheetsOf, type ImportFlags, type Source } from './import-flags';

type ToldFact = NonNullable<ImportChoices['facts']>[number];

/** What a flag says of a fact: one entry for all vessels, or one for each. */
interface Listed {
  flag: string;
  entries: ToldFact[];
  /** What "2,5" is if there are not two vessels. */
  asDecimal?: ToldFact;
}

/** With a comma that can only be a decimal mark, as in 14,5 °C or 2,85 g/L. */
const ONE_NUMBER = {
  temperature: /^[^,]*$|^-?\d+,(\d|[5-9]\d|0\d+|\d{3,})$/,
  sludge: /^[^,]*$|^\d,([2-9]\d|0\d*|\d{3,})$|^0,\d+$|^\d{3,},\d\d?$/,
};

/** One value is a setting for all vessels. Several are facts of each, and leave the setting empty. */
export function setListsApart(command: Command): void {
  for (const name of ['temperature', 'sludge'] as const) {
    const text = [command.getOptionValue(name) as string | string[] | undefined].flat().at(-1);
    if (text === undefined) continue;
    if (!ONE_NUMBER[name].test(text))
      command.setOptionValue(`${name}OfEach`, text).setOptionValueWithSource(name, undefined, 'default');
    else if (name === 'temperature') command.setOptionValueWithSource(name, parseTypedNumber(text), 'cli');
  }
}

function listsIn({ cell = [], sludgeOfEach, temperatureOfEach, solids }: ImportFlags): Listed[] {
  const weighed = (['VSS', 'TSS'] as const).find((own) => own === solids?.at(-1));
  const typed = (fact: 'sludge' | 'temperature', text = ''): Listed => {
    const told = (value: string): ToldFact => ({
      fact,
      value: parseTypedNumber(value),
      solids: fact === 'sludge' ? weighed : undefined,
    });
    return {
      flag: `--${fact}`,
      entries: text ? text.split(',').map(told) : [],
      asDecimal: /^\d+,\d\d?$/.test(text) ? told(text) : undefined,
    };
  };
  const pointed = cell.map(([fact, references]) => ({
    flag: `--cell ${fact}`,
    entries: references
      .split(',')
      .map((reference) => ({ fact, cell: reference.trim(), solids: fact === 'sludge' ? weighed : undefined })),
  }));
  return [...pointed, typed('sludge', sludgeOfEach), typed('temperature', temperatureOfEach)].filter(
    ({ entries }) => entries.length > 0,
  );
}

async function vesselsOf(
  source: Source,
  workflow?: string,
): Promise<{ sheet: string; vessel: string; name: string }[]> {
  const sheets = await sheetsOf(source);
  // A question on oxygen in per cent may be about to be answered by these very flags.
  const input = { ...source.input, choices: { saturation: null, ...source.input.choices } };
  const { needs } = analysisById(workflow ?? recognise(sheets, input).analysis);
  const { experiments = [], sheet = '' } = needs ? importSheets(sheets, input, needs) : {};
  return experiments
    .map(({ vessel = '', name }) => ({ sheet, vessel, name }))
    .filter(({ vessel }, k, all) => vessel !== all[k - 1]?.vessel);
}

/** Gives each vessel its entry, in order through all the files; or through each, if each has as many vessels. */
async function withVesselFlags(sources: readonly Source[], flags: ImportFlags, workflow?: string): Promise<Source[]> {
  const lists = listsIn(flags);
  if (lists.length === 0) return [...sources];
  const needsCount = lists.some(({ entries }) => entries.length > 1);
  const vessels = await Promise.all(
    sources.map((source) => (needsCount ? vesselsOf(source, source.workflow ?? workflow) : [])),
  );
  const all = vessels.flat();
  const factsOf = ({ flag, entries, asDecimal }: Listed, k: number): ToldFact[] => {
    if (entries.length === 1) return entries;
    const isMiscounted = entries.length !== all.length && vessels.some(({ length }) => length !== entries.length);
    if (isMiscounted && asDecimal) return [asDecimal];
    if (isMiscounted)
      throw new InputError(
        `${flag} has ${entries.length} entries, but there ${all.length > 1 ? `are ${all.length} vessels` : 'is one vessel'}: ${all.map(({ name }) => name).join(', ')}. Give one for all, or one for each in that order.`,
      );
    return vessels[k].map((own, i) => ({
      ...entries[entries.length === all.length ? all.indexOf(own) : i],
      sheet: own.sheet,
      vessel: own.vessel,
    }));
  };
  return sources.map((source, k) => {
    const { choices } = source.input;
    const facts = JSON.parse(
      JSON.stringify([...(choices.facts ?? []), ...lists.flatMap((list) => factsOf(list, k))]),
    ) as ToldFact[];
    return { ...source, input: { ...source.input, choices: { ...choices, facts } } };
  });
}

/** Gives each path's sources with what the flags say of their vessels. Only a list for each vessel needs all the files at once. */
export async function withVesselLists(
  paths: readonly string[],
  sourcesOf: (path: string) => Promise<Source[]>,
  flags: ImportFlags,
  workflow?: string,
): Promise<(path: string) => Promise<Source[]>> {
  if (listsIn(flags).every(({ entries }) => entries.length === 1))
    return async (path) => withVesselFlags(await sourcesOf(path), flags);
  const byPath = await Promise.all(paths.map(sourcesOf));
  const told = await withVesselFlags(byPath.flat(), flags, workflow);
  const regrouped = byPath.map(({ length }) => told.splice(0, length));
  return async (path) => regrouped[paths.indexOf(path)];
}

/** A file under the map that `--map` names. */
export async function withMapFlag(source: Source, { map: path }: ImportFlags): Promise<Source> {
  if (path === undefined) return source;
  const map = parseSavedMap(Buffer.from(await readDataFile(path)).toString(), path);
  const input = { ...source.input, choices: { separator: map.choices.separator, ...source.input.choices } };
  const { choices, kind, allSheets } = followMap(await sheetsOf({ ...source, input }), input, map);
  return { ...source, workflow: kind, allSheets, input: { ...input, choices } };
}

/** Writes how the first file was read, if `--save-map` asks for it. */
export async function saveMap(
  { inputs: [input], setup: { workflow } }: Outcome,
  [bytes]: readonly Uint8Array[],
  flags: ImportFlags & { as?: string },
): Promise<void> {
  if (flags.saveMap === undefined || !input) return;
  const sheets = await sheetsOf({ input, bytes });
  const map = savedMapOf(
    sheets,
    input,
    workflow,
    flags.as !== undefined || recognise(sheets, input).analysis !== workflow,
  );
  await writeWhole(flags.saveMap, `${JSON.stringify(map, null, 2)}\n`);
}
