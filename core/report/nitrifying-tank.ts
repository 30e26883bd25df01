import type { Quantity } from '../inference/quantity';
import { present } from '../numerics/present';
import type { EffluentCurve, Input, InputName, Nitrifiers, Requirement } from '../study/nitrifying-tank';
import { figures, withUnit } from '../text/numbers';
import { table, type Table } from './document';
import type { Figure, Layer, Style } from './figure';
import { band, line, marks } from './layers';

const INPUTS: Record<InputName, { name: string; unit: string; remedy: string }> = {
  growth: { name: 'the growth rate', unit: '1/d', remedy: 'a growth test (high F/M) near the design temperature' },
  decay: { name: 'the decay rate', unit: '1/d', remedy: 'a starvation test' },
  theta: { name: 'the theta of growth', unit: '', remedy: 'a temperature series that reaches the design temperature' },
  decayTheta: { name: 'the theta of decay', unit: '', remedy: 'a starvation test at the design temperature' },
  ks: {
    name: 'the ammonium half-saturation',
    unit: 'mg N/L',
    remedy: 'an activity test that is sampled often while the last of the ammonium goes',
  },
  oxygenKs: {
    name: 'the oxygen half-saturation',
    unit: 'mg O2/L',
    remedy: 'a closed bottle with ammonium, logged until its oxygen is gone',
  },
};

export interface InputRow {
  label: string;
  value: string;
  source: string;
}

function sourceText({ source, test, range: [lower, upper] }: Input, digits: number): string {
  const range =
    upper === Infinity ? `above ${figures(lower, digits)}` : `${figures(lower, digits)} to ${figures(upper, digits)}`;
  const origin = test ? `measured in ${test}` : source;
  return lower === upper ? origin : `${origin} (${range})`;
}

/** `whose` follows each label, where there are two groups. */
export function inputRows({ inputs, basis, decayCelsius }: Nitrifiers, whose = ''): Record<InputName, InputRow> {
  const growth = basis.isNet ? 'Net growth rate' : basis.plant ? 'Activity over the nitrifiers grown' : 'muMax';
  const row = (name: InputName, label: string, digits = 3): InputRow => ({
    label,
    value: withUnit(figures(inputs[name].value, digits), INPUTS[name].unit),
    source: sourceText(inputs[name], digits === 3 ? 2 : digits),
  });
  return {
    growth: row('growth', `${growth}${whose} at ${basis.celsius} °C`),
    decay: row('decay', `Decay${whose} at ${decayCelsius} °C`),
    theta: row('theta', 'Theta of growth', 4),
    decayTheta: row('decayTheta', 'Theta of decay', 4),
    ks: row('ks', `Ks${whose}`),
    oxygenKs: row('oxygenKs', `Oxygen Ks${whose}`),
  };
}

export function inputTable(rows: readonly InputRow[], note: string): Table {
  const cells = rows.map(({ label, value, source }) => [label, value, source]);
  return table('What these figures rest on', ['Input', '#Value', 'Source and range'], cells, { note });
}

export function daysText(days: number): string {
  return `${figures(days, days < 10 ? 2 : 3)} d`;
}

/** "6.1 to 14 d", or what stands for it when the worst case has no end. */
export function ageRangeText({ interval }: Quantity, factor = 1): string {
  const [lower, upper] = (interval ?? [null, null]).map((end) => end && figures(end * factor, 2));
  return lower === null ? 'none' : upper === null ? `${lower} d or more` : `${lower} to ${upper} d`;
}

/** `where` is such as "At 12 °C and 2 mg/L of oxygen". */
export function requirementSentence({ age, target, safetyFactor }: Requirement, where: string): string {
  const goal = `${figures(target)} mg N/L of ammonium`;
  if (!age.identifiable)
    return `${where} no sludge age reaches ${goal}, because the nitrifiers would decay faster than they grow. Raise the target or the oxygen.`;
  return `${where}, ${goal} requires an aerobic sludge age of ${daysText(age.value)} (likely range ${ageRangeText(age)}). With a safety factor of ${safetyFactor}, the design age is ${daysText(safetyFactor * age.value)}.`;
}

export function doubtSentences({ age, doubt, safetyFactor }: Requirement): string[] {
  const worst = age.interval?.[1] ?? Infinity;
  const input = doubt && INPUTS[doubt.name];
  return present([
    age.identifiable &&
      worst > safetyFactor * age.value &&
      (worst === Infinity
        ? 'At the poor end of the inputs’ ranges hardly any sludge age reaches the target, so the safety factor does not cover the doubt.'
        : `The safety factor does not cover the upper end of that range, which would take a factor of ${figures(worst / age.value, 2)}.`),
    input &&
      `The most doubt comes from ${input.name}, which is ${doubt.isMeasured ? 'measured loosely. To narrow it, repeat' : 'assumed. To remove it, run'} ${input.remedy}.`,
  ]);
}

export function tankText(celsius: number | undefined, oxygen: number | undefined): string {
  return `At ${celsius === undefined ? 'the test temperature' : `${celsius} °C`}${oxygen === undefined ? '' : ` and ${oxygen} mg/L of oxygen`}`;
}

export function effluentLayers(
  name: string,
  style: Style,
  ages: number[],
  { value, lower, upper }: EffluentCurve,
): Layer[] {
  return [band(undefined, style, ages, lower, upper), line(name, style, ages, value, true)];
}

/** In mg N/L: above it a plant is failing, and how badly does not matter. */
const HIGHEST_EFFLUENT_DRAWN = 8;

interface Drawn {
  ages: number[];
  celsius?: number;
  oxygen?: number;
  sludgeAge?: number;
  requirement?: Requirement;
}

export function effluentFigure({ ages, celsius, oxygen, sludgeAge, requirement }: Drawn, layers: Layer[]): Figure {
  const designAge = requirement?.age.identifiable && requirement.age.value * requirement.safetyFactor;
  return {
    id: 'effluent',
    title: `Effluent against sludge age${celsius === undefined ? '' : ` at ${celsius} °C`}`,
    caption: `One mixed tank at steady state, with ${oxygen === undefined ? 'ample oxygen and' : `${oxygen} mg/L of oxygen and ample`} alkalinity. Shaded: the range that the inputs allow.`,
    x: { label: 'Aerobic sludge age (d)', min: 0, max: ages[ages.length - 1] },
    y: { label: 'Effluent (mg N/L)', min: 0, max: Math.max(HIGHEST_EFFLUENT_DRAWN, 2 * (requirement?.target ?? 0)) },
    layers: [
      ...layers,
      ...marks('The plant', [sludgeAge]),
      ...marks('Target', [requirement?.target], 'y'),
      ...(designAge ? [line('Design age', { colour: '#009e73', dash: [7, 3] }, [designAge, designAge], [0, 1e3])] : []),
    ],
  };
}

export const TANK_METHOD =
  'Net growth is muMax · N / (Ks + N) · DO / (Ko + DO) − b, with muMax and b each brought to the design temperature by its own theta. The required aerobic sludge age is its inverse at the target ammonium, the design age is that times the safety factor, and the washout age is its inverse with ample ammonium. For the likely range, each input goes a share of the way to the end of its own range, and the shares add to one in squares. The tests are taken to have had ample oxygen.';
