import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { present } from '../../numerics/present';
import { largest, smallest } from '../../numerics/vectors';
import { checkBalance, noxTracer } from '../../study/checks/balance';
import type { Plan, Protocol } from '../../study/course/protocol';
import { columnTracer, readingsAlong, type Tracer } from '../../study/course/tracer';
import { NITROGEN_FORMS, type NitrogenForm } from '../../units/species';
import { SECONDS } from '../../units/time';

/** From the first reading, or the second if that is further from the end, to the last. */
function changeOf(values: Float64Array): number {
  const [last, starts] = [values[values.length - 1], values.subarray(0, 2)];
  return (last - smallest(starts) > largest(starts) - last ? last - smallest(starts) : last - largest(starts)) || 0;
}

function planOf(given: Experiment): Plan | undefined {
  const read = NITROGEN_FORMS.filter((form) => seriesOf(given, 0, form).values.length > 1);
  const experiment = { ...given, values: Object.fromEntries(read.map((form) => [form, given.values[form]])) };
  const own = (form: NitrogenForm, sign: 1 | -1): Tracer | undefined =>
    read.includes(form) ? columnTracer(experiment, form, sign) : undefined;
  const [ammonium, nitrite, nitrate, nox] = [own('NH4', -1), own('NO2', -1), own('NO3', 1), noxTracer(experiment)];
  const progress = (tracer?: Tracer): number =>
    tracer ? tracer.sign * changeOf(readingsAlong(experiment, tracer).values) : 0;
  if (nitrite && progress(nitrite) > 2 * Math.max(progress(ammonium), progress(nox), 0) && progress(nitrate) >= 0)
    return { tracers: present([nitrite, nitrate]), substrate: 'NO2', needs: 'nitrifying' };
  const tracers = present(nox || ammonium ? [nox, ammonium] : [nitrate ?? own('NO2', 1)]);
  return tracers.length > 0 ? { tracers, substrate: ammonium && 'NH4', next: 'NO2', needs: 'nitrifying' } : undefined;
}

/** The activity is the formation of NOx; the removal of ammonium where NOx was not read or is in doubt; or that of a dose of nitrite. */
export function nitrificationProtocol([{ time, timeUnit }]: readonly Experiment[]): Protocol {
  // Over days the nitrifiers multiply, and no part of the curve is more the sludge's own than another.
  const lastsDays = time && timeUnit && (largest(time) - smallest(time)) * SECONDS[timeUnit] > SECONDS.d;
  return {
    variables: [...NITROGEN_FORMS, 'X'],
    plan: planOf,
    leading: 'main',
    takesSteepest: !lastsDays,
    balance: checkBalance,
  };
}
