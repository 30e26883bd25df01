import type { Experiment, Variable } from '../../data/experiment';
import { largest, mean } from '../../numerics/vectors';
import { figures, withUnit } from '../../text/numbers';
import { quoted } from '../../text/words';
import { SECONDS } from '../../units/time';
import { conversionFactor, unitOf } from '../../units/unit';
import type { Stretch } from '../course/doses';
import { watchedDuring, type Verdict } from './conditions';

/** `added` is the feed as a rate of the substrate in the file's units, where its own unit allows that. */
export function checkFeed(
  run: Experiment,
  substrate: Variable | undefined,
  stretch: Stretch,
): (Verdict & { added?: number }) | undefined {
  const [column, feed] = [run.watched?.feed, watchedDuring(run, 'feed', stretch)?.values];
  if (!column || !feed) return undefined;
  // A reading at either end may belong to the feed that has just stopped, or is about to start.
  const inner = feed.length > 3 ? feed.subarray(1, -1) : feed;
  const common = { id: 'feed', observed: mean(inner), limit: 0 };
  if (!(largest(inner) > 0))
    return { check: { ...common, status: 'pass', text: 'Nothing was fed while the rate was measured.' } };

  const { level, time } = unitOf(column.unit);
  const scale = conversionFactor(level, (substrate && run.units[substrate]) ?? '');
  const added =
    scale && time && run.timeUnit ? (mean(inner) * scale * SECONDS[run.timeUnit]) / SECONDS[time] : undefined;
  const text = added
    ? `The vessel was fed at ${withUnit(figures(mean(inner)), column.unit)}, which is counted in the rate. No batch model describes a fed vessel, so no maximum is given.`
    : `Column ${quoted(column.header)} shows a feed during the test, so the slope is only the net rate, and the sludge works faster. Give the feed in mg/(L·h) to have it counted.`;
  return {
    added,
    condition: added ? undefined : 'net of the feed',
    check: { ...common, status: 'fail', rule: 'fed', text },
  };
}
