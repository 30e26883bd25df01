import { InputError } from '../core/input/input-error';
import { keyResultsFrom } from '../core/project/linked-tests';
import { findingsOf } from '../core/project/outcome-report';
import type { Outcome } from '../core/project/schema';
import type { KeyResults } from '../core/report/key-results';
import type { GivenFlags } from '../host';
import { runJob } from '../host/jobs/run-job';
import { inputOf } from '../host/session/test-edits';

/** As `rateshape analyse` takes it, with nothing said about its kind. Undefined if it is refused. */
export async function analyseUnaided(
  name: string,
  text: string,
  flags: GivenFlags = {},
): Promise<{ result: Outcome['result']; keys: KeyResults; said: string } | undefined> {
  const bytes = Buffer.from(text);
  const job = { setup: { flags }, inputs: [inputOf(name, bytes, 'fit', {})], contents: [bytes], plots: false };
  try {
    const { result } = await runJob(job, () => undefined);
    return {
      result,
      keys: keyResultsFrom({ result }),
      said: [...Object.values(findingsOf(result)), ...result.warnings].join('\n'),
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
