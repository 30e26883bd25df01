import { median, quantile } from 'd3-array';
import type { Signal } from '../../numerics/signal';
import { scatteredIndices } from '../../numerics/thin';
import { largest, smallest, total } from '../../numerics/vectors';
import { fallWithin, type Fall, type Swings } from './falls';
import type { OxygenLog } from './oxygen-log';

/** The share of the log's falls that the spells without air must explain: if they are the low state, and if the high one. */
const EXPLAINED = [0.35, 0.7];

type Spell = [start: number, end: number];

/** The runs of readings on the low side of the valve's range and on the high side. It may be a noisy pressure or flow. */
function spellsOf(valve: Float64Array): [low: Spell[], high: Spell[]] {
  const some = scatteredIndices(valve.length, 4000).map((i) => valve[i]);
  const usual = [0.02, 0.98].map((share) => quantile(some, share) ?? 0);
  const [low, high] = usual[0] < usual[1] ? usual : [smallest(valve), largest(valve)];
  const spells: [Spell[], Spell[]] = [[], []];
  let side: number | undefined;
  valve.forEach((state, i) => {
    const share = (state - low) / (high - low);
    const now = share > 0.7 ? 1 : share < 0.3 ? 0 : side;
    if (now === undefined) return;
    if (now === side) spells[now][spells[now].length - 1][1] = i + 1;
    else spells[now].push([i, i + 1]);
    side = now;
  });
  return spells;
}

/** A scrap of a spell at either end of the log is no cycle. */
function withoutStubs(spells: readonly Spell[], count: number): Spell[] {
  const usual = median(spells, ([start, end]) => end - start) ?? 0;
  return spells.filter(([start, end]) => (start > 0 && end < count) || end - start > 0.1 * usual);
}

/** One fall for each spell without air. The oxygen says which state that is. Undefined if the valve tells nothing. */
export function fallsByValve(
  { name, valve }: OxygenLog,
  { smooth, falls }: Swings,
  notes: string[],
): Fall[] | undefined {
  const sides = valve ? spellsOf(valve) : [[]];
  if (sides.some((spells) => spells.length === 0)) return undefined;
  const upsideDown = { ...smooth, values: smooth.values.map((value) => -value) };
  const fallsIn = (signal: Signal, spells: readonly Spell[]): Fall[] =>
    spells.flatMap(([start, end]) => (end - start > 2 ? [fallWithin(signal, start, end)] : []));
  const travel = (legs: readonly Fall[]): number =>
    total(legs.map(({ peak, trough }) => Math.abs(smooth.values[peak] - smooth.values[trough])));
  for (const off of [0, 1]) {
    const found = fallsIn(smooth, withoutStubs(sides[off], smooth.time.length));
    const [risesWithout, risesWith] = [off, 1 - off].map((side) => travel(fallsIn(upsideDown, sides[side])));
    const explains = travel(found) > EXPLAINED[off] * travel(falls);
    // A dosing valve explains the falls too, but then the oxygen recovers while it is shut.
    if (explains && (risesWithout < 2 * risesWith || risesWithout < 0.2 * travel(found))) return found;
  }
  notes.push(`${name}: the oxygen does not follow the valve column, so that column was not used.`);
  return undefined;
}
