import { InputError } from '../input/input-error';
import type { Analysis } from './analysis';
import { batch } from './batch';
import { cone } from './cone';
import { doseDesign } from './dose-design';
import { respirogram } from './respirogram';
import { denitrification } from './denitrification';
import { nitrification } from './nitrification';

/** Every analysis. The host, the command line and the window offer whatever stands here. */
export const ANALYSES: readonly Analysis[] = [batch, nitrification, denitrification, respirogram, cone, doseDesign];

export const FILE_ANALYSES = ANALYSES.filter(({ needs }) => needs);

export function analysisById(id: string): Analysis {
  const found = ANALYSES.find((analysis) => analysis.id === id);
  if (!found)
    throw new InputError(`There is no analysis "${id}". Choose from ${ANALYSES.map((own) => own.id).join(', ')}.`);
  return found;
}
