import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { countDistinct, largest, smallest } from '../../numerics/vectors';
import { counterResets } from '../../study/course/counter-resets';
import { movementIn } from '../../study/course/movement';
import { headerOf } from '../../study/course/tracer';
import { quoted } from '../../text/words';
import { speciesOf } from '../../units/species';
import { isPerTime, SECONDS } from '../../units/time';

/** In days: the shortest record, and the longest batch test of nitrogen that is kept by the calendar. */
const DAYS = { record: 1.5, batch: 10 };
const FEWEST_SAMPLES = 5;
const FLOW_UNIT = /^(m3|m³|ml|l|gal|mg)\/(d|day|h|hr|s|min)$|^(mgd|mld|gpm|cfs)$/i;
const PLANT_FLOW = /^(m3|m³|mgd|mld|gpm|cfs|l\/s)/i;
const NOT_SEWAGE = /air|recirc|mixer|gas|o2|ch4|methane|blower|luft/i;
const ROUTINE = /\b(composites?|daily|weekly|monthly|final effluent|discharge|permit|scada|betriebstagebuch)\b/i;
const STREAM = /influent|effluent|inlet|outlet|\b(inf|eff)\b|zulauf|ablauf/i;

export function durationOf(series: readonly Experiment[]): number {
  const clocks = series.map(({ time }) => time ?? []);
  return largest(clocks.map(largest)) - smallest(clocks.map(smallest));
}

function isFlow(own: Experiment): boolean {
  const unit = own.units.S ?? '';
  return FLOW_UNIT.test(unit) && !/^(mg|mL|ml)\//.test(unit) && !NOT_SEWAGE.test(headerOf(own, 'S'));
}

/** What shows that a file follows a plant from day to day, and no closed batch. It completes "because…". */
export function whyPlantRecord(series: readonly Experiment[]): string | undefined {
  const [{ timeUnit, title = '', isDated }] = series;
  const days = timeUnit ? (durationOf(series) * SECONDS[timeUnit]) / SECONDS.d : 0;
  // A full-scale batch reactor has a flow too, but stops it to react.
  const isSteadyFlow = (own: Experiment): boolean =>
    PLANT_FLOW.test(own.units.S ?? '') && smallest(seriesOf(own, 0, 'S').values) > 0;
  const flow = series.find((own) => isFlow(own) && (days >= DAYS.record || isSteadyFlow(own)));
  if (flow) return `${quoted(headerOf(flow, 'S'))} shows water passing through`;
  if (days < DAYS.record) return undefined;
  // Rates that were measured on several days are a series of tests.
  if (
    series.some(
      ({ units, identities }) => isPerTime(units.S ?? '') || /rate|\b[oan]ur\b/i.test(identities?.S?.column ?? ''),
    )
  )
    return undefined;
  const sampled = series.filter(
    (own) => own.identities?.S?.species !== 'oxygen' && countDistinct(seriesOf(own, 0, 'S').axis) >= FEWEST_SAMPLES,
  );
  const movements = sampled.map((own) =>
    counterResets(seriesOf(own, 0, 'S').values).length > 0 ? 'rises' : movementIn(own, 'S'),
  );
  const directed = movements.filter((own) => own === 'falls' || own === 'rises').length;
  const wandering = movements.filter((own) => own === 'wanders').length;
  const words = [title, ...series.map((own) => headerOf(own, 'S').replace(/_/g, ' '))].join(' ');
  if (isDated && (ROUTINE.test(title) || (STREAM.test(words) && directed < sampled.length)))
    return 'its headings speak of a plant’s streams, sampled by date';
  if (wandering > directed) return 'its readings go up and down over days';
  const hasNitrogen = series.some(({ identities }) => speciesOf(identities?.S?.species).basis === 'N');
  return isDated && hasNitrogen && days > DAYS.batch
    ? `it follows nitrogen by date for ${Math.round(days)} days`
    : undefined;
}
