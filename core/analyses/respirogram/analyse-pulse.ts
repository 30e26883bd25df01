import { scaled, shifted, withRelativeMargin, type Quantity } from '../../inference/quantity';
import { LAG, LEVEL } from '../../kinetics/uptake-fractions';
import { DEFAULT_SEED, seededRandom } from '../../numerics/random';
import { predictions } from '../../numerics/regression';
import { area, condensedTo, type Signal } from '../../numerics/signal';
import { thinnedIndices } from '../../numerics/thin';
import { lowestBy, scaledValues } from '../../numerics/vectors';
import { findStructure } from '../../study/uptake/structure';
import { endogenousLevel } from './endogenous';
import { fitStructures, missesReadings } from './fit-structures';
import { fittedQuantity, fractionsOf, totalDemand } from './pulse-quantities';
import type { PulseResult, RateLaw } from './result';
import type { RespirogramSettings } from './settings';
import { fitUptakeSpline, splinesOfTwoFractions } from './uptake-spline';

export interface Pulse {
  place: string;
  /** When the dose went in. */
  start: number;
  /** The oxygen that may have been taken more or less, where the dose went in between two readings. */
  startMargin?: number;
  /** Per unit of the time column. */
  uptake: Signal;
  /** The resting uptake rate, where it is known. */
  endogenous?: number;
  doses?: readonly number[];
}

const MOST_FITTED = 4000;

export function analysePulse(
  pulse: Pulse,
  settings: RespirogramSettings,
  ourFactor: number,
  plots: boolean,
): PulseResult {
  const { start, uptake } = pulse;
  const resting = endogenousLevel(uptake, pulse.endogenous, pulse.place);
  const signal = condensedTo(
    {
      time: uptake.time.map((time) => Math.max(time - start, 0)),
      values: uptake.values.map((value) => value - resting),
    },
    MOST_FITTED,
  );
  const features = findStructure(signal);
  const sigma = settings.sigma && settings.sigma / ourFactor / Math.sqrt(uptake.time.length / signal.time.length);
  const { fits, selected, gains } = fitStructures(signal, features, pulse.endogenous === undefined, sigma);

  const fractionCount = selected.structure === 'double-monod' ? 2 : 1;
  const doses = pulse.doses?.length === fractionCount ? pulse.doses : undefined;
  const fractions = fractionsOf(selected, { ...settings, doses }, !settings.quick, ourFactor);
  const level = fittedQuantity(selected, LEVEL, false);

  const allowingForStart = (own: Quantity): Quantity =>
    pulse.startMargin ? withRelativeMargin(own, pulse.startMargin / own.value) : own;
  const demand = allowingForStart(totalDemand(selected, fractions));
  for (const { parameters } of fractions) parameters.oxygenDemand = allowingForStart(parameters.oxygenDemand);
  const count = signal.time.length;
  const rmsrOf = ({ rss }: { rss: number }): number => Math.sqrt(rss / count) * (sigma ?? 1);
  const noiseLevel = sigma ?? (rmsrOf(lowestBy(fits, rmsrOf)) || 1);
  const spline =
    settings.quick || fractionCount > 1
      ? undefined
      : fitUptakeSpline(signal, selected, seededRandom(settings.seed ?? DEFAULT_SEED, 'uptake'));
  const rateLaws = plots && !settings.quick && fractionCount > 1 ? splinesOfTwoFractions(signal, selected) : undefined;
  const inFileUnit = (values: Iterable<number>): number[] => scaledValues(values, ourFactor);
  const lawInFileUnit = <Law extends RateLaw>(own: Law): Law => ({
    ...own,
    rate: inFileUnit(own.rate),
    law: inFileUnit(own.law),
  });
  const shown = thinnedIndices(signal.values, 800);
  const pick = (values: Float64Array): number[] => inFileUnit(shown.map((i) => values[i] - level.value));

  return {
    start,
    end: uptake.time[uptake.time.length - 1],
    structure: {
      aPriori: features.structure,
      selected: selected.structure,
      agree: features.structure === selected.structure,
      cutAt: start + features.cutAt,
      inflections: features.inflections.map(({ time, reliability }) => ({ time: start + time, reliability })),
    },
    oxygenDemand: demand.value,
    measuredDemand: area({ ...signal, values: signal.values.map((value) => value - level.value) }),
    dose: pulse.doses?.reduce((sum, dose) => sum + dose),
    fractions,
    parameters: {
      oxygenDemand: demand,
      lag: fittedQuantity(selected, LAG, !settings.quick),
      endogenous: scaled(shifted(level, resting), ourFactor),
    },
    fits: fits.map((fit, i) => ({
      model: fit.structure,
      converged: fit.converged,
      rmsr: rmsrOf(fit) * ourFactor,
      wrmsr: rmsrOf(fit) / noiseLevel,
      gain: gains[i],
    })),
    misfit: missesReadings(signal, selected),
    autocorrelation: selected.noise.blocks[0].lagOne,
    widening: Math.sqrt(selected.noise.inflation),
    spline: spline && {
      ...lawInFileUnit(spline),
      rmsr: spline.rmsr * ourFactor,
      lower: inFileUnit(spline.lower),
      upper: inFileUnit(spline.upper),
    },
    plots: !plots
      ? undefined
      : {
          readings: { x: shown.map((i) => start + signal.time[i]), y: pick(signal.values) },
          curvature: {
            x: Array.from(features.curvature.time, (time) => start + time),
            y: [...features.curvature.values],
          },
          fitted: Object.fromEntries(
            fits.map(({ structure, regression, values }) => [structure, pick(predictions(regression, values))]),
          ),
          rateLaws: rateLaws?.map(lawInFileUnit),
        },
  };
}
