import { groups } from 'd3-array';
import { mean } from '../../numerics/vectors';
import { numberIn } from '../columns/amounts';
import type { Heard } from './finding';

/** What a sample of sludge leaves on a filter, in g/L. */
export interface Weighing {
  total: number;
  /** Only if the filter was also burnt. */
  volatile?: number;
  from: Heard[];
}

/** In g/L, and as a share of all solids. Weights that give anything else are of something else. */
const PLAUSIBLE = { least: 0.3, most: 25, volatile: { from: 0.4, to: 0.95 } };

const gramsIn = ({ value, unit, mark }: Heard): number => numberIn(value, mark ?? 'point') / (unit === 'mg' ? 1000 : 1);

/** The lightest is the tare, the heaviest the dried filter, and one between them the ash. No word is needed. */
function weighingOf(masses: readonly Heard[], volumes: readonly Heard[]): Weighing | undefined {
  const [tare, ...others] = masses.map(gramsIn).sort((a, b) => a - b);
  const [dry, ash] = others.reverse();
  const distance = (own: Heard): number =>
    Math.min(...masses.map(({ row, column }) => Math.abs(row - own.row) + 1.5 * Math.abs(column - own.column)));
  const volume = volumes
    .filter(({ sheet }) => sheet === masses[0].sheet)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
  if (!volume || distance(volume) > 6 || masses.length < 2 || masses.length > 3) return undefined;
  const litres = numberIn(volume.value, volume.mark) / 1000;
  const [total, share] = [(dry - tare) / litres, (dry - ash) / (dry - tare)];
  if (
    !(total > PLAUSIBLE.least && total < PLAUSIBLE.most) ||
    share < PLAUSIBLE.volatile.from ||
    share > PLAUSIBLE.volatile.to
  )
    return undefined;
  return { total, volatile: total * share || undefined, from: [volume, ...masses] };
}

/** The mean of the weighings on a sheet, each in a row or a column of its own. */
export function weighedSolids(heard: readonly Heard[]): Weighing | undefined {
  const [masses, volumes] = [/^m?g$/, /^(ml|cm[3³])$/i].map((unit) =>
    heard.filter((own) => unit.test(own.unit) && !own.isInText),
  );
  const [found = []] = (['column', 'row'] as const)
    .map((axis) =>
      groups(masses, (own) => `${own.sheet} ${own[axis]}`).flatMap(([, line]) => weighingOf(line, volumes) ?? []),
    )
    .filter(({ length }) => length > 0)
    .sort((a, b) => Number(b[0].volatile !== undefined) - Number(a[0].volatile !== undefined));
  if (found.length === 0) return undefined;
  return {
    total: mean(found.map(({ total }) => total)),
    volatile: mean(found.map(({ volatile = NaN }) => volatile)) || undefined,
    from: found.flatMap(({ from }) => from),
  };
}
