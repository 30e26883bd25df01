import { median } from 'd3-array';
import type { Experiment } from '../../data/experiment';
import { tCritical } from '../../numerics/distributions';
import { finiteOrNull } from '../../numerics/vectors';
import { figures } from '../../text/numbers';
import type { TimeUnit } from '../../units/time';
import { stretchText, type Stretch } from '../course/doses';
import type { Balance, Protocol } from '../course/protocol';
import type { Check } from '../course/result';
import { columnTracer, rateText, type Tracer } from '../course/tracer';
import { limitOf, RULES } from '../rules/breach';
import { OXYGEN_LIMITS } from './conditions';

/** Growth, decay and the calibration of two assays explain a ratio between these. */
const CLOSED = { least: 0.8, most: limitOf('nitrite-as-nitrate') };
/** The share of the nitrite that a nitrate assay may count, and the least build-up, against the ammonium removed, at which that shows. */
const INTERFERENCE = { least: 0.2, most: 1.4, buildUp: 0.3 };
/** Nitrate weighs this many times its nitrogen, and somewhat fewer times the ammonium ion. */
const AS_ION = { least: 2.8, most: 5.5 };
/** Below this ratio, more is missing than even a well-fed sludge builds in. */
const TAKEN_UP = 0.65;
const STRIPPING_PH = 8.3;

/** Nitrite plus nitrate, where the columns give it. */
export function noxTracer({ values }: Experiment): Tracer | undefined {
  const [hasSum, hasNitrite, hasNitrate] = [values.NOx, values.NO2, values.NO3].map(
    (own) => (own?.filter(Number.isFinite).length ?? 0) > 1,
  );
  const terms: Tracer['terms'] = hasSum
    ? [['NOx', 1]]
    : hasNitrite && hasNitrate
      ? [
          ['NO3', 1],
          ['NO2', 1],
        ]
      : [];
  return terms.length > 0 ? { name: 'NOx', sign: 1, terms } : undefined;
}

/** NOx formed against ammonium removed. A gap is put down to the first known cause that explains it. */
export const checkBalance: NonNullable<Protocol['balance']> = (experiment, slopeOf) => {
  const { values, watched, identities } = experiment;
  const [ammonium, nox] = [columnTracer(experiment, 'NH4', -1), noxTracer(experiment)];
  const product = nox ?? columnTracer(experiment, 'NO3', 1);
  const [used, made, nitrite] = [ammonium, product, columnTracer(experiment, 'NO2', 1)].map(slopeOf);
  if (!used || !made) return undefined;
  const [removed, formed, buildUp] = [-used.rate, made.rate, nitrite?.rate ?? 0];
  if (used.interval[1] !== null && used.interval[1] >= 0 && (made.interval[0] ?? 0) <= 0) return undefined;

  const ratio = removed > 0 ? formed / removed : Infinity;
  const gap = formed - removed;
  const isClear = Math.abs(gap) > tCritical(used.degrees + made.degrees) * Math.hypot(used.error, made.error);
  const common = {
    id: 'balance',
    observed: finiteOrNull(ratio) ?? undefined,
    limit: gap > 0 ? CLOSED.most : CLOSED.least,
  };
  const [goes, appears] = [Math.max(removed, 0), Math.max(formed, 0)].map((rate) =>
    rateText(experiment, ammonium, rate),
  );
  const rates = `Ammonium goes at ${goes} and ${product.name} appears at ${appears.split(' ')[0]}`;
  if (!isClear || (ratio >= CLOSED.least && ratio <= CLOSED.most))
    return {
      check: { ...common, status: 'pass', text: `${rates}, so the nitrogen balance closes within its errors.` },
      rates,
    };

  const spread = Math.max(ratio, 1 / Math.max(ratio, 0));
  const isOpen = spread > limitOf('open-balance');
  const grave: Pick<Check, 'status'> & Partial<Check> = isOpen
    ? {
        status: 'fail',
        rule: 'open-balance',
        observed: finiteOrNull(spread) ?? undefined,
        limit: limitOf('open-balance'),
      }
    : { status: 'warn' };
  const because = (cause: string, trusted?: Tracer, own = grave): Balance => ({
    check: { ...common, ...own, text: `${rates}. ${cause}` },
    trusted,
    rates,
  });

  if (gap > 0) {
    if (
      buildUp > INTERFERENCE.buildUp * removed &&
      gap > INTERFERENCE.least * buildUp &&
      gap < INTERFERENCE.most * buildUp &&
      !values.NOx
    )
      return because(
        `The excess follows the nitrite, as when nitrite reads as nitrate, so the activity is that of ammonium, and no rate of nitrite oxidation is given. ${RULES['nitrite-as-nitrate'].advice}`,
        ammonium,
        { status: 'warn', rule: 'nitrite-as-nitrate' },
      );
    if (ratio > AS_ION.least && ratio < AS_ION.most) {
      const isStated = identities?.[product.terms[0][0]]?.basis === 'N';
      return because(
        `That is ${figures(ratio, 2)} times as fast, as when nitrate is reported as the whole ion, so the activity is that of ammonium. ${isStated ? 'If the column does count nitrogen, organic nitrogen is being released, and the faster rate is the true one.' : 'Ask the lab what the column counts.'}`,
        ammonium,
      );
    }
    return because(
      `Ammonium is being released as well, from organic nitrogen or from the flocs, so the activity is that of ${product.name}.`,
      product,
    );
  }
  const usual = (what: 'oxygen' | 'pH'): number => median(watched?.[what]?.values ?? []) ?? NaN;
  if (!nox)
    return because('The rest may be nitrite, which was not measured, so the activity is that of ammonium.', ammonium, {
      status: 'warn',
    });
  if (-buildUp > removed / 2)
    return because('Nitrite goes together with the ammonium, as in anammox, so this is not nitrification.', ammonium);
  if (usual('oxygen') < OXYGEN_LIMITS.nitrifying)
    return because(
      'With so little oxygen some NOx is denitrified as it forms, so the activity is that of ammonium.',
      ammonium,
    );
  if (usual('pH') > STRIPPING_PH) return because('At this pH the air strips ammonia, so the activity is that of NOx.');
  return because(
    isOpen
      ? 'Growth cannot take up so much, so nitrogen is being lost, and nitrification lies between the two rates. Log the oxygen and the pH to learn where it goes.'
      : ratio < TAKEN_UP
        ? 'That is more loss than growth explains, so the activity, which is that of NOx, may be too low. Log the oxygen and the pH to learn whether it is denitrification or stripping.'
        : 'The rest was taken up for growth or adsorbed, so the activity is that of NOx.',
  );
};

/** A balance that closes where the activity is read may be wide open in another phase, which is then no change in the sludge. */
export function checkOtherPhase(
  { check, rates }: Balance,
  phase: Stretch,
  timeUnit: TimeUnit | null,
): Check | undefined {
  const text = `From ${stretchText(phase, timeUnit)} the nitrogen balance is open. ${rates}, so one assay did not follow the process there, as when a kit is at the end of its range. The activity is not taken from that stretch.`;
  return check.status === 'fail' ? { ...check, status: 'warn', rule: undefined, text } : undefined;
}
