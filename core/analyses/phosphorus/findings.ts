import type { Experiment } from '../../data/experiment';
import { present } from '../../numerics/present';
import { atRateText, boundText, briefly, type KeyResult, type KeyResults } from '../../report/key-results';
import { quotedRate, sideOfRange } from '../../report/slope-keys';
import type { DescribedVessel } from '../../study/course/describe';
import { stretchText } from '../../study/course/doses';
import { inWords } from '../../text/words';
import type { Findings } from '../analysis';
import type { Phase } from './phases';

const RATES = {
  anaerobic: ['releaseRate', 'released'],
  aerobic: ['uptakeRate', 'taken up with air'],
  anoxic: ['anoxicUptakeRate', 'taken up on nitrate'],
} as const;
/** In mol P/mol C: glycogen accumulators prevail below this range, and phosphate accumulators above it. */
const MIXED_POPULATION = [0.25, 0.4] as const;

/** A slope that begins after this share of its phase is no first rate. */
const LATE = 0.2;

function populationSentence(ratio: KeyResult | undefined, isSpoilt: boolean): string | undefined {
  if (typeof ratio?.value !== 'number') return undefined;
  const found = `The sludge releases ${briefly(ratio)}`;
  const side = sideOfRange({ ...ratio, interval: [ratio.value, ratio.value] }, MIXED_POPULATION);
  if (isSpoilt && side <= 0) return `${found}, which says nothing of the population, as the phase was not anaerobic.`;
  const meaning = [
    'glycogen accumulators taking most of the carbon',
    'a mixture of phosphate and glycogen accumulators',
    'phosphate accumulators taking most of the carbon',
  ];
  return `${found}, which suggests ${meaning[side + 1]}. The ratio also rises with pH.`;
}

export function shareSentence(share: KeyResult | undefined): string | undefined {
  if (!share || share.interval[1] === null) return undefined;
  return `The anoxic uptake is ${share.value === null ? boundText(share) : briefly(share)} of the aerobic one, which estimates the share of phosphate accumulators that denitrify.`;
}

/** The phases of one test may stand in columns of their own, so all the vessels count. */
export function missingPhase(vessels: readonly KeyResults[]): string | undefined {
  const has = (regime: Phase['regime']): boolean => vessels.some((own) => RATES[regime][0] in own);
  if (!has('anaerobic')) return 'The file has no anaerobic phase, so there is no release and no net removal.';
  return has('aerobic') || has('anoxic')
    ? undefined
    : 'No uptake follows the release, so the test cannot say whether the phosphate is removed.';
}

export function phosphorusFindings(
  experiment: Experiment,
  parts: readonly (Phase & { vessel: DescribedVessel })[],
  keys: KeyResults,
  isSpoilt: boolean,
): Findings {
  const firsts = parts.filter((own, i) => parts.findIndex(({ regime }) => regime === own.regime) === i);
  const clauses = firsts.map(
    (
      {
        regime,
        vessel: {
          activities: [activity],
        },
      },
      i,
    ) => {
      const [name, verb] = RATES[regime];
      const clause = `${verb} ${atRateText(quotedRate(keys, name) as KeyResult, i === 0)} from ${stretchText(activity, experiment.timeUnit)}`;
      return [clause, ...activity.conditions].join(', ');
    },
  );
  const { netRemoval, releasePerCarbon, secondaryReleaseRate, acetateUptakeRate } = keys;
  const release = firsts.find(({ regime }) => regime === 'anaerobic');
  const hasNitrate = Boolean(experiment.values.NO3 ?? experiment.values.NOx);
  const unchecked = present([!experiment.watched?.oxygen && 'oxygen', !hasNitrate && 'nitrate']);
  const isLabelled = hasNitrate || experiment.watched?.oxygen || experiment.remarks;
  const wrong = firsts.filter(({ regime }) => keys[RATES[regime][0]].value === null);
  const missing = present([
    ...wrong.map(
      ({ regime }) =>
        `The phosphate does not clearly ${regime === 'anaerobic' ? 'rise' : 'fall'} in the ${regime} phase; check its labels and its conditions.`,
    ),
    ...firsts.map(
      ({
        regime,
        from,
        to,
        vessel: {
          activities: [own],
        },
      }) =>
        own.from > from + LATE * (to - from) &&
        `The rate changes within the ${regime} phase, whose slope is taken from ${own.from} on and not from its start; look at the plot.`,
    ),
    parts.length > firsts.length && 'Later cycles have their slopes, and no key results.',
    release &&
      unchecked.length > 0 &&
      `The file has no ${unchecked.join(' or ')}, so the release cannot be checked for ${unchecked.length > 1 ? 'them' : 'it'}${!isLabelled && firsts.length > 1 ? ', and the uptake is taken to be aerobic' : ''}.`,
    release && !acetateUptakeRate && 'Measure acetate or soluble COD too, for what the release says of the population.',
  ]);
  const [lower, upper] = netRemoval?.interval ?? [];
  const later = secondaryReleaseRate?.value && quotedRate(keys, 'secondaryReleaseRate');
  return {
    recommendation: `Phosphate is ${inWords(clauses)}.`,
    population: populationSentence(releasePerCarbon, isSpoilt),
    removal:
      present([
        later
          ? `${acetateUptakeRate ? 'Without carbon' : 'Later'} the release goes on ${atRateText(later)}.`
          : undefined,
        netRemoval &&
          ((lower ?? 0) > 0
            ? `The test removes a net ${briefly(netRemoval)}.`
            : `The test ends with ${(upper ?? 0) < 0 ? 'more phosphate than it began with' : 'as much phosphate as it began with'}, so it shows no net removal.`),
      ]).join(' ') || undefined,
    missing: missing.join(' ') || undefined,
  };
}
