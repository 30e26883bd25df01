import type { ShownLaw } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import type { Quantity } from '../inference/quantity';
import { differsFromOne, doubtBetween, doubtOf, ratioOf, type Estimate } from '../inference/ratio';
import { InputError } from '../input/input-error';
import { ASSUMED_NITRIFIERS, ASSUMED_THETA } from '../kinetics/typical-values';
import { present } from '../numerics/present';
import { total } from '../numerics/vectors';
import type { ComparisonChoices } from '../project/questions';
import { isActivityName } from '../report/activity';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import type { Activity } from '../study/course/result';
import { measuredInput, statedOr, type Input } from '../study/nitrifying-tank';
import { VOLATILE_SHARE, VOLATILE_SHARES } from '../study/runs';
import { percent } from '../text/numbers';
import { inSentence, inWords } from '../text/words';
import { celsiusOf, failedChecks, leadingName, type Dated } from './dated-results';
import { measurementsOf } from './measured-kinetics';
import { labelOf } from './trend';

/** In per cent. Filtering and weighing a sample of sludge repeats to about this. */
export const WEIGHING_ERROR = 5;
/** What a slope's own scatter does not show, as a standard deviation: the day's calibration, and the choice of its samples. */
export const UNSEEN_ERROR = 0.02;
/** How far a theta that was typed is taken to be off. */
const STATED_THETA_ERROR = 0.01;

/** A test, or one vessel of it. */
export interface Member {
  name: string;
  entry: Dated;
  activity?: Activity;
  /** Follows the names of its key results: "", "_2" and so on. */
  suffix: string;
  celsius?: number;
}

/** One key result in every member, on a common footing. */
export interface Compared {
  name: string;
  label: string;
  unit: string;
  at20C: boolean;
  /** What each member's value was multiplied by to get there. */
  factors: number[];
  values: Quantity[];
  /** Of each later member over the first. */
  ratios: Quantity[];
  isPerGram: boolean;
  mixesSolids: boolean;
}

export interface Comparison {
  members: Member[];
  main: Compared;
  differs: boolean;
  /** The laws that every member shows, each member's own, and their parameters. */
  laws: { shown: ShownLaw[]; parameters: Compared[] }[];
  theta: Input;
  weighingError: number;
  warnings: string[];
}

/** Several tests stand for themselves. One test alone stands for its vessels. */
function membersOf(entries: readonly Dated[]): Member[] {
  const vessels = entries.length === 1 ? (entries[0].result?.activities ?? []) : [];
  if (vessels.length > 1)
    return vessels.map((activity, i) => ({
      name: activity.test,
      entry: entries[0],
      activity,
      suffix: i === 0 ? '' : `_${i + 1}`,
      celsius: activity.run.temperature?.celsius,
    }));
  return entries.map((entry, i) => {
    const isNamesake = entries.some((other) => other !== entry && other.test.name === entry.test.name);
    const name = isNamesake ? `${entry.test.name} (${i + 1})` : entry.test.name;
    return { name, entry, activity: entry.result?.activities?.at(0), suffix: '', celsius: celsiusOf(entry) };
  });
}

function keyOf({ entry, suffix }: Member, name: string): KeyResult | undefined {
  return Object.hasOwn(entry.keyResults, name + suffix) ? entry.keyResults[name + suffix] : undefined;
}

/** The key results that every member has, the one that the first was run for leading. */
function sharedNames(members: readonly Member[]): string[] {
  const { keyResults } = members[0].entry;
  const names = new Set(present([leadingName(keyResults), 'activity', ...Object.keys(keyResults)]));
  return [...names].filter(
    (name) => members.every((own) => keyOf(own, name)) && members.some((own) => keyOf(own, name)?.value !== null),
  );
}

export function comparableKeys(entries: readonly Dated[]): [name: string, label: string][] {
  const members = membersOf(entries);
  if (members.length < 2) return [];
  return sharedNames(members).map((name) => [name, labelOf(name, entries[0].keyResults[name])]);
}

/** A test of ammonium alone is one of nitrification, whichever analysis has read it. */
function kindOf({ test, result }: Dated): string {
  return result?.analysis === 'fit' && result.activities?.at(0)?.name === 'ammonium'
    ? 'nitrification'
    : (result?.readOut?.title ?? test.setup.workflow);
}

function thetaFor(members: readonly Member[], all: readonly Dated[], stated?: number): Input {
  const nitrifies = kindOf(members[0].entry) === 'nitrification';
  const typed = new Set(members.map((own) => own.entry.test.setup.settings.theta as number | undefined));
  const value = stated ?? (typed.size === 1 ? [...typed][0] : undefined);
  if (value !== undefined)
    return { value, range: [value - STATED_THETA_ERROR, value + STATED_THETA_ERROR], source: 'stated' };
  const ofPlant = all.filter(({ test }) => members.every((own) => own.entry.test.details.plant === test.details.plant));
  const measured = measurementsOf(ofPlant, 'theta', nitrifies ? 'nitrifiers' : 'heterotrophs').found.at(0);
  return measured
    ? measuredInput(measured.quantity, measured.test)
    : statedOr(undefined, nitrifies ? ASSUMED_NITRIFIERS.theta : ASSUMED_THETA);
}

function degreesOf({ entry, activity }: Member, name: string): number | undefined {
  if (!isActivityName(name)) return undefined;
  const slopes = (entry.result?.slopes ?? []).filter(({ test, isActivity }) => isActivity && test === activity?.test);
  const degrees = total(slopes.map(({ samples }) => samples - 2));
  return degrees > 1 && degrees < 30 ? degrees : undefined;
}

/** Undefined if a member lacks the result, or has it in another unit. */
function compared(members: readonly Member[], name: string, theta: Input, weighingError: number): Compared | undefined {
  const keys = present(members.map((own) => keyOf(own, name)));
  const [first] = keys;
  const unitOf = (key: KeyResult): string => (key.perGram ? key.unit : shownAs(key).unit);
  if (keys.length < members.length || keys.some((key) => unitOf(key) !== unitOf(first))) return undefined;
  const at20C =
    keys.every(({ factorTo20C }) => factorTo20C !== undefined) && members.every(({ celsius }) => celsius !== undefined);
  const degreesBelow = members.map(({ celsius = 20 }) => (at20C ? 20 - celsius : 0));
  const solids = keys.map(({ perGram }) => perGram?.solids);
  const mixesSolids = solids.includes('TSS') && solids.includes('VSS');
  const shares = solids.map((own) => Number(mixesSolids && own === 'TSS'));
  const factors = members.map((_, i) => theta.value ** degreesBelow[i] / VOLATILE_SHARE ** shares[i]);
  const estimates = keys.map((key, i): Estimate => ({
    quantity: quotedQuantity(key, factors[i]),
    degrees: degreesOf(members[i], name),
  }));
  // Vessels that state one sludge concentration were filled from one sample, and its weighing drops out of their ratio.
  const isWeighedApart = (i: number): boolean =>
    first.perGram !== undefined &&
    (members[i].entry !== members[0].entry || members[i].activity?.run.sludge !== members[0].activity?.run.sludge);
  const ratios = estimates
    .slice(1)
    .map((own, k) =>
      ratioOf(
        own,
        estimates[0],
        [
          doubtOf(isWeighedApart(k + 1) ? (Math.SQRT2 * weighingError) / 100 : 0),
          doubtOf(isActivityName(name) && members[k + 1].entry !== members[0].entry ? Math.SQRT2 * UNSEEN_ERROR : 0),
          doubtBetween(theta.range.map((end) => (end / theta.value) ** (degreesBelow[k + 1] - degreesBelow[0]))),
          doubtBetween(VOLATILE_SHARES.map((end) => (VOLATILE_SHARE / end) ** (shares[k + 1] - shares[0]))),
        ],
        members.length - 1,
      ),
    );
  return {
    name,
    label: labelOf(name, first),
    unit: shownAs(keys[mixesSolids ? solids.indexOf('VSS') : 0]).unit,
    at20C,
    factors,
    values: estimates.map(({ quantity }) => quantity),
    ratios,
    isPerGram: first.perGram !== undefined,
    mixesSolids,
  };
}

function warningsOf(members: readonly Member[], main: Compared): string[] {
  const lacking = (has: (own: Member) => unknown): string =>
    inWords(members.filter((own) => !has(own)).map(({ name }) => name));
  const isActivity = isActivityName(main.name);
  const measures = new Set(members.map(({ activity }) => activity && `${activity.name} ${activity.change}`));
  const [noSludge, noTemperature] = [
    lacking((own) => own.activity?.run.sludge),
    lacking(({ celsius }) => celsius !== undefined),
  ];
  const isRate = isActivity || members.some((own) => keyOf(own, main.name)?.factorTo20C !== undefined);
  return present([
    ...members.map(({ name, entry, activity }) => {
      const failed = failedChecks(entry, activity?.test);
      return failed && `${name} failed ${failed}, so the test and not the sludge may be what differs.`;
    }),
    main.name === 'activity' &&
      noSludge !== '' &&
      `No sludge concentration is known for ${noSludge}, so the rates are for each litre. They compare only if the vessels held the same concentration.`,
    isRate &&
      noTemperature !== '' &&
      `No temperature is known for ${noTemperature}, so the rates are as tested. Each degree between the tests is worth about 7 %.`,
    main.mixesSolids &&
      `Some tests give MLSS and others MLVSS. ${percent(VOLATILE_SHARE)} of the MLSS is taken to be volatile, and the interval allows for ${VOLATILE_SHARES.map(percent).join(' to ')}.`,
    isActivity && measures.size > 1 && `The activities are not of the same series: ${inWords(present([...measures]))}.`,
    ...members.map(({ name, entry, activity, suffix }) =>
      members[0].entry !== members[1].entry && !suffix && (entry.result?.activities?.length ?? 0) > 1
        ? `${name} has several vessels, and only its first, ${activity?.test}, is compared.`
        : undefined,
    ),
  ]);
}

/** Sets the chosen tests against the first of them. `all` is the whole project, which may have measured a theta. */
export function compareTests(entries: readonly Dated[], choices: ComparisonChoices, all = entries): Comparison {
  const waiting = entries.find(({ status }) => status !== 'analysed');
  if (waiting) throw new InputError(`${waiting.test.name} is ${waiting.status}, so it cannot be compared yet.`);
  const members = membersOf(entries);
  if (members.length < 2) throw new InputError('Pick two or more tests, or one test that has several vessels.');
  const other = entries.find((own) => kindOf(own) !== kindOf(entries[0]));
  if (other) {
    const [a, b] = [entries[0], other].map(
      ({ test, result }) =>
        `${test.name} (${inSentence(result?.readOut?.title ?? analysisById(test.setup.workflow).title)})`,
    );
    throw new InputError(
      `${a} and ${b} are different kinds of test, so they cannot be compared. If they are of one kind, choose it for both (--as KIND).`,
    );
  }
  const { weighingError = WEIGHING_ERROR } = choices;
  const theta = thetaFor(members, all, choices.theta);
  const names = sharedNames(members);
  const name = choices.key ?? names.at(0);
  if (name === undefined) throw new InputError('These tests have no result in common.');
  if (!names.includes(name)) throw new InputError(`Not every test gives "${name}". Choose from ${names.join(', ')}.`);
  const main = compared(members, name, theta, weighingError);
  if (!main) {
    const units = members.map((own) => `${own.name} is in ${shownAs(keyOf(own, name) as KeyResult).unit || 'no unit'}`);
    throw new InputError(`The units differ: ${inWords(units)}.`);
  }
  const shown = entries.map(({ result }) =>
    result && entries.length > 1 ? (analysisById(result.analysis).laws?.(result) ?? []) : [],
  );
  const laws = shown[0].flatMap((law) => {
    const alike = present(
      shown.map((own) =>
        own.find(
          ({ substrate, parameters }) => substrate === law.substrate && parameters.join() === law.parameters.join(),
        ),
      ),
    );
    const parameters = present(law.parameters.map((own) => compared(members, own, theta, weighingError)));
    return alike.length === members.length && parameters.length > 0 ? { shown: alike, parameters } : [];
  });
  return {
    members,
    main,
    differs: main.ratios.some(differsFromOne),
    laws,
    theta,
    weighingError,
    warnings: warningsOf(members, main),
  };
}
