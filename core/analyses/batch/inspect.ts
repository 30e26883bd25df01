import type { Experiment } from '../../data/experiment';
import { RIVAL_NAMES } from '../../kinetics/rivals';
import { stretchText } from '../../study/course/doses';
import { capitalised } from '../../text/words';
import type { Inspection } from '../analysis';
import { stretchMarks } from './report/measured-figure';
import type { KineticsSettings } from './settings';
import { defaultModels } from './study/prepare-study';
import { describeBatches } from './study/protocol';
import { buildStudy, possibleRivals } from './study/study';

/** The reactor and the falling stretches, before anything is fitted. */
export function inspectBatch(given: readonly Experiment[], settings: KineticsSettings): Inspection {
  const notes: string[] = [];
  const vessels = describeBatches(given, settings, notes);
  const study = buildStudy(
    vessels.flatMap(({ runs }) => runs.map(({ experiment }) => experiment)),
    settings,
  );
  const stretches = vessels.flatMap((record) => record.stretches);
  const windows = given.length === 1 ? stretches.slice(0, 6) : [];
  return {
    notes,
    marks: stretches.length > 0 ? stretchMarks(stretches) : undefined,
    proposals: [
      ...windows.map((stretch) => ({
        label: `Use only ${stretchText(stretch, given[0].timeUnit)}`,
        choices: { ...stretch },
      })),
      ...(stretches.length > 0 ? [{ label: 'Fit the whole record as one test', settings: { wholeRecord: true } }] : []),
    ],
    detected: {
      reactor: study.reactor,
      defaultModels: defaultModels(study),
      rivals: possibleRivals(study).map((rival) => [rival, capitalised(RIVAL_NAMES[rival])]),
    },
  };
}
