import type { Experiment } from '../../data/experiment';
import { seriesOf, type Series } from '../../fitting/readings';
import { countDistinct } from '../../numerics/vectors';
import { NITROGEN_FORMS, type NitrogenForm } from '../../units/species';
import { FEWEST_TIMES } from '../slope';

/** One test's readings by species. */
export type Measured = Partial<Record<NitrogenForm, Series<NitrogenForm>>>;

/** The species that were read often enough to show a course. */
export function measuredIn(experiment: Experiment, test = 0): Measured {
  const all = NITROGEN_FORMS.map((species) => seriesOf(experiment, test, species));
  return Object.fromEntries(
    all.filter(({ axis }) => countDistinct(axis) >= FEWEST_TIMES).map((own) => [own.variable, own]),
  );
}
