import type { Experiment } from '../../data/experiment';
import { RIVAL_NAMES } from '../../kinetics/rivals';
import { lessBlanks } from '../../study/blanks';
import { capitalised } from '../../text/words';
import type { Inspection } from '../analysis';
import type { KineticsSettings } from './settings';
import { stretchMarks } from './study/falling-stretches';
import { defaultModels } from './study/prepare-study';
import { buildStudy, possibleRivals } from './study/study';
import { stretchText, usableReadings } from './study/usable-readings';

/** The reactor and the falling stretches, before anything is fitted. */
export function inspectBatch(given: readonly Experiment[], settings: KineticsSettings): Inspection {
  const notes: string[] = [];
  const { experiments, records } = usableReadings(
    lessBlanks(given, settings.blank, ['S', 'P'], notes),
    settings,
    notes,
  );
  const study = buildStudy(experiments, settings);
  const stretches = records.flatMap((record) => record.stretches);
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
      defaultModels: defaultModels(study.reactor),
      rivals: possibleRivals(study).map((rival) => [rival, capitalised(RIVAL_NAMES[rival])]),
    },
  };
}
