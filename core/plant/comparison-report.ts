import type { Quantity } from '../inference/quantity';
import { differsFromOne } from '../inference/ratio';
import { attempt, InputError, succeeded, withoutFlags } from '../input/input-error';
import { present } from '../numerics/present';
import { largest, scaledValues, smallest } from '../numerics/vectors';
import type { ComparisonChoices } from '../project/questions';
import { isActivityName } from '../report/activity';
import { figureBlock, list, section, table, text, type Block, type Section } from '../report/document';
import { axisFor, type Figure } from '../report/figure';
import { keyResult, keyResultsJson } from '../report/key-results';
import { band, line, plot, points } from '../report/layers';
import { modelLabel } from '../report/parameter-names';
import { intervalText, valueText } from '../report/quantity-text';
import { seriesStyle } from '../report/styles';
import { fitOf } from '../study/laws/result';
import { decimals, figures, labelled, NO_VALUE, percent } from '../text/numbers';
import { capitalised, inSentence, inWords } from '../text/words';
import { perHour } from '../units/quoted';
import { compareTests, UNSEEN_ERROR, type Compared, type Comparison } from './comparison';
import type { Dated } from './dated-results';

export const DIFFERENCE = 'Do they differ?';

const timesText = (ratio: number): string => (ratio < 10 && ratio >= 0.1 ? decimals(ratio, 2) : figures(ratio, 2));

function rangeText({ interval = [null, null] }: Quantity): string {
  const [lower, upper] = interval;
  return lower !== null && upper !== null ? `${timesText(lower)} to ${timesText(upper)}` : intervalText(interval);
}

function ratioText(ratio: Quantity, reference: string): string {
  return ratio.identifiable
    ? `${timesText(ratio.value)} times that of ${reference} (95 % interval ${rangeText(ratio)})`
    : `${rangeText(ratio)} times that of ${reference}`;
}

function titleOf({ label, at20C }: Compared): string {
  return `${label}${at20C ? ' at 20 °C' : ''}`;
}

export function comparisonFinding({ members: [first, ...others], main, differs }: Comparison): string {
  const [what, [ratio]] = [inSentence(titleOf(main)), main.ratios];
  if (others.length === 1 && ratio.interval?.every((end) => end === null))
    return `The tests do not determine the ${what} well enough to compare it.`;
  if (others.length === 1)
    return `${differs ? 'They differ' : 'No difference shows'}: the ${what} of ${others[0].name} is ${ratioText(ratio, first.name)}.`;
  const apart = others.flatMap(({ name }, i) =>
    differsFromOne(main.ratios[i]) ? `${name} is ${ratioText(main.ratios[i], first.name)}` : [],
  );
  if (apart.length === 0)
    return `No difference shows: the ${what} of each is that of ${first.name} within their errors.`;
  return `They differ: in ${what}, ${inWords(apart)}${apart.length < others.length ? '; the rest show no difference' : ''}.`;
}

/** "No difference" is worth only as much as the test could have seen. */
function unseenSentence({ main, differs }: Comparison): string | undefined {
  const ends = main.ratios.map(({ interval }) => interval?.[0] ?? 0);
  if (differs || !main.ratios.every(({ identifiable }) => identifiable)) return undefined;
  return `That does not prove them equal: the readings still allow a loss of ${percent(1 - smallest(ends))}.`;
}

function lawSentence({ shown: [{ name }], parameters }: Comparison['laws'][number], { members }: Comparison): string {
  const known = parameters.filter(({ values }) => values.every(({ identifiable }) => identifiable));
  const apart = known.flatMap(({ label, ratios }) =>
    ratios.flatMap((ratio, i) =>
      differsFromOne(ratio)
        ? `the ${shortLabel(label)} of ${members[i + 1].name} is ${ratioText(ratio, members[0].name)}`
        : [],
    ),
  );
  const alike = known
    .filter(({ ratios }) => !ratios.some(differsFromOne))
    .map(({ label }) => `the ${shortLabel(label)}`);
  const clauses = present([
    inWords(apart) || undefined,
    alike.length > 0 && `no difference shows in ${alike.join(' or ')}`,
  ]);
  return `In the law for ${inSentence(name)}, ${clauses.join('; ') || 'no parameter is determined in every test'}.`;
}

function shortLabel(label: string): string {
  return inSentence(label.replace(/^.*, (?=maximum|highest)|, K[sI]$/, ''));
}

/** Each activity's samples from where its slope begins, scaled as its rate is, so that the slopes are the rates compared. */
function readingsFigure({ members, main }: Comparison): Figure | undefined {
  if (!isActivityName(main.name)) return undefined;
  const layers = members.flatMap(({ name, entry: { result }, activity }, i) => {
    const slopes = (result?.slopes ?? []).filter((own) => own.test === activity?.test && own.name === activity.name);
    const lead = slopes.find(({ isActivity }) => isActivity);
    if (!activity?.rate.value || !lead || !main.values[i].identifiable) return [];
    const hours = 1 / perHour(result?.timeUnit ?? null).factor;
    const hourly = main.values[i].value / (main.name === 'surfaceActivity' ? 24 : 1);
    const scale = (Math.sign(lead.rate) * hourly * hours) / activity.rate.value;
    const drawn = activity.course === 'runs' || activity.course === 'cycles' ? [lead] : slopes;
    const [x, y] = (['x', 'y'] as const).map((side) => drawn.flatMap(({ plots }) => plots?.[side] ?? []));
    const [style, span] = [seriesStyle(i), (lead.to - lead.from) * hours];
    return [
      points(
        name,
        style,
        x.map((time) => (time - lead.from) * hours),
        y.map((level) => (level - lead.level) * scale),
      ),
      line(x.length > 0 ? undefined : name, style, [0, span], [0, hourly * span]),
    ];
  });
  const [{ activity, entry }] = members;
  if (!activity || layers.length === 0) return undefined;
  const amount = main.unit.replace(/\((.*)·[hd]\)$/, '$1').replace(/\/h$/, '');
  return plot({
    id: 'compared-readings',
    title: `The readings${main.isPerGram ? ', for each gram of sludge' : ''}${main.at20C ? ' at 20 °C' : ''}`,
    caption: 'Each line is the slope that is compared.',
    x: labelled('Time from the start of the slope', entry.result?.timeUnit ? 'h' : undefined),
    y: labelled(`${capitalised(activity.name)} ${activity.change}`, amount),
    layers,
  });
}

function lawFigure(
  { shown, parameters: [maximum] }: Comparison['laws'][number],
  { members }: Comparison,
  index: number,
): Block | undefined {
  const curves = shown.flatMap(({ law, rate }, i) => {
    const curve = fitOf(law, law.recommended).rateCurve;
    const inUnit = (rates: readonly number[]): number[] => scaledValues(rates, rate.factor * maximum.factors[i]);
    return curve
      ? { i, law, x: curve.substrate, y: inUnit(curve.rate), ends: present([curve.lower, curve.upper]).map(inUnit) }
      : [];
  });
  if (curves.length < shown.length) return undefined;
  return figureBlock({
    id: `compared-laws-${index + 1}`,
    title: `The rate laws for ${inSentence(shown[0].name)}${maximum.at20C ? ' at 20 °C' : ''}`,
    caption: curves.some(({ ends }) => ends.length > 0)
      ? 'Shaded: each test’s own 95 % band, without the errors of weighing and theta.'
      : undefined,
    x: axisFor(
      shown[0].substrate,
      curves.map(({ law }) => law.coveredRange[1]),
      true,
    ),
    y: axisFor(labelled('Rate', maximum.unit), [1.15 * largest(curves.flatMap(({ y }) => y))], true),
    layers: curves.flatMap(({ i, law, x, y, ends }) =>
      present([
        ends.length === 2 && band(undefined, seriesStyle(i), x, ends[0], ends[1]),
        line(`${members[i].name}: ${modelLabel(law.recommended)}`, seriesStyle(i), x, y, true),
      ]),
    ),
  });
}

function comparedTable({ members }: Comparison, own: Compared): Block {
  const rows = members.map(({ name, celsius }, i) => {
    const [value, ratio] = [own.values[i], i > 0 ? own.ratios[i - 1] : undefined];
    return [
      name,
      figures(celsius),
      valueText(value),
      intervalText(value.interval),
      ratio?.identifiable ? timesText(ratio.value) : NO_VALUE,
      ratio ? rangeText(ratio) : NO_VALUE,
    ];
  });
  const highlight = own.ratios.flatMap((ratio, i) => (differsFromOne(ratio) ? i + 1 : []));
  return table(
    labelled(titleOf(own), own.unit),
    ['Test', '#°C', '#Value', '#95 % interval|interval', '#Ratio', '#Its interval'],
    rows,
    { highlight },
  );
}

function allowanceSentence({ members, main, theta, weighingError }: Comparison): string {
  const isWeighedOnce = members.every(
    ({ entry, activity }) => entry === members[0].entry && activity?.run.sludge === members[0].activity?.run.sludge,
  );
  const errors = present([
    'the scatter of the readings',
    isActivityName(main.name) &&
      members[1].entry !== members[0].entry &&
      `${percent(UNSEEN_ERROR)} in each test’s calibration`,
    main.isPerGram && !isWeighedOnce && weighingError > 0 && `an error of ${weighingError} % in weighing each sludge`,
    main.at20C &&
      new Set(members.map(({ celsius }) => celsius)).size > 1 &&
      `a theta of ${theta.range.map((end) => figures(end, 4)).join(' to ')}`,
  ]);
  const origin = theta.test ? `measured in ${theta.test}` : theta.source;
  return present([
    main.at20C &&
      members.some(({ celsius }) => celsius !== 20) &&
      `Rates were brought to 20 °C with a theta of ${figures(theta.value, 4)} (${origin}).`,
    `The interval of a ratio allows for ${inWords(errors)}. ${members.length > 2 ? 'It is widened for the number of ratios. ' : ''}It does not hold the sludge’s own swings from day to day.`,
  ]).join(' ');
}

export function comparisonSection(comparison: Comparison): Section {
  const { main, laws, warnings } = comparison;
  const parameters = laws
    .flatMap((law) => law.parameters)
    .filter(({ name, values }) => name !== main.name && values.every(({ identifiable }) => identifiable));
  return section('difference', DIFFERENCE, comparisonFinding(comparison), [
    list(warnings, 'warning'),
    list([unseenSentence(comparison), ...laws.map((law) => lawSentence(law, comparison))]),
    figureBlock(readingsFigure(comparison)),
    ...laws.map((law, i) => lawFigure(law, comparison, i)),
    ...[main, ...parameters].map((own) => comparedTable(comparison, own)),
    text(allowanceSentence(comparison)),
  ]);
}

/** Those that were picked and are still in the project, in the order of picking. */
export function pickedEntries(entries: readonly Dated[], { tests = [] }: ComparisonChoices = {}): Dated[] {
  return present(tests.map((id) => entries.find(({ test }) => test.id === id)));
}

/** Where the tests cannot be compared, the section says why. */
export function pickedComparisonSection(entries: readonly Dated[], choices: ComparisonChoices = {}): Section {
  const comparison = attempt(() => compareTests(pickedEntries(entries, choices), choices, entries));
  return succeeded(comparison)
    ? comparisonSection(comparison)
    : section('difference', DIFFERENCE, withoutFlags((comparison as InputError).message), []);
}

/** What `rateshape compare` prints. Later tests' ratios end in their number, as vessels' results do. */
export function comparisonJson(comparison: Comparison): object {
  const { members, main, differs, laws, warnings } = comparison;
  const keysOf = ({ label, ratios }: Compared, stem: string): [string, ReturnType<typeof keyResult>][] =>
    ratios.map((ratio, i) => [i === 0 ? stem : `${stem}_${i + 2}`, keyResult(ratio, { label, unit: '' })]);
  const parameters = laws.flatMap((law) => law.parameters).flatMap((own) => keysOf(own, `${own.name}Ratio`));
  return {
    analysis: 'comparison',
    differs,
    key: main.name,
    at20C: main.at20C,
    tests: members.map(({ name, celsius = null }, i) => {
      const { value, interval, identifiable } = main.values[i];
      return { name, temperature: celsius, value: identifiable ? value : null, interval, unit: main.unit };
    }),
    keyResults: keyResultsJson(Object.fromEntries([...keysOf(main, 'ratio'), ...parameters])),
    findings: {
      recommendation: comparisonFinding(comparison),
      laws: laws.map((law) => lawSentence(law, comparison)).join(' ') || undefined,
    },
    warnings,
  };
}
