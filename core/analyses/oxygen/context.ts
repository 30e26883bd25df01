import type { LogShape } from '../../study/oxygen-log/kind-of-log';
import type { OxygenLog } from '../../study/oxygen-log/oxygen-log';
import { SECONDS, type TimeUnit } from '../../units/time';
import type { OxygenSettings } from './settings';

/** One vessel's log with everything that its analysis needs to know. */
export interface Context {
  log: OxygenLog;
  shape: LogShape;
  settings: OxygenSettings;
  /** When an inhibitor is known to have gone in. */
  inhibitorAt?: number;
  timeUnit: TimeUnit | null;
  unit?: string;
  plots: boolean;
  warnings: string[];
}

/** A time in seconds, in the file's unit. Undefined if that is unknown. */
export function inFileTime({ timeUnit }: Context, seconds: number | undefined): number | undefined {
  return timeUnit && seconds !== undefined ? seconds / SECONDS[timeUnit] : undefined;
}
