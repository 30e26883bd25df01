import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { largest } from '../../numerics/vectors';
import type { Protocol } from '../../study/course/protocol';
import type { Tracer } from '../../study/course/tracer';
import { NITROGEN_FORMS } from '../../units/species';
import type { DenitrificationSettings } from './settings';
import { NITRITE_WEIGHT } from './uptake-series';

export const SUM = `NO3 + ${NITRITE_WEIGHT} NO2`;

/** The activity is the fastest phase of the nitrate, with nitrite counted in. */
export function denitrificationProtocol(
  [{ values }]: readonly Experiment[],
  { phases }: DenitrificationSettings,
): Protocol {
  return {
    variables: [...NITROGEN_FORMS.filter((form) => form !== 'NOx' || !values.NO3), 'X'],
    leading: 'fastest',
    change: 'taken up',
    expectsSteps: true,
    takesSteepest: true,
    count: phases,
    plan(experiment) {
      const [nitrate, nitrite] = (['NO3', 'NO2'] as const).map((form) => seriesOf(experiment, 0, form).values);
      const [whole, name] = nitrate.length > 1 ? (['NO3', 'nitrate'] as const) : (['NOx', 'NOx'] as const);
      const weight = whole === 'NO3' ? NITRITE_WEIGHT : NITRITE_WEIGHT - 1;
      const tracer: Tracer =
        nitrite.length > 2
          ? {
              name: SUM,
              sign: -1,
              terms: [
                [whole, 1],
                ['NO2', weight],
              ],
            }
          : { name, sign: -1, terms: [[whole, 1]] };
      // In a test dosed with nitrite alone, that is what runs out.
      const isOfNitrite = whole === 'NO3' && nitrite[0] > 3 * largest(nitrate);
      return { tracers: [tracer], substrate: isOfNitrite ? 'NO2' : whole, next: 'NO2', needs: 'anoxic' };
    },
  };
}
