import { ASSUMED_NITRIFIERS, type ModelParameter } from '../kinetics/typical-values';
import { present } from '../numerics/present';
import { largest, smallest } from '../numerics/vectors';
import type { DesignChoices, Questions } from '../project/questions';
import { figureBlock, list, section, table, type Section } from '../report/document';
import {
  ageRangeText,
  daysText,
  doubtSentences,
  effluentFigure,
  effluentLayers,
  inputRows,
  inputTable,
  requirementSentence,
  tankText,
} from '../report/nitrifying-tank';
import { seriesStyle } from '../report/styles';
import {
  agesAround,
  DEFAULT_TANK,
  effluentCurve,
  INPUT_NAMES,
  measuredInput,
  requirementOf,
  sludgeAgeFor,
  statedOr,
  type Input,
  type InputName,
  type Nitrifiers,
} from '../study/nitrifying-tank';
import { figures, NO_VALUE } from '../text/numbers';
import { inSentence, inWords } from '../text/words';
import type { Dated } from './dated-results';
import { measurementsOf } from './measured-kinetics';
import { forPlant, type PlantTests } from './plants';

export const SLUDGE_AGE = 'What sludge age do we need?';

const MEASURED_AS: Partial<Record<InputName, ModelParameter>> = {
  growth: 'muMax',
  decay: 'b',
  theta: 'theta',
  ks: 'Ks',
  oxygenKs: 'oxygenKs',
};

export function designChoicesFor(questions: Questions | undefined, plant = ''): DesignChoices {
  const { designs = {} } = questions ?? {};
  return Object.hasOwn(designs, plant) ? designs[plant] : (designs[''] ?? {});
}

/** Each value is the one stated, or else the latest that the plant's tests measured, or else a published one. */
export function nitrifiersOf(entries: readonly Dated[], choices: DesignChoices): Nitrifiers & { unused: string[] } {
  const stated = { ...choices, growth: choices.muMax, decay: choices.decayRate, ks: choices.ammoniumKs };
  const assumed = { ...ASSUMED_NITRIFIERS, growth: ASSUMED_NITRIFIERS.muMax };
  const sought = INPUT_NAMES.map((name) => {
    const parameter = stated[name] === undefined ? MEASURED_AS[name] : undefined;
    const { found = [], lacking } = parameter ? measurementsOf(entries, parameter, 'nitrifiers') : {};
    const latest = found.at(0);
    const input = statedOr(stated[name], latest ? measuredInput(latest.quantity, latest.test) : assumed[name]);
    // One test is one day's sludge. Where several measured an affinity or a theta, the range holds them all.
    const others = name === 'growth' || name === 'decay' ? [] : found.map(({ quantity }) => quantity.value);
    const range: Input['range'] = [smallest([input.range[0], ...others]), largest([input.range[1], ...others])];
    return { name, input: { ...input, range }, basis: latest?.basis ?? { celsius: 20 }, lacking: !latest && lacking };
  });
  const [growth, decay] = sought;
  const group = {
    inputs: Object.fromEntries(sought.map(({ name, input }) => [name, input])) as Nitrifiers['inputs'],
    basis: growth.basis,
    decayCelsius: decay.basis.celsius,
  };
  const unused = sought.flatMap(({ name, lacking }) =>
    lacking && lacking.reason !== 'not determined'
      ? `${lacking.test} was not used for the ${inSentence(inputRows(group)[name].label.replace(/ at .*/, ''))}: ${lacking.reason}.`
      : [],
  );
  return { ...group, unused };
}

const TEXTBOOK = 'No test here measures the nitrifiers’ growth rate, so this rests on a published one.';
const HOW_TO_MEASURE =
  'To measure the growth rate, run a growth test (high F/M), or give an activity test the plant’s sludge age, hydraulic time and nitrogen nitrified on its Choose step.';

export function isDesignAsked({ designTemperature, targetAmmonium }: DesignChoices): boolean {
  return designTemperature !== undefined && targetAmmonium !== undefined;
}

export function sludgeAgeSection({ plant, entries }: PlantTests, choices: DesignChoices): Section {
  const { designTemperature: celsius, designOxygen: oxygen = DEFAULT_TANK.oxygen } = choices;
  const group = nitrifiersOf(entries, choices);
  const title = plant === undefined ? SLUDGE_AGE : `${SLUDGE_AGE} ${plant}`;
  const isTextbook = group.inputs.growth.source === 'assumed';
  const inputs = inputTable(
    Object.values(inputRows(group)),
    'A measured value comes from the latest test that gives it. Any of them can be overruled.',
  );
  const requirement = celsius === undefined ? undefined : requirementOf(group, { celsius, oxygen }, choices);
  if (celsius === undefined || !requirement) {
    const missing = present([
      celsius === undefined && 'the design temperature',
      choices.targetAmmonium === undefined && 'the target ammonium',
    ]);
    const lead = `Give ${inWords(missing)}${forPlant('', plant)}.`;
    return section('sludge-age', title, lead, [list([isTextbook && HOW_TO_MEASURE, ...group.unused]), inputs]);
  }
  const tank = { celsius, oxygen };
  const { age, safetyFactor, target } = requirement;
  const washout = sludgeAgeFor(group, tank);
  const rows = [
    [`Design, with a safety factor of ${safetyFactor}`, age, safetyFactor],
    [`Required for ${figures(target)} mg N/L`, age, 1],
    ['Washout', washout, 1],
  ] as const;
  const ages = agesAround(rows.flatMap(([, own, factor]) => (own.identifiable ? own.value * factor : [])));
  const where =
    plant === undefined ? tankText(celsius, oxygen) : `For ${plant}, ${inSentence(tankText(celsius, oxygen))}`;
  const lead = present([requirementSentence(requirement, where), isTextbook && TEXTBOOK]).join(' ');
  const curve = effluentLayers('Ammonium', { colour: seriesStyle(0).colour }, ages, effluentCurve(group, tank, ages));
  return section('sludge-age', title, lead, [
    list([...doubtSentences(requirement), isTextbook && HOW_TO_MEASURE, ...group.unused]),
    table(
      'Aerobic sludge ages',
      ['Sludge age', '#Value', '#Likely range'],
      rows.map(([label, own, factor]) => [
        label,
        own.identifiable ? daysText(own.value * factor) : 'none',
        own.interval?.[0] ? ageRangeText(own, factor) : NO_VALUE,
      ]),
      {
        highlight: 0,
        note: 'These count the aerated tanks only. For the whole sludge age, divide by the aerated share of the sludge.',
      },
    ),
    inputs,
    figureBlock(effluentFigure({ ages, celsius, oxygen, requirement }, curve)),
  ]);
}
