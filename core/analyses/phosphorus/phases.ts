import { bisectLeft } from 'd3-array';
import { samplesOf, type Experiment } from '../../data/experiment';
import { says } from '../../data/words';
import { seriesOf } from '../../fitting/readings';
import { largest, mean } from '../../numerics/vectors';
import { watchedDuring } from '../../study/checks/conditions';
import type { Stretch } from '../../study/course/doses';
import { turnsOf } from '../../study/course/movement';
import { sampleMeans } from '../../study/course/samples';
import { during } from '../../study/course/tracer';
import { lineThrough } from '../../study/slope';

export type Regime = 'anaerobic' | 'anoxic' | 'aerobic';
export interface Phase extends Stretch {
  regime: Regime;
}

const REGIMES: Regime[] = ['anaerobic', 'anoxic', 'aerobic'];
/** In mg/L: above the first there is air, and above the second enough nitrate to breathe. */
export const PRESENT = { oxygen: 1, nitrate: 1 };
/** Phosphate within this share of its peak has not begun to fall. */
const AT_PEAK = 0.95;

const regimeIn = (text: string): Regime | undefined => REGIMES.find((regime) => says(text, regime));

export function nitrateDuring(experiment: Experiment, stretch: Stretch): Float64Array {
  return sampleMeans(during(seriesOf({ ...experiment, origin: 0 }, 0, experiment.values.NO3 ? 'NO3' : 'NOx'), stretch))
    .values;
}

/** For an uptake that has no label. */
function regimeOfUptake(experiment: Experiment, stretch: Stretch): Regime {
  const oxygen = watchedDuring(experiment, 'oxygen', stretch)?.values;
  const nitrate = nitrateDuring(experiment, stretch);
  const breathesNitrate = largest(nitrate) - (nitrate.at(-1) ?? Infinity) > 2 * PRESENT.nitrate;
  if (oxygen) return mean(oxygen) < PRESENT.oxygen && (breathesNitrate || nitrate.length === 0) ? 'anoxic' : 'aerobic';
  const named = regimeIn(experiment.name);
  return named && named !== 'anaerobic' ? named : breathesNitrate ? 'anoxic' : 'aerobic';
}

/** From a stated time, or else the labels in the file, or else where the phosphate turns. Neighbours share the sample between them. */
export function phasesIn(experiment: Experiment, uptakeFrom?: number): Phase[] {
  const { axis, values } = sampleMeans(seriesOf({ ...experiment, origin: 0 }, 0, 'P'));
  const last = axis.length - 1;
  const labelled = (experiment.remarks ?? []).flatMap(({ time, text }) => {
    const [regime, at] = [regimeIn(text), bisectLeft(axis, time)];
    // A label may stand at the switch or at the first sample after it, by which the phosphate has moved.
    const hasMoved =
      at > 0 &&
      Math.abs(values[at] - values[at - 1]) > (1 - AT_PEAK) * largest(values) &&
      (regime === 'anaerobic') === values[at] > values[at - 1];
    return regime && at <= last ? { regime, at: at - Number(hasMoved) } : [];
  });
  const starts: { regime?: Regime; at: number }[] = labelled.filter(
    ({ regime }, i) => regime !== labelled[i - 1]?.regime,
  );
  if (uptakeFrom !== undefined)
    starts.splice(0, Infinity, { regime: 'anaerobic', at: 0 }, { at: bisectLeft(axis, uptakeFrom) });
  if (!starts.some(({ at }) => at > 0)) {
    const turns = turnsOf({ axis, values }).map((time) => bisectLeft(axis, time));
    let peak = turns.find((at) => values[at] > values[0]);
    const rises = peak !== undefined || lineThrough({ axis, values }).slope > 0;
    const top = values[peak ?? last];
    while (peak !== undefined && values[peak + 1] >= AT_PEAK * top) peak++;
    // One label for a record that rises and then falls names only its uptake.
    const label = starts.at(0)?.regime;
    const first: Regime | undefined = peak ? 'anaerobic' : (label ?? (rises ? 'anaerobic' : undefined));
    starts.splice(
      0,
      Infinity,
      { regime: first, at: 0 },
      ...(peak ? [{ regime: label === first ? undefined : label, at: peak }] : []),
    );
    // Air that comes on later parts an anoxic uptake from an aerobic one.
    const { time, values: oxygen } = experiment.watched?.oxygen ?? {};
    const airOn = bisectLeft(axis, time?.findLast((_, i) => (oxygen?.[i] ?? Infinity) < PRESENT.oxygen) ?? -Infinity);
    if (peak && airOn > peak + 1 && airOn < last - 1 && values[airOn] < AT_PEAK * top)
      starts.push({ regime: 'aerobic', at: airOn });
  } else if (starts[0].at > 0) starts.unshift({ regime: 'anaerobic', at: 0 });
  return starts.flatMap(({ regime, at }, i) => {
    const stretch = { from: axis[at], to: axis[Math.min(starts[i + 1]?.at ?? last, last)] };
    return stretch.to > stretch.from ? { ...stretch, regime: regime ?? regimeOfUptake(experiment, stretch) } : [];
  });
}

/** One phase as a test of its own. Oxygen that was read at a switch belongs to neither side. */
export function experimentIn(experiment: Experiment, { from, to }: Stretch): Experiment {
  const [time, oxygen] = [experiment.time ?? new Float64Array(), experiment.watched?.oxygen];
  const own = samplesOf(
    experiment,
    [...time.keys()].filter((i) => time[i] >= from && time[i] <= to),
  );
  const isKept = (_: number, i: number): boolean =>
    !([from, to].includes(oxygen?.time[i] ?? NaN) && ![time[0], time.at(-1)].includes(oxygen?.time[i]));
  const trimmed = oxygen && {
    ...oxygen,
    time: oxygen.time.filter(isKept),
    values: oxygen.values.filter(isKept),
    rows: oxygen.rows.filter(isKept),
  };
  return { ...own, origin: from, watched: { ...experiment.watched, ...(trimmed && { oxygen: trimmed }) } };
}
