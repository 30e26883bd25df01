import { mentions, type Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { InputError } from '../../input/input-error';
import { present } from '../../numerics/present';
import { largest, lowestBy, mean } from '../../numerics/vectors';
import { courseSentence } from '../../report/activity';
import { atRateText, briefly, type KeyResult } from '../../report/key-results';
import { asRate, quotedRate, rateKeys, rateOver, ratioKey, sideOfRange } from '../../report/slope-keys';
import { lessBlanks } from '../../study/blanks';
import { activityStretches, describeVessel } from '../../study/course/describe';
import { stretchText } from '../../study/course/doses';
import { movementIn } from '../../study/course/movement';
import type { Protocol } from '../../study/course/protocol';
import { localLevels } from '../../study/course/samples';
import { columnTracer, type Tracer } from '../../study/course/tracer';
import { drawnAs } from '../../study/drawing';
import { inUnit } from '../../study/nitrogen/read-tests';
import { formName } from '../../units/species';
import { CLAIMS, type Recognition } from '../analysis';
import type { Recipe } from '../recipe';
import type { AnammoxSettings } from './settings';

const FORMS = ['NH4', 'NO2', 'NO3'] as const;
type Form = (typeof FORMS)[number];

/** For each unit of ammonium (Strous et al., 1998), and the range that cultures of anammox bacteria show. */
export const USUAL = {
  nitrite: { value: 1.32, range: [1.1, 1.45] },
  nitrate: { value: 0.26, range: [0.15, 0.33] },
} as const;

const levelsOf = (own: Experiment, form: Form): Float64Array => localLevels(seriesOf(own, 0, form).values);
const formsIn = (own: Experiment): Form[] => FORMS.filter((form) => levelsOf(own, form).length > 1);

function inOneUnit(experiment: Experiment, notes: string[]): Experiment {
  return inUnit(experiment, experiment.units.NH4 ?? experiment.units.NO2 ?? '', notes);
}

function nitrogenIn(own: Experiment): Tracer {
  return { name: 'nitrogen', sign: -1, terms: formsIn(own).map((form) => [form, 1]) };
}

const PROTOCOL: Protocol = {
  variables: [...FORMS, 'X'],
  leading: 'main',
  takesSteepest: true,
  plan: (own) => ({
    tracers: [nitrogenIn(own), columnTracer(own, 'NH4', -1), columnTracer(own, 'NO2', -1)],
    // The test is over when either has gone.
    substrate: lowestBy(
      ['NO2', 'NH4'] as const,
      (form) => (levelsOf(own, form).at(-1) ?? 1) / largest(levelsOf(own, form)),
    ),
    needs: 'anoxic',
    process: 'anammox',
  }),
};

/** Ammonium and nitrite go together, and nitrate does not account for them as it would in nitrification. */
export function recogniseAnammox(experiments: readonly Experiment[]): Recognition | undefined {
  const claims = experiments.map((given) => {
    const own = inOneUnit(given, []);
    const isNamed = mentions(own, /anammox|\bSAA\b/i);
    if (!(['NH4', 'NO2'] as const).every((form) => formsIn(own).includes(form))) return 0;
    if (isNamed && movementIn(own, 'NO2') !== 'rises') return CLAIMS.certain;
    if (movementIn(own, 'NH4') !== 'falls' || movementIn(own, 'NO2') !== 'falls') return 0;
    const [ammonium, nitrite, nitrate] = FORMS.map(
      (form) => largest(levelsOf(own, form).subarray(0, 1)) - (levelsOf(own, form).at(-1) ?? NaN),
    );
    const isAerated = mean(own.watched?.oxygen?.values ?? [0]) > 2;
    if (nitrite < 0.6 * ammonium || nitrite > 4 * ammonium) return 0;
    if (!formsIn(own).includes('NO3')) return isAerated || own.values.NOx ? 0 : CLAIMS.clear;
    return -nitrate < 0.5 * (ammonium + nitrite) ? CLAIMS.certain : 0;
  });
  return largest(claims) > 0 ? { claim: largest(claims), reason: 'its ammonium and nitrite go together' } : undefined;
}

function ratioSentence(nitrite?: KeyResult, nitrate?: KeyResult): string | undefined {
  if (typeof nitrite?.value !== 'number') return undefined;
  const [more, formed] = [
    sideOfRange(nitrite, USUAL.nitrite.range),
    nitrate ? sideOfRange(nitrate, USUAL.nitrate.range) : 0,
  ];
  const isKnown = typeof nitrate?.value === 'number';
  const found = `For each unit of ammonium, ${briefly(nitrite)} of nitrite is removed${isKnown ? ` and ${briefly(nitrate)} of nitrate is formed` : ''}, against the usual ${USUAL.nitrite.value}${isKnown ? ` and ${USUAL.nitrate.value}` : ''}.`;
  if (formed > 0)
    return `${found} So much nitrate points to nitrite oxidisers, which need oxygen; check for air getting in.`;
  if (more > 0 || formed < 0)
    return `${found} ${more > 0 && formed < 0 ? 'More nitrite and less nitrate point' : more > 0 ? 'So much nitrite points' : 'So little nitrate points'} to denitrifiers, which then do a part of the removal. The ammonium rate is the surer measure of anammox.`;
  if (more < 0)
    return `${found} So little nitrite points to ammonium that is oxidised with air or adsorbed; check for air getting in.`;
  return `${found} That is as expected of anammox, as far as the readings show.`;
}

export const ANAMMOX: Recipe<AnammoxSettings> = {
  prepare: (experiments, { blank }, notes) =>
    lessBlanks(
      experiments.map((own) => inOneUnit(own, notes)),
      blank,
      FORMS,
      notes,
    ),

  read(experiment, { settings, notes }) {
    const forms = formsIn(experiment);
    const vessel =
      forms.includes('NH4') && forms.includes('NO2')
        ? describeVessel(experiment, PROTOCOL, settings, notes)
        : undefined;
    if (!vessel?.activities.length)
      throw new InputError(
        `${experiment.name}: an anammox test needs both ammonium and nitrite, each at two times at least.`,
      );
    const {
      whole,
      activities: [activity],
    } = vessel;
    const [ammonium, nitrite, nitrate] = FORMS.map((form) =>
      forms.includes(form)
        ? rateOver(whole, columnTracer(whole, form, form === 'NO3' ? 1 : -1), activityStretches(vessel))
        : undefined,
    );
    const total = rateOver(whole, nitrogenIn(whole), activityStretches(vessel));
    const rates = {
      ...rateKeys(
        'nitrogenRemovalRate',
        'Nitrogen removal',
        total && { ...total, quantity: asRate(activity.rate) },
        activity.run,
      ),
      ...rateKeys('ammoniumRemovalRate', 'Ammonium removal', ammonium, activity.run),
      ...rateKeys('nitriteRemovalRate', 'Nitrite removal', nitrite, activity.run),
      ...rateKeys('nitrateFormationRate', 'Nitrate formation', nitrate, activity.run),
    };
    const usual = (of: keyof typeof USUAL): KeyResult['typical'] => ({
      text: String(USUAL[of].value),
      source: 'Strous et al. (1998)',
    });
    const nitritePerAmmonium = ratioKey(nitrite, ammonium, {
      label: 'Nitrite removed for each ammonium',
      unit: '',
      typical: usual('nitrite'),
    });
    const nitratePerAmmonium = ratioKey(nitrate, ammonium, {
      label: 'Nitrate formed for each ammonium',
      unit: '',
      typical: usual('nitrate'),
    });
    const at = (name: string, showsUnit = true): string => atRateText(quotedRate(rates, name) as KeyResult, showsUnit);
    const idle = present([
      !ammonium?.quantity.identifiable && 'ammonium',
      !nitrite?.quantity.identifiable && 'nitrite',
    ]);
    const when =
      activity.course === 'runs'
        ? `over ${activityStretches(vessel).length} runs`
        : `from ${stretchText(activity, whole.timeUnit)}`;
    return {
      description: { ...vessel, activities: [{ ...activity, rate: asRate(activity.rate) }] },
      values: { ...rates, nitritePerAmmonium, nitratePerAmmonium },
      findings: {
        recommendation: `${[`Nitrogen is removed ${at('nitrogenRemovalRate')} ${when}`, ...activity.conditions].join(', ')}, and ammonium ${at('ammoniumRemovalRate', false)}.`,
        course: courseSentence({ ...vessel, timeUnit: whole.timeUnit }),
        ratios:
          idle.length > 0
            ? `The ${idle.join(' and the ')} ${idle.length > 1 ? 'do' : 'does'} not clearly fall, so the test shows no anammox activity.`
            : ratioSentence(nitritePerAmmonium, nitratePerAmmonium),
        missing: nitrate
          ? undefined
          : 'Nitrate was not measured, so the nitrogen removal is that of ammonium and nitrite. The nitrate that is formed would lower it by about a tenth.',
      },
      drawing: { series: forms.flatMap((form) => drawnAs(whole, form, formName(form))) },
    };
  },

  methods: [
    'Each rate is the least-squares slope over the stretch in which the sum of ammonium, nitrite and nitrate falls straight, before either substrate runs low. Nitrogen removal is the slope of that sum. Its interval allows 2 % for a bend that does not show. A ratio’s interval combines those of its two slopes.',
  ],
};
