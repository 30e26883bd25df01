import type { Variable } from '../../data/experiment';
import type { DecidingReading } from '../../inference/deciding-reading';
import type { Explanation, Inhibition } from '../../inference/result-schemas';
import { RIVAL_NAMES } from '../../kinetics/rivals';
import { present } from '../../numerics/present';
import { inWords, quoted } from '../../text/words';
import type { DescribedRun } from '../course/describe';
import type { Check } from '../course/result';
import { headerOf } from '../course/tracer';
import { RULES } from '../rules/breach';

/** Whether what the laws found beyond a plain rate outlasts the loss of any one reading. Undefined if they found nothing. */
export function checkOneReading(
  runs: readonly DescribedRun[],
  explanation: Explanation | undefined,
  inhibitions: readonly (Inhibition | undefined)[],
): Check | undefined {
  const found = explanation?.rivals.filter((rival) => !explanation.forced.includes(rival)) ?? [];
  const verdicts = present<{ what: string; hangsOn?: DecidingReading }>([
    ...inhibitions.map(
      (own) => (own?.verdict === 'present' || own?.hangsOn) && { what: 'inhibition', hangsOn: own.hangsOn },
    ),
    found.length > 0 && { what: inWords(found.map((rival) => RIVAL_NAMES[rival])), hangsOn: explanation?.hangsOn },
  ]);
  if (verdicts.length === 0) return undefined;
  const { what, hangsOn } = verdicts.find((own) => own.hangsOn) ?? verdicts[0];
  if (!hangsOn)
    return { id: 'one-reading', status: 'pass', text: `The sign of ${what} does not rest on any one reading.` };
  const { experiment, vessel } = runs[hangsOn.test];
  return {
    id: 'one-reading',
    status: 'warn',
    test: vessel,
    text: `The test cannot tell whether there is ${what}: the sign of it rests on row ${hangsOn.row} of ${quoted(headerOf(experiment, hangsOn.variable as Variable))}, and is gone without that reading. ${RULES['one-reading'].advice}`,
  };
}
