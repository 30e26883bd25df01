import { namesOf, valueNamed, type Fitted } from '../../fitting/fit';
import { observationCount, type Readings, type Series } from '../../fitting/readings';
import { namedQuantity, spanning, widened } from '../../inference/named-quantity';
import type { Quantity } from '../../inference/quantity';
import { residualChecksOf } from '../../inference/residual-checks';
import { noiseOf } from '../../inference/scoring';
import { withSharedErrors } from '../../inference/shared-errors';
import { InputError } from '../../input/input-error';
import { fastestGrowth } from '../../kinetics/physical-limits';
import { present } from '../../numerics/present';
import { largest } from '../../numerics/vectors';
import type { Context } from '../../study/nitrogen/context';
import { errorsOf, readingsOf, type FittedCourse } from '../../study/nitrogen/describe-readings';
import { oxidisedIn } from '../../study/nitrogen/directions';
import type { Measured } from '../../study/nitrogen/measured';
import type { NitrogenForm } from '../../units/species';
import { exponentialFit, growthCourse, withBend } from './growth-fit';
import type { Growth } from './result';
import type { NitrificationSettings } from './settings';

/** A bend is believed below the first chance, and still widens the interval below the second. */
const BEND = { believed: 0.02, possible: 0.25 };
/** The bend and the errors are chosen from the same few readings. In simulations, this makes up for that. */
const CHOICE_ALLOWANCE = 1.15;
/** The rate must rise this many times over for a test to be taken as one of growth; more, if the clock is unknown. */
const CLEAR_GROWTH = { timed: 2, untimed: 5 };

interface GrowthAnalysis {
  growth: Growth;
  errors: Pick<Context, 'sigma' | 'outliers'>;
  course: FittedCourse;
}

function bestFit(readings: Readings<NitrogenForm>, level: number): Fitted {
  return readings.tests.reduce((fit, _, test) => {
    const bent = withBend(readings, fit, test);
    return bent && bent.pValue < level ? bent.fit : fit;
  }, exponentialFit(readings));
}

function isEnough(readings: Readings): boolean {
  return observationCount(readings) > 2 * readings.series.length + 1;
}

function estimate(
  given: Readings<NitrogenForm>,
  settings: NitrificationSettings,
): { readings: Readings<NitrogenForm>; fit: Fitted; rate: Quantity } {
  const readings = withSharedErrors(given, settings, (own) => [exponentialFit(own), bestFit(own, 1)]);
  const rateIn = (own: Fitted): Quantity =>
    namedQuantity(own, widened(noiseOf(readings, own), CHOICE_ALLOWANCE), 'growth');
  const doubted = bestFit(readings, BEND.possible);
  const isBent = namesOf(doubted).some((name) => name.startsWith('bend'));
  const fit = isBent ? bestFit(readings, BEND.believed) : doubted;
  const own = rateIn(fit);
  const wide = doubted.values.length > fit.values.length ? spanning([own, rateIn(doubted)]) : own;
  return { readings, fit, rate: wide.identifiable ? wide : own };
}

function productOf(measured: Measured): Series<NitrogenForm> | undefined {
  return oxidisedIn(measured) ?? (measured.NH4 && measured.NO2 ? undefined : (measured.NO3 ?? measured.NO2));
}

/** Undefined unless the user asks for it or the rate rises as only growth can make it. */
export function analyseGrowth(
  measured: readonly Measured[],
  context: Context,
  settings: NitrificationSettings,
): GrowthAnalysis | undefined {
  const series = measured.flatMap((own) => present([productOf(own), own.NH4]));
  const given = readingsOf(series, context.tests, settings);
  const isAsked = settings.testKind === 'growth';
  const fastest = fastestGrowth({ column: '', species: 'ammonium' }, context.timeUnit);
  const needed = Math.log(CLEAR_GROWTH[context.timeUnit ? 'timed' : 'untimed']);
  const duration = largest(series.map(({ axis }) => largest(axis)));
  if (!isAsked && fastest * duration < needed) return undefined;
  if (!isEnough(given)) {
    if (isAsked)
      throw new InputError(
        `${context.tests[0].name}: too few points. A growth rate needs readings at 4 times at least.`,
      );
    return undefined;
  }
  const { readings, fit, rate: own } = estimate(given, settings);
  const bends = context.tests.map((_, test) => valueNamed(fit, `bend ${test}`));
  const longest = largest(bends.map((bend) => bend ?? duration));
  const [slowest = null] = own.interval ?? [];
  const isClear =
    own.value * longest > needed && slowest !== null && slowest * longest > needed / 3 && slowest < fastest;
  if (!isAsked && !isClear) return undefined;
  // Ammonium is read on top of a large dose, so the interval also holds what NOx says by itself.
  const products = { ...given, series: given.series.filter(({ variable }) => variable !== 'NH4') };
  const hasBoth =
    products.series.length < series.length && isEnough(products) && products.series.length === measured.length;
  const wide = hasBoth ? spanning([own, estimate(products, settings).rate]) : own;
  const lone = series.find(({ variable }) => variable === 'NO2' || variable === 'NO3');
  if (lone)
    context.assumptions.push(
      `${lone.variable === 'NO3' ? 'No nitrite builds up' : 'No nitrite is oxidised'}, so that one species stands for NOx.`,
    );
  const growth: Growth = {
    netGrowthRate: wide.identifiable ? wide : own,
    fault: residualChecksOf(readings, fit, fit).misfit ? 'misfit' : (slowest ?? 0) > fastest ? 'too-fast' : undefined,
    bends: bends.flatMap((bend, test) => {
      const { axis, rows } = series.filter((one) => one.test === test)[0];
      const first = axis.findIndex((time) => time > (bend ?? Infinity) * (1 + 1e-6));
      if (bend === undefined || first < 0) return [];
      return [
        { test, from: axis[first] + context.tests[test].origin, firstRow: rows[first], samples: axis.length - first },
      ];
    }),
  };
  return {
    growth,
    errors: errorsOf(readings, fit, context.warnings),
    course: (test, species, times) => {
      const fitted = series.find((one) => one.test === test && one.variable === species);
      return fitted && growthCourse(namesOf(fit), fit.values, fitted, times);
    },
  };
}
