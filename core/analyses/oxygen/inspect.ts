import type { Experiment } from '../../data/experiment';
import { attempt, succeeded, withoutFlags } from '../../input/input-error';
import { INK } from '../../report/figure';
import { shapeOfLog } from '../../study/oxygen-log/kind-of-log';
import { readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { counted } from '../../text/words';
import type { Inspection } from '../analysis';
import { shapeToAnalyse } from './analyse-vessel';
import type { Context } from './context';
import { judgeCycles } from './cycles/judge-cycles';
import { slopesOf } from './cycles/slopes';
import { straightStretches } from './cycles/stretches';
import { isReaeration } from './reaeration';
import { logMarks } from './report/figures';
import type { OxygenSettings } from './settings';

/** The stretches that would be used and the readings that would not, for a file with one vessel. */
export function inspectOxygen(experiments: readonly Experiment[], settings: OxygenSettings): Inspection {
  if (experiments.length > 1 || (settings.log ? settings.log === 'reaeration' : isReaeration(experiments[0])))
    return {};
  const [experiment] = experiments;
  const notes: string[] = [];
  const marks = attempt(() => {
    const log = readOxygenLog(experiment, notes);
    const shape = shapeToAnalyse(log, shapeOfLog(log, notes), settings);
    const context: Context = { log, shape, settings, timeUnit: experiment.timeUnit, plots: false, warnings: [] };
    const { stretches, lag } = straightStretches(context);
    const cycles = shape.kind === 'cycles' ? judgeCycles(context, stretches, slopesOf(context, stretches, lag)) : [];
    if (cycles.length > 0) notes.push(`The log has ${counted(cycles.length, 'spell')} without air.`);
    return logMarks({ cycles, leftOut: log.leftOut }, INK);
  });
  return succeeded(marks) ? { marks, notes } : { notes: [...notes, withoutFlags(marks.message)] };
}
