import { InputError } from '../../input/input-error';
import { DEFAULT_YIELD } from '../../kinetics/typical-values';
import { monodUptake, timeToUptake, type Fraction } from '../../kinetics/uptake-fractions';
import type { Signal } from '../../numerics/signal';
import { evenGrid, largest, lowestBy, total } from '../../numerics/vectors';
import { findStructure } from '../../study/uptake/structure';
import { rateTimeUnit, SECONDS } from '../../units/time';
import type { RespirogramResult, RespirogramSettings } from '../respirogram';
import type { DesignPoint, DesignResult } from './result';
import type { DesignSettings } from './settings';

const DESIGN_DEFAULTS = { timeLimit: 30, largestDose: 50, steps: 10, noise: 0.015 };
const READINGS = 240;
/** A test is over when each fraction's uptake is down to this much of its start. */
const FINISHED = 0.02;

/** Tries doses on a grid and picks the one whose respirogram shows both fractions most reliably within the time limit. */
export function designDoses(settings: DesignSettings): DesignResult {
  const {
    timeLimit = DESIGN_DEFAULTS.timeLimit,
    largestDose = DESIGN_DEFAULTS.largestDose,
    noise = DESIGN_DEFAULTS.noise,
    ratio,
  } = settings;
  const steps = settings.steps ?? (ratio === undefined ? DESIGN_DEFAULTS.steps : 4 * DESIGN_DEFAULTS.steps);
  const doses = evenGrid(largestDose / steps, largestDose, steps);
  const pairs =
    ratio === undefined ? doses.flatMap((S2) => doses.map((S1) => [S1, S2])) : doses.map((S1) => [S1, S1 / ratio]);

  const grid = pairs.map(([S1, S2]): DesignPoint => {
    const { signal, duration } = predictRespirogram(settings, [S1, S2]);
    const { structure, inflections, drops } = findStructure(signal, noise);
    const reliability = drops.length > 1 ? total(inflections.map((inflection) => inflection.reliability)) : 0;
    return { S1, S2, reliability, duration, structure, withinLimit: duration <= timeLimit };
  });
  const usable = grid.filter(({ withinLimit, reliability }) => withinLimit && reliability > 0);
  const best = usable.length > 0 ? lowestBy(usable, ({ reliability }) => -reliability) : null;
  const [first, second] = settings.fractions;
  const shown = best ?? lowestBy(grid, ({ duration }) => Math.abs(duration - timeLimit));
  const { time, values } = predictRespirogram(settings, [shown.S1, shown.S2]).signal;
  return {
    analysis: 'design',
    mode: ratio === undefined ? 'calibration' : 'wastewater',
    timeLimit,
    warnings: grid.some(({ withinLimit }) => withinLimit)
      ? []
      : ['Even the smallest dose takes longer than the time limit. Try smaller doses or more sludge.'],
    grid,
    best,
    degenerateRatio: first.mu / first.yield / (second.mu / second.yield),
    plots: { respirogram: { x: [...time], y: [...values] } },
  };
}

export function predictRespirogram(
  { biomass, fractions: kinetics }: DesignSettings,
  doses: readonly number[],
): { signal: Signal; duration: number } {
  const fractions = kinetics.map(({ mu, K, yield: Y }, i): Fraction => ({
    maxOur: ((1 - Y) * mu * biomass) / Y,
    oxygenDemand: (1 - Y) * doses[i],
    halfSaturation: (1 - Y) * K,
  }));
  const duration = largest(fractions.map((fraction) => timeToUptake(fraction, FINISHED * monodUptake(fraction, 0))));
  const time = new Float64Array(evenGrid(0, 1.3 * duration, READINGS));
  return {
    duration,
    signal: { time, values: time.map((t) => total(fractions.map((fraction) => monodUptake(fraction, t)))) },
  };
}

const NOMINAL_BIOMASS = 1000;

/**
 * Kinetics for a design from the first two Monod fractions of fitted respirograms.
 * The biomass cancels out of the design, so a nominal one serves when none was given.
 */
export function kineticsFromFits(
  results: readonly RespirogramResult[],
  { biomass: stated, yields }: RespirogramSettings,
): { kinetics: Pick<DesignSettings, 'biomass' | 'fractions' | 'isBiomassNominal'>; notes: string[] } {
  const biomass = stated ?? NOMINAL_BIOMASS;
  const notes = new Set<string>();
  if (stated === undefined)
    notes.add(
      `No active biomass was given, so a nominal ${NOMINAL_BIOMASS} mg COD/L stands in. The doses rest on the measured uptake and hold for the sludge as tested; the growth rates mean nothing.`,
    );
  const found = results.flatMap(({ pulses, timeUnit, units, name }) => {
    if (!timeUnit) throw new InputError(`${name} does not state its time unit, which a design needs (--time-unit).`);
    const { fractions } = pulses.find(({ structure }) => structure.selected === 'double-monod') ?? pulses[0];
    const perMinute = SECONDS.min / SECONDS[rateTimeUnit(units.OUR) ?? timeUnit];
    return fractions.flatMap(({ maxOur, halfSaturation, parameters }) =>
      halfSaturation === null ? [] : [{ maxOur: maxOur * perMinute, halfSaturation, parameters }],
    );
  });
  if (found.length < 2)
    throw new InputError(
      `A design needs two Monod fractions, and the respirogram shows ${found.length}. Add a respirogram of the other substrate, or type its kinetics.`,
    );
  const [first, second] = found.map(({ maxOur, halfSaturation, parameters }, i) => {
    const known = yields?.[i] ?? yields?.[0] ?? parameters.Y?.value;
    if (known === undefined) notes.add(`No yield was given, so doses assume ${DEFAULT_YIELD}.`);
    if (!parameters.halfSaturation.identifiable)
      notes.add('A half-saturation is not determined by the respirogram; the design uses its best-fit value.');
    const Y = known ?? DEFAULT_YIELD;
    return { mu: (maxOur * Y) / ((1 - Y) * biomass), K: halfSaturation / (1 - Y), yield: Y };
  });
  return {
    kinetics: { biomass, fractions: [first, second], isBiomassNominal: stated === undefined || undefined },
    notes: [...notes],
  };
}
