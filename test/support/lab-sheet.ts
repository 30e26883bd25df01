import { keyResultsFrom } from '../../core/project/linked-tests';
import { buildReport, findingsOf } from '../../core/project/outcome-report';
import { outcomeSchema } from '../../core/project/schema';
import { analysedFiles } from './jobs';

export * from './sheet-text';

const FEW_LAWS = { quick: true, models: ['monod', 'zero-order'], ruleOut: ['slow-start', 'growth', 'residual'] };

/** The result must also survive saving, and its report must hold no number that is not one. */
export async function described(kind, text, settings = {}, choices = {}) {
  const own = ['fit', 'nitrification'].includes(kind) ? FEW_LAWS : {};
  const outcome = outcomeSchema.parse(
    JSON.parse(JSON.stringify(await analysedFiles(kind, [text], { ...own, ...settings }, choices))),
  );
  const report = buildReport(outcome);
  const fault = /.{0,60}(NaN|Infinity|undefined).{0,30}/.exec(JSON.stringify(report));
  if (fault) throw new Error(fault[0]);
  const { result } = outcome;
  const check = (id) => result.checks.find((one) => one.id === id);
  return { result, report, check, keys: keyResultsFrom(outcome), headline: findingsOf(result).recommendation };
}

/** A spreadsheet's SLOPE of one column of a sheet against the first, over the given rows. */
export function spreadsheetSlope(text, column, rows) {
  const cells = rows.map((row) => text.split('\n')[row - 1].split(',').map(Number));
  const sum = (of) => cells.reduce((total, own) => total + of(own[0], own[column]), 0);
  const n = rows.length;
  return (n * sum((x, y) => x * y) - sum((x) => x) * sum((_, y) => y)) / (n * sum((x) => x * x) - sum((x) => x) ** 2);
}
