import type { Experiment } from '../../data/experiment';
import { seriesOf, type Series } from '../../fitting/readings';
import { countDistinct } from '../../numerics/vectors';
import { SPECIES, type Species } from './species';

/** One test's readings by species. */
export type Measured = Partial<Record<Species, Series<Species>>>;

export const FEWEST_TIMES = 3;

/** The species that were read often enough to show a course. */
export function measuredIn(experiment: Experiment, test = 0): Measured {
  const all = SPECIES.map((species) => seriesOf(experiment, test, species));
  return Object.fromEntries(
    all.filter(({ axis }) => countDistinct(axis) >= FEWEST_TIMES).map((own) => [own.variable, own]),
  );
}
