import type { AnyResult } from '../analyses/analysis';
import { withoutFlags } from '../input/input-error';
import { noticesOf } from '../report/slopes';

/** What was done in reading a file, and asks nothing of the reader. Saved results hold their warnings as plain sentences. */
const REMARKS = [
  /(These columns of numbers are|This column of numbers is) not analysed/,
  /The table holds \d+ tests/,
  /Left out as remarks or summaries/,
  /(was|were) converted (from|to nitrogen: )/,
  /time is counted in \w+ from the first sample/,
  /By row \d+, .* holds? /,
  /Each row was read as a series/,
  /Sheet ".*" of \d+ was read\.$/,
  /is fitted as a bound/,
];

/** A result's warnings, each in one of three places: on the summary, among the warnings, or with the methods. */
export function warningsByKind(result: AnyResult): Record<'notices' | 'warnings' | 'remarks', string[]> {
  const notices = noticesOf(result);
  const others = [...new Set(result.warnings)].filter((own) => !notices.includes(own));
  const isRemark = (own: string): boolean => REMARKS.some((pattern) => pattern.test(own));
  return {
    notices: notices.map(withoutFlags),
    warnings: others.filter((own) => !isRemark(own)).map(withoutFlags),
    remarks: others.filter(isRemark).map(withoutFlags),
  };
}
