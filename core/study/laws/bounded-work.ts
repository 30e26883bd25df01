import { RIVALS, type Rival } from '../../kinetics/rivals';

interface Effort {
  quick?: boolean;
  assume?: Rival[];
  ruleOut?: Rival[];
}

/** The work of a joint fit grows with the cube of its runs. Counts bound it, and not the clock, so that results repeat. */
const MOST_RUNS = { explained: 8, resampled: 12 };

/** The settings for a joint fit of so many runs. What is left out is added to `notes`. */
export function withBoundedWork<Settings extends Effort>(settings: Settings, runs: number, notes: string[]): Settings {
  if (runs <= MOST_RUNS.explained) return settings;
  const quick = settings.quick || runs > MOST_RUNS.resampled;
  const ruleOut = RIVALS.filter((rival) => !settings.assume?.includes(rival));
  const skipped = [
    ...(ruleOut.some((rival) => !settings.ruleOut?.includes(rival))
      ? ['a slow start or another explanation was not looked for']
      : []),
    ...(quick && !settings.quick ? ['there are no bands and no test for inhibition'] : []),
  ];
  if (skipped.length > 0)
    notes.push(
      `With ${runs} runs in one fit, ${skipped.join(', and ')}. For those, choose up to ${MOST_RUNS.explained} (--test), or take each in turn (--each-test).`,
    );
  return { ...settings, ruleOut, quick };
}

/** The first so many runs, which are all that a law is fitted to. */
export function firstRuns<Run>(runs: readonly Run[], most: number, notes: string[]): Run[] {
  if (runs.length > most)
    notes.push(
      `Each of the ${runs.length} runs has its slope, but the rate law is fitted to the first ${most} alone. Choose others by name (--test).`,
    );
  return runs.slice(0, most);
}
