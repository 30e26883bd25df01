import type { Experiment } from '../../data/experiment';
import { COMPOUNDS, elementShare, weighedAs } from '../../units/notation';
import { concentrationKind, milligramsIn, unitOf } from '../../units/unit';

/** The phosphate as phosphorus, whatever the lab weighed it as. */
export function asPhosphorus(experiment: Experiment, notes: string[]): Experiment {
  const { values, limits, units, identities } = experiment;
  const identity = { column: 'Phosphate', ...identities?.P, species: 'phosphate', basis: 'P' } as const;
  const [header = identity.column, isMass] = [identity.header, concentrationKind(units.P) === 'g'];
  const compound = identity.weighedAs ?? weighedAs('P', identity.column, units.P);
  const factor = isMass && compound ? elementShare(compound) : 1;
  if (factor !== 1) notes.push(`"${header}" is weighed as ${compound}, and was converted to phosphorus.`);
  else if (isMass && !compound)
    notes.push(
      `"${header}" was taken as phosphorus. If it is the whole ion, the rates are 3.07 times too high; write its unit as mg PO4/L.`,
    );
  const scale = (own?: Float64Array): Float64Array | undefined => own?.map((level) => level * factor);
  const unit = factor === 1 ? units.P : units.P?.replace(/^([mµμuk]?g)[^/]*(\/\S+).*$/, '$1$2');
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
  const compound = identities?.S?.weighedAs ?? weighedAs('C', identities?.S?.column ?? '', units.S);
  const { grams = NaN, atoms = 1 } = compound ? COMPOUNDS[compound] : { atoms: NaN };
  const { amount } = unitOf(units.S);
  const molesOfCarbon = amount?.kind === 'mol' ? atoms : 1 / grams;
  const phosphorus = (milligramsIn(unitOf(units.P, { basis: 'P' })) ?? NaN) / COMPOUNDS.P.grams;
  return phosphorus / (1000 * (amount?.size ?? NaN) * molesOfCarbon) || undefined;
}
