import { amountsIn, numberIn } from '../columns/amounts';
import { solidsIn } from '../columns/column-names';
import type { Fact } from '../experiment';
import { says } from '../words';
import { NEARNESS, sourceOf, type Heard } from './finding';

export function doseFrom(statement: Heard): Fact {
  return {
    name: 'dose',
    value: numberIn(statement.value, statement.mark),
    unit: statement.unit,
    ...sourceOf([statement]),
  };
}

const FEWEST_DOSES = 3;

/** Amounts under one label, one for each vessel, that rise from zero are doses in any language. */
function rowFromZero(heard: readonly (readonly Heard[])[]): Heard[] | undefined {
  const own = heard.map((all) =>
    all.filter(({ nearness, unit }) => nearness === NEARNESS.ofVessel && /[/%]/.test(unit)),
  );
  const rows = own[0].map(({ label }) => own.flatMap((all) => all.find((other) => other.label === label) ?? []));
  return rows.find((row) => {
    const doses = row.map(({ value, mark }) => numberIn(value, mark));
    const rises = doses.every((dose, k) => (k === 0 ? dose === 0 : dose >= doses[k - 1]));
    return (
      row.length === heard.length && rises && new Set(doses).size >= FEWEST_DOSES && !says(row[0].label, 'inhibition')
    );
  });
}

/** Each vessel's dose, from its heading or from a row of doses. A control has none, if two other vessels have one. */
export function findDoses(
  vessels: readonly { name: string; heading: Heard; heard: readonly Heard[] }[],
): (Fact | undefined)[] {
  const inRow = rowFromZero(vessels.map(({ heard }) => heard));
  const stated = vessels.map(({ name, heading, heard }, k) => {
    const amount = amountsIn(name, heading.mark).find(({ unit }) => !unit.startsWith('°'));
    if (amount) return doseFrom({ ...heading, value: amount.typed, unit: amount.unit });
    const own =
      heard.find(
        ({ label, nearness }) => nearness === NEARNESS.ofVessel && says(label, 'dose', 'toxicant') && !solidsIn(label),
      ) ?? inRow?.[k];
    return own && Number.isFinite(numberIn(own.value, own.mark)) ? doseFrom(own) : undefined;
  });
  const doses = stated.filter((own) => own?.name === 'dose');
  if (new Set(doses.map(({ value }) => value)).size < 2 || new Set(doses.map(({ unit }) => unit)).size > 1) return [];
  // Among three doses or more, the vessels that stand before them without one are the controls in any language.
  const isControl = (k: number): boolean =>
    says(vessels[k].name, 'control') ||
    (doses.length > 2 && k < 2 && stated.slice(0, k + 1).every((own) => !own) && doses.every(({ value }) => value > 0));
  return stated.map(
    (own, k) => own ?? (isControl(k) ? doseFrom({ ...vessels[k].heading, value: 0, unit: doses[0].unit }) : undefined),
  );
}
