import type { Experiment } from '../../../data/experiment';
import { present } from '../../../numerics/present';
import { largest } from '../../../numerics/vectors';
import { lessBlanks } from '../../../study/blanks';
import { OXYGEN_LIMITS } from '../../../study/checks/conditions';
import { describeVessel, type DescribedVessel } from '../../../study/course/describe';
import type { Plan, Protocol } from '../../../study/course/protocol';
import { columnTracer } from '../../../study/course/tracer';
import type { KineticsSettings } from '../settings';

/** Ammonium that goes in a vessel that never had air is taken by anammox, and needs none. */
function needsOf({ identities, watched }: Experiment): Plan['needs'] {
  const species = identities?.S?.species;
  const isUnaerated = watched?.oxygen && largest(watched.oxygen.values) <= OXYGEN_LIMITS.anoxic;
  return species === 'nitrate' ? 'anoxic' : species === 'ammonium' && !isUnaerated ? 'nitrifying' : undefined;
}

/** The activity is the removal of the substrate before it runs low, or else the formation of the product. */
const REMOVAL: Protocol = {
  variables: ['S', 'P', 'X'],
  leading: 'main',
  plan(experiment) {
    const { values } = experiment;
    const tracers = present([
      values.S && columnTracer(experiment, 'S', -1),
      values.P && columnTracer(experiment, 'P', 1),
    ]);
    return tracers.length > 0 ? { tracers, substrate: values.S && 'S', needs: needsOf(experiment) } : undefined;
  },
};

export function describeBatches(
  given: readonly Experiment[],
  settings: KineticsSettings,
  notes: string[],
): DescribedVessel[] {
  return lessBlanks(given, settings.blank, ['S', 'P'], notes).map((own) =>
    describeVessel(own, REMOVAL, settings, notes),
  );
}
