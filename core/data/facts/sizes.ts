import { numberIn } from '../columns/amounts';
import type { Fact } from '../experiment';
import { wordsOf } from '../words';
import { sourceOf, type Heard } from './finding';

const LITRES: Record<string, number> = {
  ml: 1e-3,
  l: 1,
  litre: 1,
  litres: 1,
  liter: 1,
  liters: 1,
  m3: 1000,
  'm³': 1000,
};
const SQUARE_METRES: Record<string, number> = { m2: 1, 'm²': 1, cm2: 1e-4, 'cm²': 1e-4, mm2: 1e-6, 'mm²': 1e-6 };
const NO_UNIT: Record<string, number> = { '': 1, pcs: 1 };

const VOLUME = '(volume|vol|volumen)';
const CARRIER = '(carriers?|media|chips?)';
const AREA = '(protected |surface |biofilm )*(area|surface)';

/** The sizes of the tank, of the carriers and of a sample's share, each where the sheet states it once and with a unit. */
export function sizesIn(stated: readonly Heard[]): Fact[] {
  const find = (
    label: string,
    sizes: Record<string, number>,
  ): ({ value: number } & ReturnType<typeof sourceOf>) | undefined => {
    const pattern = new RegExp(`^(${label})$`);
    const found = stated
      .filter(({ label: own }) => pattern.test(wordsOf(own)))
      .map((own) => ({ value: numberIn(own.value, own.mark) * sizes[own.unit.toLowerCase()], ...sourceOf([own]) }))
      .filter(({ value }) => value > 0);
    return found.length === 1 ? found[0] : undefined;
  };
  const tank = find(`(tank|basin|water) ${VOLUME}|beckenvolumen`, LITRES);
  const liquid = find(`((liquid|working|reactor|vessel) )?${VOLUME}`, LITRES);
  const sample = find(`(sewage|waste ?water|influent) ${VOLUME}`, LITRES);
  const sludge = find(`sludge ${VOLUME}`, LITRES);
  const count = find(`((number|no) of )?${CARRIER}( count)?`, NO_UNIT);
  const each = find(`${AREA} (per|of one|of each) ${CARRIER}`, SQUARE_METRES);
  const area =
    count && each
      ? { ...each, value: count.value * each.value }
      : find(`total (${CARRIER} )?${AREA}|${CARRIER} ${AREA}|${AREA} of (the |all )?carriers`, SQUARE_METRES);
  const found = [
    tank && { name: 'tankVolume' as const, ...tank, value: tank.value / 1000 },
    area && liquid && { name: 'carrierArea' as const, ...area },
    area && liquid && { name: 'volume' as const, ...liquid },
    sample &&
      sludge && {
        name: 'dilution' as const,
        ...sample,
        value: (liquid?.value ?? sample.value + sludge.value) / sample.value,
      },
  ];
  return found.flatMap((own) =>
    own && (own.name !== 'dilution' || own.value > 1) ? { ...own, value: +own.value.toPrecision(4) } : [],
  );
}
