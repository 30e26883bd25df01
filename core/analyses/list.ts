import { InputError } from '../input/input-error';
import type { Analysis } from './analysis';
import { anammox } from './anammox';
import { batch } from './batch';
import { starvation, temperature, toxicity } from './conditions';
import { cone } from './cone';
import { denitrification } from './denitrification';
import { doseDesign } from './dose-design';
import { nitrification } from './nitrification';
import { oxygen } from './oxygen';
import { phosphorus } from './phosphorus';
import { rates } from './rates';
import { respirogram } from './respirogram';

/** Every analysis. The host, the command line and the window offer whatever stands here. Of equal claims to a file, the first wins. */
export const ANALYSES: readonly Analysis[] = [
  batch,
  anammox,
  nitrification,
  denitrification,
  phosphorus,
  oxygen,
  respirogram,
  toxicity,
  temperature,
  starvation,
  cone,
  rates,
  doseDesign,
];

export const FILE_ANALYSES = ANALYSES.filter(({ needs }) => needs);

export function analysisById(id: string): Analysis {
  const found = ANALYSES.find((analysis) => analysis.id === id);
  if (!found)
    throw new InputError(`There is no analysis "${id}". Choose from ${ANALYSES.map((own) => own.id).join(', ')}.`);
  return found;
}
