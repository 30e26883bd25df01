import { fitOf, type Estimates } from '../../../study/laws/result';
import { breachOf, check, type Breach } from '../../../study/rules/breach';
import { figures, withUnit } from '../../../text/numbers';
import { spokenUnits } from '../report/units';
import type { KineticsResult } from '../result';

const OFFSET = 0.05;

export function targetLabel(result: KineticsResult): string {
  if ((result.design?.target ?? 0) < 0) return 'Time to a target';
  return `Time from ${figures(result.design?.influent)} to ${withUnit(figures(result.design?.target), spokenUnits(result).concentration)}`;
}

/** Why the time to the target may not be given, judged by the readings and by what is never removed. */
export function targetBreach(result: KineticsResult): Breach | undefined {
  const { design, parameters } = fitOf(result, result.recommended);
  const { influent = 0, target = 0, seenBetween: [after, before] = [null, null] } = result.design ?? {};
  const [soonest, latest] = design?.timeToTarget?.interval ?? [null, null];
  if (target >= influent) return breachOf('target-out-of-reach', 'The target is not below the starting concentration.');
  // Readings that end far below zero have an offset, so no level on their scale is the true one.
  if (target < 0 || (parameters.residual?.value ?? 0) < -OFFSET * influent) return breachOf('impossible-value');
  if (parameters.residual && target <= parameters.residual.value)
    return breachOf(
      'target-out-of-reach',
      `The target lies below the ${withUnit(figures(parameters.residual.value, 2), spokenUnits(result).concentration)} that is never removed.`,
    );
  return check(
    'target-contradicted',
    Math.max(1 - (latest ?? Infinity) / (after ?? 0), (soonest ?? 0) / (before ?? Infinity) - 1),
  );
}

/** Faster growth makes up for faster decay, so without a limit on decay neither growth nor yield is known. */
export function decayBreach({ parameters: { b } }: Estimates): Breach | undefined {
  return b?.interval?.[1] === null ? breachOf('decay-unbounded') : undefined;
}

export function growthBreach(fit: Estimates): Breach | undefined {
  return decayBreach(fit) ?? (fit.parameters.Y?.identifiable === false ? breachOf('growth-unseen') : undefined);
}
