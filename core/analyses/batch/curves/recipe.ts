import type { Experiment } from '../../../data/experiment';
import type { Timed } from '../../../fitting/denoise';
import { partOf, seriesOf } from '../../../fitting/readings';
import { spanning } from '../../../inference/named-quantity';
import { withRelativeMargin, type Quantity } from '../../../inference/quantity';
import { InputError } from '../../../input/input-error';
import { dropProbability } from '../../../numerics/distributions';
import { present } from '../../../numerics/present';
import { dot, evenGrid, largest, lowestBy, smallest } from '../../../numerics/vectors';
import { boundText, briefly, keyResult, keyResultText, type KeyResult } from '../../../report/key-results';
import { approachLine, fitApproach } from '../../../study/approach';
import { reportedSlips } from '../../../study/course/reported-slips';
import { sampleMeans } from '../../../study/course/samples';
import { faultsOf, withoutReadings } from '../../../study/course/set-aside';
import { columnTracer } from '../../../study/course/tracer';
import { drawnAs } from '../../../study/drawing';
import { breachOf, check, unless } from '../../../study/rules/breach';
import { figures, withUnit } from '../../../text/numbers';
import { perDay } from '../../../units/quoted';
import type { Recipe } from '../../recipe';
import type { KineticsSettings } from '../settings';
import { withUnitFromTitle, type CurveKind } from './kind';
import { lessBlankCurves, summed } from './cumulate';
import { otherGasCurve } from './other-gas-curves';

const FEWEST_READINGS = 3;
/** A deviance this much higher makes a kind of error 150 times less likely. */
const REFUTED = 10;
/** What a gas meter’s calibration leaves in a total, however smooth the curve. */
const METER_ERROR = 0.01;
/** In days: nitrifiers seldom show before the first, and their rise takes about the second to either side of its middle. */
const SHOULDER = { earliest: 5, halfWidth: 3, level: 0.02, share: 0.1 };

/** The last day before a second rise, if a step on top of the curve, gradual or sudden, is clearly needed. */
function beforeShoulder({ axis: days, values }: Timed): number | undefined {
  const last = days[days.length - 1];
  if (days.length < 7 || last <= SHOULDER.earliest + 1) return undefined;
  const steps = evenGrid(SHOULDER.earliest + 1, last, 16).flatMap((middle) => [
    {
      begins: middle - 1.3 * SHOULDER.halfWidth,
      step: days.map((day) => 1 / (1 + Math.exp((4 * (middle - day)) / SHOULDER.halfWidth))),
    },
    { begins: middle - 2, step: days.map((day) => -Math.expm1(-Math.max(day - middle + 1, 0) / SHOULDER.halfWidth)) },
  ]);
  const tried = steps.flatMap(({ begins, step }) =>
    evenGrid(Math.log(0.04), Math.log(1.5), 40).map((logarithm) => {
      const first = days.map((day) => -Math.expm1(-Math.exp(logarithm) * day));
      const [ff, fs, ss, fy, sy] = [
        dot(first, first),
        dot(first, step),
        dot(step, step),
        dot(first, values),
        dot(step, values),
      ];
      const [carbon, nitrogen] = [fy * ss - sy * fs, sy * ff - fy * fs].map((own) => own / (ff * ss - fs * fs));
      return {
        begins,
        rss:
          nitrogen > SHOULDER.share * carbon && carbon > 0
            ? dot(values, values) - carbon * fy - nitrogen * sy
            : Infinity,
      };
    }),
  );
  const { begins, rss } = lowestBy(tried, (own) => own.rss);
  const degrees = days.length - 4;
  const variance = Math.max(rss / degrees, (0.003 * largest(values)) ** 2);
  const gain = (fitApproach({ axis: days, values }, { fromZero: true }).rss - rss) / variance;
  return gain > 0 && dropProbability(gain, 2, degrees) < SHOULDER.level
    ? Math.max(SHOULDER.earliest, begins)
    : undefined;
}

export function curveRecipe(kind: CurveKind): Recipe<KineticsSettings> {
  return {
    title: kind === 'BOD' ? 'BOD curve' : 'Gas curve',
    prepare: (experiments, { blank }, notes) =>
      lessBlankCurves(kind === 'gas' ? summed(experiments, notes) : experiments, blank, notes).map((own) =>
        withUnitFromTitle(kind, own),
      ),

    read(record: Experiment, { settings: { keep = [] } }) {
      const { timeUnit, units, identities } = record;
      const name =
        kind === 'BOD'
          ? 'BOD'
          : /CH4|metha?n|BMP/i.test(`${identities?.P?.header} ${record.title}`)
            ? 'methane'
            : 'gas';
      const { slips } = faultsOf(record, ['P'], undefined);
      const tracers = [{ ...columnTracer(record, 'P', 1), name }];
      // The first reading after a steep start often looks like a slip to a rule that knows no zero.
      const doubted = slips.filter(({ value, time }) => value > 0 && time > 0);
      const reported = reportedSlips(doubted, { record, tidy: record, tracers, stretches: [] });
      const whole = withoutReadings(
        record,
        doubted.filter(({ row }) => !keep.includes(row)),
      );
      const all = seriesOf(whole, 0, 'P');
      const readings = sampleMeans(partOf(all, (i) => all.axis[i] > 0));
      if (readings.axis.length < FEWEST_READINGS || !(largest(readings.values) > 0))
        throw new InputError(
          `${record.name}: a curve needs readings above zero at ${FEWEST_READINGS} times at least, after its start.`,
        );

      const day = perDay(timeUnit).factor;
      const lastDay =
        kind === 'BOD' && timeUnit
          ? beforeShoulder({ ...readings, axis: readings.axis.map((time) => time / day) })
          : undefined;
      const count = Math.max(
        readings.axis.filter((time) => time <= (lastDay ?? Infinity) * day).length,
        FEWEST_READINGS,
      );
      const used = {
        axis: readings.axis.subarray(0, count),
        values: readings.values.subarray(0, count),
        logged: all.logged,
      };
      const [end, finish] = [used.axis[count - 1], largest(readings.axis)];
      const fit = fitApproach(used, { fromZero: true });
      // Gas is mostly measured in portions, whose errors add up; the interval holds both, unless the readings refute that.
      const fits = present([
        fit,
        kind === 'gas' && !all.logged && fitApproach(used, { fromZero: true, isSummed: true }),
      ]).filter(({ deviance }) => !(deviance > fit.deviance + REFUTED));
      const other = kind === 'gas' ? otherGasCurve(used, fit.rss) : undefined;
      const isLevel = largest(all.values) - smallest(all.values) < METER_ERROR * largest(all.values);
      const misfit = isLevel
        ? breachOf(
            'no-activity',
            'The readings are all the same, so they show no curve. Check that the column holds the running total.',
          )
        : check('curve-misfit', Math.sqrt((other ?? fit).rss / (count - (other ? 3 : 2))) / largest(used.values));
      const unfinished = check('curve-unfinished', other?.reached ?? -Math.expm1(-fit.constant.value * end));
      const standing = (quantities: Quantity[]): Quantity =>
        unless(misfit ?? unfinished, spanning(quantities), misfit ? [null, null] : spanning(quantities).interval);
      const unit = units.P ?? '';
      const levels = other ? [other.ultimate] : fits.map(({ level }) => level);
      const constants = other ? present([other.constant]) : fits.map(({ constant }) => constant);
      const ultimateProduct = keyResult(
        standing(levels.map((level) => withRelativeMargin(level, kind === 'gas' ? METER_ERROR : 0))),
        {
          label: `Ultimate ${lastDay ? 'carbonaceous ' : ''}${name}`,
          unit,
        },
      );
      const rateConstant =
        constants.length > 0 &&
        keyResult(standing(constants), {
          label: 'First-order rate constant',
          unit: `1/${timeUnit ?? 'time unit'}`,
          shown: perDay(timeUnit),
        });
      const time = timeUnit ?? 'time unit';
      const ofOther = (own: Quantity | undefined, label: string, itsUnit: string): KeyResult | undefined =>
        own && keyResult(unless(misfit, own, misfit && [null, null]), { label, unit: itsUnit });
      const maxRate = ofOther(other?.highestRate, 'Highest rate', `${unit || '1'}/${time}`);
      const lag = ofOther(other?.lag, 'Lag', time);
      const jump = ofOther(other?.jump, 'Jump at the start', unit);
      const course = present([
        rateConstant && rateConstant.value !== null && `, reached with a rate constant of ${briefly(rateConstant)}`,
        maxRate && maxRate.value !== null && `, formed at up to ${briefly(maxRate)}`,
        lag && lag.value !== null && ` after a lag of ${briefly(lag)}`,
      ]).join('');
      const hasDayFive = kind === 'BOD' && timeUnit !== null && end >= 4.5 * day && !misfit;
      const bod5 =
        hasDayFive &&
        keyResult(fitApproach(used, { fromZero: true, at: 5 * day }).level, { label: 'BOD5, from the curve', unit });
      const lastReading = {
        label: `${name === 'BOD' ? name : 'Total'} at the last reading`,
        unit,
        value: readings.values[readings.values.length - 1],
        interval: [null, null] as [null, null],
      };
      const five = bod5 && bod5.value !== null ? `BOD5 is ${briefly(bod5)}` : undefined;
      const { origin } = whole;
      const line = approachLine(other ?? fit, 0, finish);
      return {
        description: {
          setAside: reported.filter(({ row }) => !keep.includes(row)),
          keptByHand: reported.filter(({ row }) => keep.includes(row)),
        },
        values: { ultimateProduct, rateConstant, maxRate, lag, jump, bod5, lastReading },
        findings: {
          recommendation:
            ultimateProduct.value === null
              ? `The ${name} reaches ${withUnit(figures(lastReading.value), unit)} by the last reading${five ? `, and ${five}` : ''}; its ultimate value is not determined${ultimateProduct.interval[0] ? `, but is ${boundText({ ...ultimateProduct, interval: [ultimateProduct.interval[0], null] })}` : ''}.`
              : `The ultimate ${lastDay ? 'carbonaceous ' : ''}${name} is ${keyResultText(ultimateProduct)}${course}${five ? `; ${five}` : ''}.`,
          shoulder:
            lastDay === undefined
              ? undefined
              : `The BOD rises a second time, as when nitrification sets in, so the readings after day ${figures(end / day, 2)} are left out of the curve. Allylthiourea would prevent it.`,
          jump:
            jump && jump.value !== null
              ? `The first ${briefly(jump)} came at once, as when a bottle warms, and are not counted in the ultimate value.`
              : undefined,
          identifiability: ultimateProduct.withheld,
          scope:
            kind === 'gas'
              ? 'The volumes are as the file has them, with no correction for temperature, pressure or the mass of substrate, so this is no standard methane potential.'
              : undefined,
        },
        drawing: {
          series: drawnAs(whole, 'P', name),
          curve: misfit
            ? undefined
            : { label: other?.label ?? 'First-order curve', x: line.x.map((time) => time + origin), y: line.y },
          spans: end < finish ? [{ from: end + origin, to: finish + origin, label: 'Left out' }] : undefined,
        },
      };
    },

    methods: present([
      'The curve is ultimate · (1 − exp(−k t)) from zero, fitted by least squares with profile-likelihood intervals. The rate constant is to base e, at the temperature of the test.',
      kind === 'BOD'
        ? 'A second rise is left out if a step after day 5 improves the fit at the 2 % level.'
        : 'The intervals also hold those of a fit to the amounts between readings, whose errors add up in a running total, unless the readings clearly speak against that. The ultimate volume’s also allows 1 % for the meter.',
      kind === 'gas' &&
        'A curve with a jump at the start, or Gompertz’s curve with a lag, takes its place if it leaves under a tenth of the sum of squares. The intervals of Gompertz’s allow 2 % of the ultimate value and 6 % of the rate and the lag for its shape.',
    ]),
  };
}
