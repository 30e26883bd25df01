import { fitLocally } from '../core/numerics/local-polynomial';
import { seededRandom } from '../core/numerics/random';
import { evenGrid, largest } from '../core/numerics/vectors';

/** A simulated test of a few samples with nothing wrong in it. */
export interface CleanCase {
  kind: string;
  text: string;
  /** The activity of the noise-free readings between two times. */
  truthOver(from: number, to: number): number;
}

type Course = (share: number) => number;

/** What is left of a dose under Monod's law, as a share, when a straight line would have used `used` of it. */
function monod(used: number, ks: number): Course {
  return (share) => {
    let left = 1;
    for (let step = 0; step < 400; step++) left *= Math.exp(-(((share * used) / 400) * (1 + ks)) / (ks + left));
    return left;
  };
}

export const CLEAN_KINDS = [
  'Ammonium alone',
  'Three nitrogen species',
  'Ammonium and NOx',
  'Nitrate and nitrite',
  'COD, saturating',
  'COD, first order',
  'Oxygen by hand',
];

/** 5 to 12 samples, evenly spaced or crowded at the start, with errors of 1 to 4 % that grow with the reading or do not. */
export function cleanCase(seed: number, kind = CLEAN_KINDS[seed % CLEAN_KINDS.length]): CleanCase {
  const random = seededRandom(seed, 'clean test');
  const between = (low: number, high: number): number => low + (high - low) * random.uniform();
  const isOxygen = kind === 'Oxygen by hand';
  const [count, crowding] = [Math.floor(between(5, 13)), random.uniform() < 0.3 && !isOxygen ? 1.4 : 1];
  const length = isOxygen ? count - 1 : 10 * Math.round(between(9, 24));
  const times = evenGrid(0, 1, count).map((share) => Math.round(length * share ** crowding));
  const [dose, used] = [
    isOxygen ? between(7, 8.5) : kind.startsWith('COD') ? between(100, 400) : between(18, 40),
    between(0.35, isOxygen ? 0.7 : 0.9),
  ];
  const [error, isConstant] = [between(0.01, 0.04) / (isOxygen ? 4 : 1), isOxygen || random.uniform() < 0.3];
  const decay = between(1, 2.5);
  const left: Course =
    kind === 'COD, first order'
      ? (share) => Math.exp(-decay * share)
      : monod(kind === 'COD, saturating' ? 1.5 * used : used, between(0.005, kind.startsWith('COD') ? 0.15 : 0.03));
  const [start, buildUp] = [between(0.5, 8), between(0.02, 0.25)];
  const substrate: Course = (share) => dose * left(share);
  const nitrite: Course = (share) => buildUp * dose * used * (1 - Math.exp(-2 * share)) * 0.4;
  const nox: Course = (share) => start + dose - substrate(share);
  const columns: Record<string, Record<string, Course>> = {
    'Ammonium alone': { 'NH4-N': substrate },
    'Three nitrogen species': { 'NH4-N': substrate, 'NO2-N': nitrite, 'NO3-N': (share) => nox(share) - nitrite(share) },
    'Ammonium and NOx': { 'NH4-N': substrate, 'NOx-N': nox },
    'Nitrate and nitrite': { 'NO3-N': (share) => substrate(share) - 0.6 * nitrite(share), 'NO2-N': nitrite },
    'COD, saturating': { sCOD: substrate },
    'COD, first order': { sCOD: substrate },
    'Oxygen by hand': { DO: substrate },
  };
  const cells = Object.values(columns[kind]).map((course) => {
    const levels = times.map((time) => course(time / length));
    const sizeAt = (level: number): number =>
      isConstant ? 0.6 * error * largest(levels) : Math.hypot(error * level, 0.003 * largest(levels));
    return levels.map((level) => Math.max(level + sizeAt(level) * random.normal(), 0).toFixed(2));
  });
  const header = ['Time (min)', ...Object.keys(columns[kind]).map((name) => `${name} (mg/L)`)];
  return {
    kind,
    text: [header, ...times.map((time, i) => [time, ...cells.map((own) => own[i])])]
      .map((row) => row.join(','))
      .join('\n'),
    truthOver(from, to) {
      const inside = times.filter((time) => time >= from && time <= to);
      return -fitLocally(
        inside,
        inside.map((time) => substrate(time / length)),
        0,
        inside.length,
      ).slope;
    },
  };
}
