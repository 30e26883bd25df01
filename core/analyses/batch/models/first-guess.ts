import {
  denoiseBiomass,
  denoiseSubstrate,
  type DenoisedSubstrate,
  type Smooth,
  type Timed,
} from '../../../fitting/denoise';
import type { RateGuess } from '../../../fitting/law-start';
import { fixedValue } from '../../../fitting/named-parameters';
import { tableBiomass } from '../../../fitting/rate-predictor';
import { findSeries } from '../../../fitting/readings';
import { guessRivals, withoutTail, type RivalGuess } from '../../../fitting/rival-starts';
import type { Rival } from '../../../kinetics/rivals';
import { warmUp } from '../../../kinetics/slow-start';
import { clamp, concatenate, evenGrid, largest, mean, smallest } from '../../../numerics/vectors';
import { paceOf, type Study } from '../study/study';

/** Step 2 of Mašić et al. (2017), S.3: rates from the smoothed derivatives, then decay, then yield. */
export interface FirstGuess extends RateGuess {
  initial: { substrate: number; biomass: number; product: number }[];
  yield: number;
  decay: number;
  productYield: number;
  duration: number;
  /** For each test, if the study has rivals. */
  rivals: RivalGuess[];
}

interface Course {
  rival?: RivalGuess;
  /** The share of its full pace at which a slow start leaves the sludge. */
  pace(time: number): number;
  substrate: DenoisedSubstrate;
  biomass: Smooth;
  measuredBiomass: boolean;
  start: number;
  end: number;
}

const POINTS_PER_TEST = 16;
/** With product readings alone, the test is first taken to have all but finished. */
const BEYOND_LAST_READING = 1.03;

export function firstGuessOf(study: Study): FirstGuess {
  return study.reactor === 'rate-table' ? tableGuess(study) : batchGuess(study);
}

function tableGuess(study: Study): FirstGuess {
  const points = {
    substrate: concatenate(study.series.map(({ axis }) => axis)),
    biomass: tableBiomass(study),
    rate: concatenate(study.series.map(({ values }) => values)),
  };
  const scales = { substrate: largest(points.substrate), biomass: mean(points.biomass), rate: largest(points.rate) };
  return { points, scales, initial: [], yield: 1, decay: 0, productYield: 1, duration: 1, rivals: [] };
}

function batchGuess(study: Study): FirstGuess {
  const grows = study.reactor === 'growth';
  const productYield = guessProductYield(study);
  const courses = study.tests.map((_, test) => courseOf(study, test, productYield));
  const duration = largest(courses.map(({ end }) => end));
  const decay = grows ? (fixedValue(study.settings, 'b') ?? guessDecay(courses, duration)) : 0;
  const growthYield = grows ? (fixedValue(study.settings, 'Y') ?? guessYield(courses, decay)) : 1;

  const samples = courses.flatMap(({ substrate, biomass, start, pace }) =>
    evenGrid(start, substrate.activeUntil, POINTS_PER_TEST).map((time) => ({
      substrate: Math.max(substrate.value(time), 0),
      biomass: biomass.value(time),
      rate: Math.max((-substrate.slope(time) * growthYield) / (biomass.value(time) * pace(time)), 0),
    })),
  );
  const column = (key: 'substrate' | 'biomass' | 'rate'): Float64Array => new Float64Array(samples.map((s) => s[key]));
  const points = { substrate: column('substrate'), biomass: column('biomass'), rate: column('rate') };

  const initial = courses.map(({ substrate, biomass, start }, test) => {
    const product = findSeries(study, test, 'P');
    const first = substrate.value(start) - start * Math.min(substrate.slope(start), 0);
    const level = Math.max(first, 1e-3 * largest(points.substrate)) || 1;
    const made = product ? productYield * (level - substrate.value(product.axis[0])) : 0;
    return { substrate: level, biomass: biomass.value(start), product: product ? product.values[0] - made : 0 };
  });
  const [substrate, biomass] = [largest(initial.map((test) => test.substrate)), mean(points.biomass)];
  const rate = Math.max(largest(points.rate), (1e-3 * substrate * growthYield) / (biomass * duration));
  return {
    points,
    initial,
    yield: growthYield,
    decay,
    productYield,
    duration,
    rivals: courses.flatMap(({ rival }) => rival ?? []),
    scales: { substrate, biomass, rate },
  };
}

function guessProductYield(study: Study): number {
  const { productYield = 1 } = study.settings;
  const fixed = fixedValue(study.settings, 'Yp');
  if (fixed !== undefined || productYield !== 'fit') return fixed ?? Number(productYield);
  const [made, used] = (['P', 'S'] as const).map((variable) => {
    const values = study.series.find((series) => series.variable === variable)?.values ?? [0, 1];
    return largest(values) - smallest(values);
  });
  return made / used || 1;
}

function courseOf(study: Study, test: number, productYield: number): Course {
  const readings = substrateReadings(study, test, productYield);
  const rival = study.rivals.length > 0 ? guessRivals(readings) : undefined;
  const substrate = denoiseSubstrate(rival ? withoutTail(readings, study.rivals, rival) : readings);
  const has = (own: Rival): boolean => study.rivals.includes(own);
  const growth = rival && has('growth') ? Math.min(rival.growth, rival.growthAt(study.fastestGrowth) / 2) : 0;
  const grown = (time: number): number =>
    growth * Math.max(substrate.value(readings.axis[0]) - substrate.value(time), 0);
  const measured = findSeries(study, test, 'X');
  const anyBiomass = study.series.find((series) => series.variable === 'X');
  const level = anyBiomass ? largest((measured ?? anyBiomass).values) : paceOf(study, test);
  const smooth = measured
    ? denoiseBiomass(measured, substrate)
    : { value: (time: number) => level + grown(time), slope: () => 0 };
  return {
    rival,
    pace: (time) => (rival && has('slow-start') ? Math.max(warmUp(time, rival.lag).pace, 0.5) : 1),
    substrate,
    biomass: { ...smooth, value: (time) => Math.max(smooth.value(time), 1e-3 * level) },
    measuredBiomass: measured !== undefined,
    start: readings.axis[0],
    end: Math.max(readings.axis[readings.axis.length - 1], measured?.axis.at(-1) ?? 0),
  };
}

/** The substrate's own readings, or where the product has been sampled more, what the product implies. */
function substrateReadings(study: Study, test: number, productYield: number): Timed {
  const substrate = findSeries(study, test, 'S');
  const product = findSeries(study, test, 'P');
  if (substrate && 2 * substrate.values.length >= (product?.values.length ?? 0)) return substrate;
  if (!product) throw new Error('A batch test has neither substrate nor product.');
  const first =
    fixedValue(study.settings, `S0_${test + 1}`) ??
    (substrate
      ? largest(substrate.values)
      : (BEYOND_LAST_READING * (largest(product.values) - smallest(product.values))) / productYield);
  const origin = fixedValue(study.settings, `P0_${test + 1}`) ?? product.values[0];
  return { axis: product.axis, values: product.values.map((value) => first - (value - origin) / productYield) };
}

/** From the fall of biomass after the depletion actually seen; the paper assumes depletion at half time. */
function guessDecay(courses: readonly Course[], duration: number): number {
  const rates = courses
    .filter(({ substrate, end, measuredBiomass }) => measuredBiomass && substrate.activeUntil < 0.7 * end)
    .map(
      ({ substrate: { activeUntil }, biomass, end }) =>
        Math.log(biomass.value(activeUntil) / biomass.value(end)) / (end - activeUntil),
    );
  return clamp(rates.length > 0 ? mean(rates) : 0, 1e-3 / duration, 5 / duration);
}

/** Biomass made, including what has since decayed, over substrate used. */
function guessYield(courses: readonly Course[], decay: number): number {
  let made = 0;
  let used = 0;
  let level = 0;
  for (const { substrate, biomass, start, measuredBiomass } of courses) {
    if (!measuredBiomass) continue;
    const until = substrate.activeUntil;
    const average = mean(evenGrid(start, until, 5).map(biomass.value));
    made += biomass.value(until) - biomass.value(start) + decay * average * (until - start);
    used += substrate.value(start) - substrate.value(until);
    level += average;
  }
  return used > 0 ? Math.max(made, 0.01 * level) / used : 1;
}
