import { oxygenSaturation } from '../../data/columns/oxygen-saturation';
import type { Experiment } from '../../data/experiment';
import type { Timed } from '../../fitting/denoise';
import { scaled, withRelativeMargin, type Quantity } from '../../inference/quantity';
import { attempt, InputError, succeeded } from '../../input/input-error';
import { AERATION_THETA } from '../../kinetics/typical-values';
import { present } from '../../numerics/present';
import { blockMeans, largest, smallest } from '../../numerics/vectors';
import { briefly, keyResult, keyResultText } from '../../report/key-results';
import { approachLine, fitApproach, type Approach } from '../../study/approach';
import { checkTemperature } from '../../study/checks/conditions';
import type { Check } from '../../study/course/result';
import { localLevels } from '../../study/course/samples';
import { drawnAs } from '../../study/drawing';
import { oxygenUnit, readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { check, unless } from '../../study/rules/breach';
import { figures, percent } from '../../text/numbers';
import { concentrationUnit, perHour } from '../../units/quoted';
import { SECONDS } from '../../units/time';
import { milligramsIn } from '../../units/unit';
import type { Recipe } from '../recipe';
import { fitThroughProbe } from './lagging-probe';
import type { OxygenSettings } from './settings';
import { withAssumedUnit } from './vials';

const FEWEST_READINGS = 6;
const MOST_FITTED = 600;
/** The sulphite's tail and the probe's lag bend this lowest share of the rise. */
const TAIL = 0.15;
/** A fall that takes less than this share of the time of the rise has only prepared for it. */
const BRIEF = 0.25;
/** The share of saturation that a test should reach; and the share of the tables' value below which something takes oxygen up. */
const SHARES = { reached: 0.98, clean: 0.88 };

/** In seconds, the time constant of a slow probe; and the share of 1/kLa from which a lag matters. */
const [SLOW_PROBE, NOTABLE_LAG] = [10, 0.1];
/** A stated time constant is known to this share. */
const LAG_ERROR = 0.2;

/** What a probe's calibration and lag leave in any result, however little its readings scatter. */
export const PROBE_ERROR = 0.01;

interface Rise extends Timed {
  logged: boolean;
  fit: Approach;
  /** The readings' scatter about the curve, as a share of the rise. */
  scatter: number;
  isWholeTest: boolean;
  /** It climbs from next to no oxygen to at least half of what air gives. */
  isFromNothing: boolean;
  /** The probe's time constant, where the curve allows for one. */
  lag?: number;
}

/** The climb from the lowest oxygen. Undefined if there is none to speak of. */
function riseIn(
  experiment: Experiment,
  notes: string[],
  { saturation, probeLag }: OxygenSettings = {},
): Rise | undefined {
  const log = readOxygenLog(experiment, notes);
  const length = Math.ceil(log.time.length / MOST_FITTED);
  const [time, readings] = [log.time, log.values].map((own) => blockMeans(own, length));
  const levels = localLevels(readings);
  const trough = levels.indexOf(smallest(levels));
  const [bottom, top] = [levels[trough], largest(levels.subarray(trough))];
  const threshold = bottom + TAIL * (top - bottom);
  // Once the air is off again, the oxygen leaves its plateau.
  const end = levels.findLastIndex((level) => level > top - 0.04 * (top - bottom)) + 1;
  const first = Math.min(
    levels.subarray(0, end).findLastIndex((level) => level < threshold) + 1,
    Math.max(end - FEWEST_READINGS, trough),
  );
  if (top - bottom < log.milligram || end - first < FEWEST_READINGS) return undefined;
  const rise = { axis: time.subarray(first, end), values: readings.subarray(first, end), logged: true };
  const final = saturation && saturation * log.milligram;
  const plain = fitApproach(rise, { final });
  const second = experiment.timeUnit ? 1 / SECONDS[experiment.timeUnit] : NaN;
  const foot = { axis: time.subarray(trough, end), values: readings.subarray(trough, end), logged: true };
  // Against a known saturation, the bend at the foot of a fast climb shows the lag of a probe whose own is not stated.
  const fitsLag = probeLag === undefined && final && plain.constant.value * second * SLOW_PROBE > NOTABLE_LAG;
  const lagged =
    (probeLag && second) || fitsLag
      ? fitThroughProbe(foot, plain, { lag: probeLag && probeLag * second, saturation: final })
      : undefined;
  const [fit, fittedTo] = lagged ? [lagged, foot] : [plain, rise];
  const fallen = levels.findIndex((level) => level < threshold);
  const falling = levels.subarray(0, fallen).findLastIndex((level) => level > levels[0] - TAIL * (top - bottom));
  const lasts = time[end - 1] - time[first];
  const isAfterSulphite = bottom < 1.5 * log.milligram && time[fallen] - time[Math.max(falling, 0)] < BRIEF * lasts;
  const startsLow = levels[0] < threshold + TAIL * (top - bottom);
  const isWholeTest = (startsLow || isAfterSulphite) && time[time.length - 1] - time[end - 1] < lasts;
  const scatter = Math.sqrt(fit.rss / (fittedTo.axis.length - 3)) / (top - bottom);
  const isFromNothing = bottom < 1.5 * log.milligram && top > 4.5 * log.milligram;
  return { ...fittedTo, fit, scatter, isWholeTest, isFromNothing, lag: lagged && lagged.lag / second };
}

/** The oxygen climbs along one curve, from the start or after sulphite has taken it all at once. */
export function isReaeration(experiment: Experiment): boolean {
  const rise = attempt(() => riseIn(experiment, []));
  return (
    succeeded(rise) &&
    rise !== undefined &&
    rise.isWholeTest &&
    !check('curve-misfit', rise.scatter) &&
    (rise.isFromNothing || rise.fit.constant.value * (largest(rise.axis) - rise.axis[0]) > 0.5)
  );
}

export const REAERATION: Recipe<OxygenSettings> = {
  title: 'Reaeration test',
  prepare: (experiments, _, notes) => [...withAssumedUnit(experiments, notes)],

  read(experiment, { settings, run, notes }) {
    const { name, timeUnit, units } = experiment;
    const rise = riseIn(experiment, notes, settings);
    if (!rise)
      throw new InputError(
        `${name}: the oxygen does not climb over ${FEWEST_READINGS} readings or more, so this is no reaeration.`,
      );
    const { axis, fit } = rise;
    const span = { from: axis[0], to: axis[axis.length - 1] };
    const reached = +(fit.curve(span.to) / fit.level.value).toFixed(2);
    const breach =
      check('curve-misfit', rise.scatter) ??
      (settings.saturation
        ? undefined
        : check('curve-unfinished', -Math.expm1(-fit.constant.value * (span.to - span.from))));
    const pressure = settings.pressure ?? experiment.pressure;
    const ofLag =
      settings.probeLag && timeUnit ? (LAG_ERROR * settings.probeLag * fit.constant.value) / SECONDS[timeUnit] : 0;
    const standing = (own: Quantity): Quantity =>
      unless(breach, withRelativeMargin(own, Math.hypot(PROBE_ERROR, ofLag)), breach ? [null, null] : undefined);
    const warmth = checkTemperature(experiment, span, span, run.temperature?.celsius);
    const celsius = run.temperature?.celsius ?? warmth?.celsius;
    const theta = settings.theta ?? AERATION_THETA;
    const factorTo20C = celsius === undefined ? undefined : theta ** (20 - celsius);
    const [unit, hourly] = [oxygenUnit(units.DO), perHour(timeUnit)];
    const milligrams = milligramsIn(unit);
    const kLa = keyResult(standing(fit.constant), {
      label: 'kLa',
      unit: `1/${timeUnit ?? 'time unit'}`,
      shown: hourly,
      factorTo20C,
    });
    const saturation = keyResult(settings.saturation ? fit.level : standing(fit.level), {
      label: 'Saturation',
      unit: unit.text,
      shown: { factor: 1, unit: concentrationUnit(unit) },
    });
    // kLa and the saturation err in opposite directions, so the error of kLa alone is ample for their product.
    const perKla = (factor: number): Quantity =>
      standing(
        scaled(
          fit.constant,
          (factor * hourly.factor * fit.level.value * (milligrams ?? NaN) * (settings.tankVolume ?? NaN)) / 1000,
        ),
      );
    const hasRate = settings.tankVolume !== undefined && milligrams !== undefined && timeUnit !== null;
    const transfer =
      hasRate && keyResult(perKla(1), { label: 'Oxygen transfer rate, into water without oxygen', unit: 'kg O2/h' });
    const standard =
      hasRate &&
      celsius !== undefined &&
      keyResult(perKla(((factorTo20C ?? 1) * oxygenSaturation(20)) / oxygenSaturation(celsius, pressure)), {
        label: 'Oxygen transfer rate at 20 °C and 1 atm',
        unit: 'kg O2/h',
      });
    const isLow = fit.level.value * (milligrams ?? NaN) < SHARES.clean * oxygenSaturation(celsius ?? 28, pressure);
    const plateau: Check = {
      id: 'saturation',
      status: reached < SHARES.reached ? 'warn' : 'pass',
      observed: reached,
      limit: SHARES.reached,
      text: `The oxygen reached ${percent(Math.min(reached, 1))} of its saturation${reached < SHARES.reached ? `. A test should reach ${percent(SHARES.reached)}, so log for longer` : ''}.`,
    };
    const quoted = standard || transfer;
    const meanSlope = (hourly.factor * (fit.curve(span.to) - fit.curve(span.from))) / (span.to - span.from);
    return {
      description: { checks: present([!breach && plateau, warmth?.check]).map((own) => ({ ...own, test: name })) },
      values: {
        kLa,
        kLaAt20C: factorTo20C !== undefined && {
          ...keyResult(standing(scaled(fit.constant, factorTo20C)), { ...kLa, label: 'kLa at 20 °C' }),
          factorTo20C: undefined,
        },
        saturation,
        oxygenTransferRate: transfer,
        standardOxygenTransferRate: standard,
      },
      findings: {
        recommendation:
          kLa.value === null
            ? `The oxygen climbs by ${figures(meanSlope, 2)} ${concentrationUnit(unit)} in ${timeUnit ? 'an hour' : 'a unit of time'} on average, but not along a curve that gives kLa.`
            : `The oxygen returns with a kLa of ${briefly(kLa)}, towards ${briefly(saturation)}${quoted && quoted.value !== null ? `; the tank transfers ${keyResultText(quoted)}${standard ? ' at 20 °C and 1 atm' : ''}` : ''}.`,
        identifiability: kLa.withheld,
        lag:
          rise.lag !== undefined
            ? `The curve allows for a probe with a time constant of ${figures(rise.lag, 2)} s, ${settings.probeLag ? 'as stated' : 'which was fitted'}.`
            : (kLa.value ?? 0) * hourly.factor * SLOW_PROBE > NOTABLE_LAG * SECONDS.h &&
                timeUnit &&
                settings.probeLag === undefined
              ? 'The climb is so fast that a probe’s lag can make kLa too low. State its time constant.'
              : undefined,
        theta:
          settings.theta !== undefined && factorTo20C !== undefined && kLa.value !== null
            ? `kLa goes to 20 °C with the stated theta of ${theta}; for aeration, ${AERATION_THETA} is usual.`
            : undefined,
        pressure:
          !standard || standard.value === null
            ? undefined
            : pressure === undefined
              ? 'The test is taken to have been at 1 atm. At altitude, give the air pressure, or the standard rate is too low.'
              : `The test was at ${Math.round(pressure)} hPa.`,
        sludge:
          isLow && kLa.value !== null
            ? `That level is below the ${figures(oxygenSaturation(celsius ?? 20, pressure), 2)} mg/L of clean water at ${celsius ?? 20} °C and ${pressure ? `${Math.round(pressure)} hPa` : 'sea level'}. In sludge it lies lower by the uptake over kLa; kLa still holds, but a transfer rate is too low.`
            : undefined,
        advice:
          hasRate || kLa.value === null
            ? undefined
            : `Give the tank’s volume${celsius === undefined ? ' and the temperature' : ''} for its oxygen transfer rate${celsius === undefined ? ' and for kLa at 20 °C' : ''}.`,
      },
      drawing: {
        series: drawnAs(experiment, 'DO', 'oxygen'),
        curve: { label: 'Fitted curve', ...approachLine(fit, span.from, span.to) },
      },
    };
  },

  methods: [
    `DO = saturation − deficit · exp(−kLa t) is fitted by least squares, with profile-likelihood intervals that allow for drifting errors, and for ${percent(PROBE_ERROR)} from the probe’s calibration and lag. The lowest ${percent(TAIL)} of the rise is left out, as the sulphite’s tail and the probe’s lag bend it.`,
    `kLa goes to 20 °C with a theta of ${AERATION_THETA}, unless another is stated. The transfer rate is kLa × saturation × volume; at 20 °C and 1 atm the saturation is scaled as the solubility of oxygen is. No correction is made for salts, and no standard is claimed. With a probe’s time constant, the whole climb is fitted as such a probe shows it.`,
  ],
};
