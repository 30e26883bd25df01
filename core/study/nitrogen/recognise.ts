import type { Experiment } from '../../data/experiment';
import { seriesOf, type Series } from '../../fitting/readings';
import { largest } from '../../numerics/vectors';
import { NITROGEN_FORMS, type NitrogenForm } from '../../units/species';
import { movementIn } from '../course/movement';
import { directionOf, nitrateIn, oxidisedIn } from './directions';
import { measuredIn } from './measured';
import { inUnit } from './read-tests';

/** Solids that double are a culture whose growth was measured, which is the batch test's to fit. */
const GROWING_CULTURE = 2;
const MANY_SAMPLES = 12;

/** Which way the nitrogen goes in one test. Undefined where the batch test is the better reading. */
function processIn(given: Experiment): 'nitrified' | 'denitrified' | undefined {
  const [unit = ''] = NITROGEN_FORMS.flatMap((form) => given.units[form] || []);
  const experiment = inUnit(given, unit, []);
  const measured = measuredIn(experiment);
  const { NH4, NO2 } = measured;
  const [nitrate, oxidised] = [nitrateIn(measured), oxidisedIn(measured)];
  const solids = seriesOf(experiment, 0, 'X').values;
  const [main] = [oxidised, nitrate, NH4 && NO2].filter((own) => own !== undefined);
  if (!main || (solids[0] > 0 && largest(solids) > GROWING_CULTURE * solids[0])) return undefined;
  const [ofNitrate, ofAll] = [nitrate, oxidised].map((own) => directionOf(own, measured));
  if (ofAll > 0 || (ofNitrate > 0 && !(ofAll < 0 && !NH4))) return 'nitrified';
  if (ofNitrate < 0 || ofAll < 0) return 'denitrified';
  if (directionOf(NH4, measured) < 0) return 'nitrified';
  const isRestless = (own: Series<NitrogenForm>): boolean =>
    own.values.length >= MANY_SAMPLES && movementIn(experiment, own.variable) === 'wanders';
  if (directionOf(NH4, measured) > 0 || Object.values(measured).some(isRestless)) return undefined;
  // Nothing changes, so what was dosed tells what was looked for.
  if (NH4) return largest(NH4.values) > largest(main.values) / 2 ? 'nitrified' : 'denitrified';
  if (!nitrate) return undefined;
  return NO2 && largest(NO2.values) > largest(nitrate.values) ? 'nitrified' : 'denitrified';
}

/** What most of a file's tests show. */
export function nitrogenProcess(experiments: readonly Experiment[]): ReturnType<typeof processIn> {
  const found = experiments.map(processIn);
  const [up, down] = (['nitrified', 'denitrified'] as const).map((own) => found.filter((one) => one === own).length);
  return up + down === 0 ? undefined : up >= down ? 'nitrified' : 'denitrified';
}
