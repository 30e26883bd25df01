import { SIDE_ROLES, type Experiment } from '../../data/experiment';
import { plainestWithSiblings } from '../../data/layout/side-by-side';
import type { Column, Table } from '../../data/layout/table';
import type { Needs } from '../../data/needs';
import { BASES, SPECIES } from '../../units/species';
import { concentrationKind, milligramsIn, unitOf } from '../../units/unit';

const BY_SYMBOL = /^(o-?|ortho-?)?P\b|^phosphor(us)?\b/i;
const AS_ION = /g ?PO4(?!-?P)|\bas PO4(?!-?P)/i;

/** In grams of what is weighed, for each mole of carbon; and the carbons in a molecule. */
const CARBON: [RegExp, grams: number, atoms?: number][] = [
  [/COD|CSB|DQO|DCO|CZV/i, 32],
  [/\b[TD]OC\b|g ?C\//, 12.011, 1],
  [/propion|\bHPr\b/i, 24.4, 3],
  [/acet|\bH?Ac\b|VFA/i, 29.5, 2],
];

function findColumns({ columns }: Table): ReturnType<NonNullable<Needs['findColumns']>> {
  const numeric = columns.filter(({ content }) => content === 'numbers');
  const among = (test: (column: Column) => boolean): Column[] => plainestWithSiblings(numeric.filter(test));
  const named = among(({ meaning }) => meaning?.kind === 'phosphate');
  return {
    P:
      named.length > 0
        ? named
        : among(({ name, unit }) => BY_SYMBOL.test(name) && concentrationKind(unit) !== undefined),
    S: among(({ meaning, name }) => meaning?.kind === 'organic' || CARBON.some(([pattern]) => pattern.test(name))),
  };
}

export const PHOSPHORUS_NEEDS: Needs = {
  roles: ['time', 'P', 'S', 'NO3', 'NOx', 'NH4', 'X', ...SIDE_ROLES],
  required: [['time'], ['P']],
  labels: { P: 'Phosphate', S: 'Acetate or COD', X: 'Sludge' },
  fitsBounds: true,
  findColumns,
};

/** The phosphate as phosphorus, whatever the lab weighed it as. */
export function asPhosphorus(experiment: Experiment, notes: string[]): Experiment {
  const { values, limits, units, identities } = experiment;
  const identity = { column: 'Phosphate', ...identities?.P, species: 'phosphate', basis: 'P' } as const;
  const [header = identity.column, isMass] = [identity.header, concentrationKind(units.P) === 'g'];
  const factor = isMass && AS_ION.test(header) ? BASES.P / (SPECIES.phosphate.ionMass ?? NaN) : 1;
  if (factor !== 1) notes.push(`"${header}" is of the whole ion, and was converted to phosphorus.`);
  else if (isMass && !/(^|[^A-Za-z]|g|4)P([^A-Za-z]|$)|phosphorus/.test(header))
    notes.push(
      `"${header}" was taken as phosphorus. If it is the whole ion, the rates are 3.07 times too high; write its unit as mg PO4/L.`,
    );
  const scale = (own?: Float64Array): Float64Array | undefined => own?.map((level) => level * factor);
  const unit = factor === 1 ? units.P : units.P?.replace(/ ?(as )?PO4\S*?(?=\/|$)/i, '');
  const carbon = identities?.S && { ...identities.S, species: 'organic' as const };
  return {
    ...experiment,
    values: { ...values, P: scale(values.P) },
    limits: { ...limits, P: scale(limits?.P) },
    units: { ...units, P: unit },
    identities: { ...identities, P: identity, S: carbon },
  };
}

/** Turns phosphate over carbon in the file's units into moles over moles. Undefined for a carbon source or unit that is not known. */
export function molarFactor({ units, identities }: Experiment): number | undefined {
  const [, grams, atoms] = CARBON.find(([pattern]) => pattern.test(identities?.S?.header ?? '')) ?? [];
  const { amount } = unitOf(units.S);
  const perUnit =
    amount?.kind === 'mol'
      ? /C-?m?mol|mol ?C\b/.test(identities?.S?.header ?? '')
        ? 1
        : (atoms ?? NaN)
      : 1 / (grams ?? NaN);
  const phosphorus = (milligramsIn(unitOf(units.P, { basis: 'P' })) ?? NaN) / BASES.P;
  return phosphorus / (1000 * (amount?.size ?? NaN) * perUnit) || undefined;
}
