import type { Random } from '../../numerics/random';
import { contoisCone, monodCone, rowCount, WIDTH, type Cone } from './cone';
import type { Family } from './family';
import type { OrdinaryFit } from './ordinary-fit';
import type { ConeSettings } from './settings';

/** On scaled axes: the paper's start, the least-squares law as a cone, then random cones around and away from it. */
export function startingCones(
  family: Family,
  form: ConeSettings['form'],
  law: OrdinaryFit,
  biomass: number,
  count: number,
  random: Random,
): Cone[] {
  const rows = rowCount(family.offset);
  const isStructured = form === 'contois' || form === 'monod';
  const lawCone = (muMax: number, ks: number): Cone => {
    if (isStructured) return form === 'monod' ? monodCone(muMax * biomass, ks) : contoisCone(muMax, ks);
    // Contois is also (μX − r)(μS/K − r) = r², which needs two rows; they are turned to make the diagonal positive.
    const twoRows = [muMax / ks, -muMax, 2, 0, -muMax / ks, muMax, 2, 0];
    return family.offset.map((_, entry) => (entry < WIDTH * rows ? (twoRows[entry] ?? 0) : 0));
  };
  const fromLaw = lawCone(law.muMax, law.ks);
  const papers = family.offset.map((_, entry) => Number(!isStructured && entry % WIDTH === 3));
  const scattered = (i: number): Cone => {
    if (isStructured) return lawCone(law.muMax * Math.exp(random.normal()), law.ks * Math.exp(1.5 * random.normal()));
    return i % 2 === 0
      ? fromLaw.map((value) => value + random.normal())
      : fromLaw.map((_, entry) => random.normal() + Number(entry % (WIDTH + 1) === 0));
  };
  return Array.from({ length: count }, (_, i) => [fromLaw, papers][i] ?? scattered(i));
}
