import { attempt, InputError, succeeded } from '../input/input-error';
import { parsePairs, parseRange, parseTypedNumber } from '../input/parse-typed-text';
import { MODELS } from '../kinetics/models';
import type { Rival } from '../kinetics/rivals';
import { DEFAULT_THETA, DEFAULT_YIELD } from '../kinetics/typical-values';
import { GLOSSARY } from '../report/glossary';
import { PH } from '../study/checks/conditions';
import { ORGANISMS, SPECIES, type Organisms } from '../units/species';

/** One setting, as the window shows it and the command line takes it. */
export interface SettingField {
  /** Its key among the settings. */
  name: string;
  kind: 'number' | 'numbers' | 'switch' | 'choice' | 'words' | 'pairs' | 'ranges';
  /** Without one, the window does not show it. */
  label?: string;
  /** Such as "--sludge <value>". Without one, the command line does not take it. */
  flag?: string;
  help: string;
  /** What holds when it is left empty, in a word or two. */
  fallback?: string;
  /** For a choice. Options that have a meaning are all shown at once, and the first is the default. */
  options?: readonly (readonly [value: string, label: string, meaning?: string])[];
  /** For a switch that is on unless it is turned off. */
  onByDefault?: boolean;
  /** It stands on the Import step, beside the readings. */
  onImport?: boolean;
  /** The key result that another test of the project may supply in its place, in the unit in which that is quoted. */
  measuredAs?: string;
  /** Whose value it must be, where the other test says. */
  measuredOn?: readonly Organisms[];
  /** Its own theta, where that is not the sludge's. */
  theta?: number;
  /** For a flag that is not simply the setting. */
  fromFlag?(text: string): unknown;
  /** For a value that a report cannot word by itself. */
  asText?(value: unknown): string;
}

export interface SettingGroup {
  title: string;
  note?: string;
  /** Folded away until asked for. */
  expert?: boolean;
  fields: readonly SettingField[];
}

/** What was typed after each flag, by its name with the dashes; a repeated flag has several entries. */
export type GivenFlags = Record<string, string[]>;

export function fieldsOf(groups: readonly SettingGroup[]): SettingField[] {
  return groups.flatMap(({ fields }) => fields);
}

export function flagName({ flag = '' }: Pick<SettingField, 'flag'>): string {
  return flag.split(' ')[0];
}

function valueOf(field: SettingField, texts: readonly string[]): unknown {
  const last = texts.at(-1) ?? '';
  if (field.fromFlag) return field.fromFlag(field.kind === 'words' ? texts.join(',') : last);
  const allowed = field.options?.map(([value]) => value) ?? [];
  switch (field.kind) {
    case 'number':
      return parseTypedNumber(last);
    case 'numbers':
      return last.split(',').map(parseTypedNumber);
    case 'switch':
      return !field.onByDefault;
    case 'choice':
      if (allowed.includes(last)) return last;
      throw new InputError(`"${last}" is not among ${allowed.join(', ')}.`);
    case 'words':
      return texts.flatMap((text) => text.split(',').map((word) => word.trim()));
    case 'pairs':
      return parsePairs(texts.join(','), parseTypedNumber);
    case 'ranges':
      return parsePairs(texts.join(','), parseRange);
  }
}

/** Only what was given, so that settings record only the user's own choices. They are still to be checked. */
export function settingsFromFlags(groups: readonly SettingGroup[], flags: GivenFlags): Record<string, unknown> {
  const given = fieldsOf(groups).filter((field) => Object.hasOwn(flags, flagName(field)));
  return Object.fromEntries(
    given.map((field) => {
      const value = attempt(() => valueOf(field, flags[flagName(field)]));
      if (succeeded(value)) return [field.name, value];
      throw new InputError(`${flagName(field)}: ${(value as InputError).message}`);
    }),
  );
}

const AS_STATED = 'the file’s, if stated';

/** Settings that mean the same in every analysis that has them. */
export const COMMON_FIELDS = {
  temperature: {
    name: 'temperature',
    kind: 'number',
    label: 'Test temperature (°C)',
    flag: '--temperature <°C>',
    help: 'With it, rates are also given at 20 °C.',
    fallback: AS_STATED,
  },
  theta: {
    name: 'theta',
    kind: 'number',
    label: 'Theta',
    flag: '--theta <value>',
    help: GLOSSARY.theta,
    fallback: String(DEFAULT_THETA),
    measuredAs: 'theta',
  },
  sludge: {
    name: 'sludge',
    kind: 'number',
    label: 'Sludge, MLVSS',
    flag: '--sludge <value>',
    help: 'For specific rates. In g/L, unless the file has a column of solids with a unit of its own.',
    fallback: AS_STATED,
  },
  sludgeInGrams: {
    name: 'sludge',
    kind: 'number',
    label: 'Sludge, MLVSS (g/L)',
    flag: '--sludge <value>',
    help: 'The solids in the vessel, in g/L, for specific rates.',
    fallback: AS_STATED,
  },
  solids: {
    name: 'solids',
    kind: 'choice',
    label: 'Sludge weighed as',
    flag: '--solids <kind>',
    help: 'Whether the sludge concentration is of volatile solids (MLVSS) or of all solids (MLSS).',
    fallback: 'the file’s, or MLVSS',
    options: [
      ['VSS', 'MLVSS'],
      ['TSS', 'MLSS'],
    ],
  },
  yield: {
    name: 'yield',
    kind: 'number',
    label: 'Yield',
    flag: '--yield <value>',
    help: GLOSSARY.yield,
    fallback: String(DEFAULT_YIELD),
  },
  dilution: {
    name: 'dilution',
    kind: 'number',
    label: 'Dilution of the sample',
    flag: '--dilution <factor>',
    help: 'The volume in the vessel over the volume of wastewater in it. With it, the COD is the wastewater’s.',
    fallback: '1',
  },
  organisms: {
    name: 'organisms',
    kind: 'choice',
    label: 'Organisms tested',
    flag: '--organisms <group>',
    help: 'Whose rate was measured, if the file does not say. It decides the typical values, and the parameter that a simulator is given.',
    fallback: 'from the file, if it says',
    options: ORGANISMS.map((group) => [group, group] as const),
  },
  blank: {
    name: 'blank',
    kind: 'words',
    label: 'Blank',
    flag: '--blank <name>',
    help: 'Among several tests, the one without sludge. Its rate is subtracted from the others.',
    fallback: 'one named "blank"',
  },
  keep: {
    name: 'keep',
    kind: 'numbers',
    label: 'Rows to keep',
    flag: '--keep <rows>',
    help: 'Rows of the file whose readings count even if they look like slips, such as 5,9. A click on the plot does the same.',
    fallback: 'none',
  },
  oxygenLimit: {
    name: 'oxygenLimit',
    kind: 'number',
    label: 'Limit on oxygen (mg/L)',
    flag: '--oxygen-limit <mg/L>',
    help: 'For a file with a column of oxygen: the least that an aerated test needs, or the most that an anoxic one bears.',
    fallback: 'by the kind of test',
  },
  phLimit: {
    name: 'phLimit',
    kind: 'number',
    label: 'Lowest pH for nitrification',
    flag: '--ph-limit <pH>',
    help: 'For a file with a column of pH: the value below which a nitrification test fails.',
    fallback: String(PH.lowest),
  },
  largestKs: {
    name: 'largestKs',
    kind: 'number',
    label: 'Largest likely Ks (mg/L)',
    flag: '--largest-ks <mg/L>',
    help: 'Where a test does not show a half-saturation, the interval of the maximum rate allows for any up to this.',
    fallback: `${SPECIES.ammonium.largestKs} for nitrogen`,
  },
  errors: {
    name: 'errors',
    kind: 'choice',
    label: 'Measurement errors',
    flag: '--errors <kind>',
    help: 'Whether errors stay the same, grow in proportion to the reading, or have a part of each.',
    fallback: 'chosen from the data',
    options: [
      ['constant', 'constant'],
      ['proportional', 'proportional to the reading'],
      ['both', 'a part of each'],
    ],
  },
  relativeSigma: {
    name: 'relativeSigma',
    kind: 'pairs',
    label: 'Known relative errors',
    flag: '--relative-sigma <S=0.03>',
    help: 'Errors as a fraction of the reading, such as S=0.03. A sigma stated beside one is its floor.',
    fallback: 'none',
  },
  models: {
    name: 'models',
    kind: 'words',
    flag: '--models <a,b>',
    help: `Any of ${MODELS.map(({ id }) => id).join(', ')}.`,
  },
  knots: {
    name: 'knots',
    kind: 'number',
    flag: '--knots <N>',
    help: 'The knots of a spline, counting both ends.',
    fallback: 'chosen from the data',
  },
  quick: {
    name: 'quick',
    kind: 'switch',
    label: 'Quick: no intervals, bands or tests of shape',
    flag: '--quick',
    help: 'Estimates and standard errors only.',
  },
  seed: { name: 'seed', kind: 'number', label: 'Seed', flag: '--seed <N>', help: GLOSSARY.seed, fallback: '1' },
} as const satisfies Record<string, SettingField>;

const { temperature, theta, sludge, sludgeInGrams, solids, blank, quick, seed } = COMMON_FIELDS;
/** What a run's file may state: for a file that can have a column of solids, and for one that cannot. */
export const BATCH_RUN_FIELDS: SettingField[] = [temperature, theta, sludge, solids, blank];
export const RUN_FIELDS: SettingField[] = [temperature, theta, sludgeInGrams, solids];

export const CARRIER_FIELDS: SettingField[] = [
  {
    name: 'carrierArea',
    kind: 'number',
    label: 'Area of carriers (m²)',
    flag: '--carrier-area <m²>',
    help: 'The protected area of all the carriers in the vessel. With the liquid volume, it gives rates in g/(m²·d).',
  },
  {
    name: 'volume',
    kind: 'number',
    label: 'Liquid volume (L)',
    flag: '--volume <L>',
    help: 'Of the vessel that held the carriers.',
  },
];

export const PHASE_FIELDS: SettingField[] = [
  {
    name: 'activityWindow',
    kind: 'numbers',
    label: 'Activity from, to',
    flag: '--activity-window <from,to>',
    help: 'The two times between which the slope is the activity, in the file’s time unit.',
    fallback: 'from the data',
  },
  {
    name: 'breaks',
    kind: 'numbers',
    label: 'Breaks at',
    flag: '--breaks <times>',
    help: 'The times at which the rate changes, in the file’s time unit. They set the number of phases.',
    fallback: 'from the data',
    asText: (times) => (times as number[]).join(', ') || 'none',
  },
];

export const CHECK_FIELDS: SettingGroup = {
  title: 'Slips and checks',
  expert: true,
  fields: [COMMON_FIELDS.keep, COMMON_FIELDS.oxygenLimit, COMMON_FIELDS.phLimit, ...PHASE_FIELDS],
};

/** For a log of one variable. The window shows none of these. */
export function logFields(variable: string, example: string, help: string): SettingField[] {
  const fromFlag = (text: string): number => {
    const { [variable]: sigma, ...others } = parsePairs(text, parseTypedNumber);
    if (Object.keys(others).length === 0) return sigma;
    throw new InputError(`This log takes a sigma only for ${variable}, such as ${variable}=${example}.`);
  };
  const sigma = { name: 'sigma', kind: 'number', flag: `--sigma <${variable}=${example}>`, help, fromFlag } as const;
  return [sigma, { ...quick, label: undefined }, { ...seed, label: undefined }];
}

export function rivalFields(rivals: readonly Rival[]): [assume: SettingField, ruleOut: SettingField] {
  return [
    {
      name: 'assume',
      kind: 'words',
      flag: '--assume <a,b>',
      help: `Explanations to include whatever the data say: ${rivals.join(', ')}.`,
    },
    {
      name: 'ruleOut',
      kind: 'words',
      flag: '--rule-out <a,b>',
      help: 'Explanations never to consider, or "all".',
      fromFlag: (text) => (text === 'all' ? [...rivals] : text.split(/\s*,\s*/)),
    },
  ];
}
