import { mentions, type Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { bounded } from '../../inference/quantity';
import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { largest, smallest } from '../../numerics/vectors';
import { keyResult, quotedQuantity, type KeyResult, type KeyResults } from '../../report/key-results';
import { asRate, rateKeys, rateOver, ratioKey, type MeasuredRate } from '../../report/slope-keys';
import { lessBlanks } from '../../study/blanks';
import { gravest } from '../../study/checks/check';
import { activityStretches, describeVessel, descriptionOf, type DescribedVessel } from '../../study/course/describe';
import { movementIn } from '../../study/course/movement';
import type { Protocol } from '../../study/course/protocol';
import type { Check } from '../../study/course/result';
import { localLevels, sampleMeans, USUAL_ERROR } from '../../study/course/samples';
import { columnTracer, tracerUnit } from '../../study/course/tracer';
import { drawnAs } from '../../study/drawing';
import { FEWEST_TIMES } from '../../study/slope';
import { figures } from '../../text/numbers';
import { capitalised, inSentence } from '../../text/words';
import { concentrationUnit, hourlyRate, ratioUnit } from '../../units/quoted';
import { SECONDS } from '../../units/time';
import { CLAIMS, type Recognition } from '../analysis';
import type { Bench, Recipe } from '../recipe';
import { asPhosphorus, molarFactor } from './basis';
import { missingPhase, phosphorusFindings, shareSentence } from './findings';
import { experimentIn, nitrateDuring, phasesIn, PRESENT, type Phase, type Regime } from './phases';
import type { PhosphorusSettings } from './settings';

/** Below this share of its dose, the carbon has gone. */
const CARBON_GONE = 0.05;
const UPTAKES = { aerobic: ['uptakeRate', 'Aerobic uptake'], anoxic: ['anoxicUptakeRate', 'Anoxic uptake'] } as const;

const carbonOf = (own: Experiment): ReturnType<typeof sampleMeans> =>
  sampleMeans(seriesOf({ ...own, origin: 0 }, 0, 'S'));

/** Each phase curves, so its rate is its first slope. */
function protocolFor(regime: Regime): Protocol {
  const isRelease = regime === 'anaerobic';
  return {
    variables: isRelease ? ['P', 'S'] : ['P'],
    leading: 'first',
    takesSteepest: true,
    change: isRelease ? 'formed' : 'taken up',
    plan: (own) => ({
      tracers: [columnTracer(own, 'P', isRelease ? 1 : -1)],
      substrate: !isRelease ? 'P' : carbonOf(own).axis.length >= FEWEST_TIMES ? 'S' : undefined,
      low: isRelease ? CARBON_GONE * largest(carbonOf(own).values) : undefined,
      needs: regime === 'aerobic' ? undefined : 'anoxic',
      process: isRelease ? 'the release' : undefined,
    }),
  };
}

export function recognisePhosphorus(experiments: readonly Experiment[]): Recognition | undefined {
  const claims = experiments.map((own) => {
    const readings = seriesOf(own, 0, 'P').values;
    const levels = readings.length > FEWEST_TIMES ? localLevels(readings) : readings;
    const days =
      own.time && own.timeUnit ? ((largest(own.time) - smallest(own.time)) * SECONDS[own.timeUnit]) / SECONDS.d : 0;
    if (levels.length < FEWEST_TIMES || days > 1) return 0;
    const peak = largest(levels);
    const [rises, falls] = [levels[0], levels[levels.length - 1]].map((end) => end < 0.7 * peak);
    const isNamed = own.identities?.P?.species === 'phosphate';
    const nitrifies = own.values.NH4 !== undefined && movementIn(own, 'NH4') === 'falls';
    if (rises && falls) return nitrifies ? CLAIMS.clear : CLAIMS.certain;
    if (!isNamed) return 0;
    if (mentions(own, /bio.?P\b|EBPR|\bD?PAOs?\b|release|\bP.uptake|phosph\w+ uptake/i)) return CLAIMS.certain;
    if (rises && mentions(own, /ana[eé]rob/i)) return CLAIMS.certain;
    return rises || (falls && mentions(own, /a[eé]rob|aerat|anox/i)) ? CLAIMS.clear : 0;
  });
  return largest(claims) > 0
    ? { claim: largest(claims), reason: 'it follows the release or uptake of phosphate' }
    : undefined;
}

/** `from` is where the release was measured from. */
function checkNitrate(experiment: Experiment, phase: Phase, from: number): Check | undefined {
  // The last sample may have been drawn after nitrate was dosed for the next phase.
  const before = { ...phase, to: phase.to - 1e-6 * (phase.to - phase.from) };
  const levels = nitrateDuring(experiment, before);
  if (levels.length === 0) return undefined;
  const [observed, limit] = [largest(levels), PRESENT.nitrate];
  const hadGone = from > phase.from && !(largest(nitrateDuring(experiment, { ...before, from })) > limit);
  const status = observed <= limit ? 'pass' : !hadGone && largest(levels.subarray(1)) > limit ? 'fail' : 'warn';
  const effect = hadGone
    ? `That delayed the release, which is measured from ${from} on, after the nitrate had gone.`
    : 'Denitrifiers then take carbon, so the release and its ratio to carbon are too low.';
  const text =
    status === 'pass'
      ? 'The anaerobic phase was free of nitrate.'
      : `The anaerobic phase ${status === 'fail' ? 'held' : 'began with'} ${figures(observed, 2)} mg/L of nitrate. ${effect} Wash the sludge, or wait until its nitrate has gone.`;
  return { id: 'anaerobic-nitrate', status, observed, limit, text, test: experiment.name };
}

/** The release after the carbon has gone or before it was dosed; or, where none was measured, after the first phase. */
function releaseWithoutCarbon({ whole, slopes, activities: [activity] }: DescribedVessel): MeasuredRate | undefined {
  const { axis, values } = carbonOf(whole);
  const low = CARBON_GONE * largest(values);
  const spells = [
    axis.subarray(values.findLastIndex((level) => level > low) + 1),
    axis.subarray(
      0,
      Math.max(
        values.findIndex((level) => level > low),
        0,
      ),
    ),
  ];
  const spell = spells.find(({ length }) => length >= FEWEST_TIMES);
  const later =
    axis.length === 0 && activity.course === 'phases' ? slopes.findLast(({ from }) => from >= activity.to) : undefined;
  const stretch = spell ? { from: spell[0], to: spell[spell.length - 1] } : later;
  return stretch && rateOver(whole, columnTracer(whole, 'P', 1), [stretch]);
}

/** If the phase's own rate is only a lower bound, so is any other over the same samples. */
function firstRate(vessel: DescribedVessel, variable: 'P' | 'S', sign: 1 | -1): MeasuredRate | undefined {
  const rate = rateOver(vessel.whole, columnTracer(vessel.whole, variable, sign), activityStretches(vessel));
  if (!rate?.quantity.identifiable || vessel.activities[0].rate.interval?.[1] !== null) return rate;
  return { ...rate, quantity: { ...rate.quantity, interval: [rate.quantity.interval?.[0] ?? null, null] } };
}

function releaseKeys(vessel: DescribedVessel, run: Bench<unknown>['run']): KeyResults {
  const {
    whole,
    activities: [activity],
  } = vessel;
  const [release, carbon] = (
    [
      ['P', 1],
      ['S', -1],
    ] as const
  ).map(([own, sign]) => firstRate(vessel, own, sign));
  const source = columnTracer(whole, 'S', -1).name;
  const molar = molarFactor(whole);
  const unit = ratioUnit(whole.units.P, whole.units.S);
  const shown = release &&
    carbon && { factor: 1, unit: ratioUnit(concentrationUnit(release.unit), concentrationUnit(carbon.unit)) };
  const typical = { text: '0.5', source: 'phosphate accumulators on acetate at pH 7 (Smolders et al., 1994)' };
  return Object.fromEntries(
    Object.entries({
      ...rateKeys('releaseRate', 'First release', release && { ...release, quantity: asRate(activity.rate) }, run),
      ...rateKeys('acetateUptakeRate', `${capitalised(source)} uptake`, carbon, run),
      releasePerAcetate: ratioKey(release, carbon, { label: `Release over ${inSentence(source)} uptake`, unit, shown }),
      releasePerCarbon:
        molar &&
        ratioKey(release, carbon, { label: 'Release for each mole of carbon', unit: 'mol P/mol C', typical }, molar),
      ...rateKeys(
        'secondaryReleaseRate',
        carbon ? 'Release without carbon' : 'Later release',
        releaseWithoutCarbon(vessel),
        run,
      ),
    }).filter((entry): entry is [string, KeyResult] => Boolean(entry[1])),
  );
}

/** The first sample less the last, each with a lab's usual error. */
function netRemovalKey(first: Experiment, last: Experiment): KeyResult {
  const [start, end] = [first, last].map((own) => sampleMeans(seriesOf(own, 0, 'P')).values);
  const [from, to] = [start[0], end[end.length - 1]];
  const margin = 2 * USUAL_ERROR.assay * Math.hypot(from, to, 0.15 * largest(start));
  const unit = tracerUnit(first, columnTracer(first, 'P', 1));
  const description = {
    label: 'Net removal, first sample less last',
    type: 'difference' as const,
    unit: unit.text,
    shown: { factor: 1, unit: concentrationUnit(unit) },
  };
  return keyResult(bounded(from - to, [from - to - margin, from - to + margin], true), description);
}

export const PHOSPHORUS: Recipe<PhosphorusSettings> = {
  prepare: (experiments, { blank }, notes) =>
    lessBlanks(
      experiments.map((own) => asPhosphorus(own, notes)),
      blank,
      ['P', 'S'],
      notes,
    ),

  read(experiment, { settings, run: stated, notes }) {
    const { activityWindow, breaks, ...ofUptake } = settings;
    const parts = phasesIn(experiment, settings.uptakeFrom).flatMap((phase) => {
      const isRelease = phase.regime === 'anaerobic';
      const vessel = describeVessel(
        experimentIn(experiment, phase),
        protocolFor(phase.regime),
        isRelease ? settings : { ...ofUptake, oxygenLimit: undefined },
        isRelease ? notes : [],
      );
      return vessel.activities.length > 0 ? { ...phase, vessel } : [];
    });
    if (parts.length === 0)
      throw new InputError(`${experiment.name}: too few points. A rate needs phosphate at two times at least.`);
    const firstOf = (regime: Regime): (typeof parts)[number] | undefined => parts.find((own) => own.regime === regime);
    const run = { ...stated, temperature: parts[0].vessel.activities[0].run.temperature };
    const release = firstOf('anaerobic');
    const uptakes = (['aerobic', 'anoxic'] as const).map((regime) => {
      const vessel = firstOf(regime)?.vessel;
      const [name, label] = UPTAKES[regime];
      return rateKeys(name, label, vessel && firstRate(vessel, 'P', -1), run);
    });
    const lastPart = parts[parts.length - 1];
    const values = {
      ...(release && releaseKeys(release.vessel, run)),
      ...uptakes[0],
      ...uptakes[1],
      ...(release === parts[0] &&
        lastPart.regime !== 'anaerobic' && { netRemoval: netRemovalKey(release.vessel.whole, lastPart.vessel.whole) }),
    };
    const { slopes, setAside, keptByHand, checks } = descriptionOf(parts.map(({ vessel }) => vessel));
    const once = <Slip extends { row: number; column: string }>(slips: Slip[]): Slip[] =>
      slips.filter((own, i) => slips.findIndex(({ row, column }) => row === own.row && column === own.column) === i);
    const nitrate = release && checkNitrate(experiment, release, release.vessel.activities[0].from);
    const isSpoilt = present([nitrate, ...(release?.vessel.checks ?? [])]).some(
      ({ id, status }) => status !== 'pass' && (id === 'oxygen' || id === nitrate?.id),
    );
    const carbon = columnTracer(experiment, 'S', -1);
    const carbonUnit = hourlyRate(tracerUnit(experiment, carbon), experiment.timeUnit).unit;
    const isAside = (row: number): boolean =>
      setAside.some((own) => own.row === row && own.column === slopes[0].column);
    const kept = {
      ...experiment,
      values: {
        ...experiment.values,
        P: experiment.values.P?.map((level, i) => (isAside(experiment.rows[i]) ? NaN : level)),
      },
    };
    return {
      description: {
        slopes: slopes.map((own) => ({
          ...own,
          isActivity: (own.isActivity && release?.vessel.slopes.includes(own)) || undefined,
          unit: own.name === carbon.name ? carbonUnit : undefined,
        })),
        setAside: once(setAside),
        keptByHand: once(keptByHand),
        checks: gravest(present([...checks, nitrate])),
        activities: present([
          release && {
            ...release.vessel.activities[0],
            rate: asRate(release.vessel.activities[0].rate),
            run: { ...run, sludge: run.sludge ?? undefined },
            until: release.to,
          },
        ]),
      },
      values,
      findings: phosphorusFindings(experiment, parts, values, isSpoilt),
      drawing: {
        series: [
          ...drawnAs(kept, 'P', 'phosphate'),
          ...drawnAs(kept, 'S', carbon.name),
          ...drawnAs(kept, 'NO3', 'nitrate'),
          ...drawnAs(kept, 'NOx', 'NOx'),
        ],
        spans: present([release && { from: release.from, to: release.to, label: 'Anaerobic' }]),
      },
    };
  },

  // The two uptakes are often run side by side, in two halves of one sludge.
  together(vessels) {
    const [aerobic, anoxic] = ['uptakeRate', 'anoxicUptakeRate'].map((name) => vessels.find((own) => name in own));
    const phases = missingPhase(vessels);
    if (!aerobic || !anoxic) return { values: {}, findings: { phases } };
    const isPerGram = 'specificUptakeRate' in aerobic && 'specificAnoxicUptakeRate' in anoxic;
    const [top, bottom] = (
      isPerGram
        ? [anoxic.specificAnoxicUptakeRate, aerobic.specificUptakeRate]
        : [anoxic.anoxicUptakeRate, aerobic.uptakeRate]
    ).map((key) => ({ quantity: quotedQuantity(key) }));
    const denitrifyingShare = ratioKey(top, bottom, {
      label: 'Anoxic over aerobic uptake',
      unit: '',
      shown: { factor: 100, unit: '%' },
    });
    const lacking = Object.entries({ ...anoxic, ...aerobic }).filter(
      ([name]) => /uptakeRate$/i.test(name) && !(name in vessels[0]),
    );
    return {
      values: { ...Object.fromEntries(lacking), denitrifyingShare },
      findings: { share: shareSentence(denitrifyingShare), phases },
    };
  },

  methods: [
    'The phases come from the labels in the file, or else from where the phosphate turns and from the oxygen and nitrate. Each phase curves, so its rate is its first slope: the least-squares line through the samples over which it is nearly straight. Its interval allows 2 % for a bend that does not show.',
    'The release is set against the uptake of carbon over the same samples. A mole of carbon is 32 g of COD, 29.5 g of acetate or 24.4 g of propionate. The interval of the net removal takes each assay to err by 2.5 %.',
  ],
};
