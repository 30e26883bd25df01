import { readNumberText } from '../../../data/columns/number-text';
import type { Experiment } from '../../../data/experiment';
import type { Column, Table } from '../../../data/layout/table';
import { mayBeReading, vesselColumns } from '../../../data/layout/vessel-names';
import type { Needs } from '../../../data/needs';
import { mean } from '../../../numerics/vectors';
import { NAMED_BLANK } from '../../../study/blanks';
import { isPerTime } from '../../../units/time';

const BOD = /\bc?(BOD|BSB|DBO|BZV)|^(oxygen |O2 )?demand\b/i;
const GAS = /CH4|methan(e|o)?\b|metano|biogas|\bgas\b|\bBMP\b/i;
const VOLUME = /^N?(m?l|cm3|cm³|m3)\b/i;
/** Above a table whose columns are named only by their bottles. */
const TITLE_ROWS = 6;

export type CurveKind = 'BOD' | 'gas';

function kindOf(text: string, unit = ''): CurveKind | undefined {
  if (GAS.test(text) && (unit === '' || VOLUME.test(unit))) return 'gas';
  return BOD.test(text) && !VOLUME.test(unit) && !/Pa$|bar/.test(unit) ? 'BOD' : undefined;
}

/** For bottles whose headers have none. */
export function withUnitFromTitle(kind: CurveKind, experiment: Experiment): Experiment {
  const { title = '', units, identities } = experiment;
  const unit =
    units.P ?? (kind === 'gas' ? /(?<![\d.,] ?)\bN?m[lL]\b(?!\/)/ : /(?<![\d.,] ?)\bmg\/[lL]\b/).exec(title)?.[0];
  return {
    ...experiment,
    units: { ...units, P: unit },
    identities: identities?.P ? { ...identities, P: { ...identities.P, unit } } : identities,
  };
}

/** The columns of a BOD or gas curve, with their blanks. A BOD that falls is a substrate like any other. */
export function curveColumns(table: Table): ReturnType<NonNullable<Needs['findColumns']>> {
  const numeric = table.columns.filter(
    ({ content, meaning, unit = '' }) => content === 'numbers' && meaning?.kind !== 'time' && !isPerTime(unit),
  );
  const rises = ({ index }: Column): boolean => {
    const levels = table.rows.flatMap((row) => readNumberText(row[index] ?? '')?.[table.decimalMark ?? 'point'] ?? []);
    const steps = levels.slice(1).map((level, i) => Math.sign(level - levels[i]));
    return mean(steps) > 0.3;
  };
  const named = numeric.filter(
    (own) =>
      kindOf(own.header, own.unit) === 'gas' ||
      (kindOf(own.header, own.unit) === 'BOD' && (rises(own) || NAMED_BLANK.test(own.name))),
  );
  const title = table.sheet.rows
    .slice(0, Math.min(table.headerRow - 1, TITLE_ROWS))
    .flat()
    .join(' ');
  // Bottles may be named for what is in them, if nothing else was measured.
  const isBottle = (own: Column): boolean =>
    vesselColumns(table).includes(own) ||
    /^sample|inoculum/i.test(own.name) ||
    (numeric.every(mayBeReading) && rises(own));
  const bottles = numeric.filter((own) => isBottle(own) && kindOf(title, own.unit));
  const found = named.length > 0 ? named : bottles.some(rises) ? bottles : [];
  const cumulative = found.filter(({ name }) => /cumul|total/i.test(name));
  const methane = (cumulative.length > 0 ? cumulative : found).filter(({ name }) => /CH4|metha?n/i.test(name));
  const chosen = methane.length > 0 ? methane : cumulative.length > 0 ? cumulative : found;
  const hasSubstrate = numeric.some(
    (own) => !found.includes(own) && ['S', 'organic', 'ammonium'].includes(own.meaning?.kind ?? ''),
  );
  if (chosen.length === 0 || hasSubstrate) return {};
  const blanks = numeric.filter((own) => NAMED_BLANK.test(own.name) && !found.includes(own) && !own.meaning);
  return { P: [...chosen, ...blanks], S: [] };
}

/** Undefined unless the tests are curves of BOD or gas, and nothing else. */
export function curveKindOf(experiments: readonly Experiment[]): CurveKind | undefined {
  if (experiments.some(({ time, values }) => !time || !values.P || values.S)) return undefined;
  const kinds = experiments.flatMap(({ identities, units }) => kindOf(identities?.P?.header ?? '', units.P) ?? []);
  const [{ title = '', units, identities }] = experiments;
  return kinds.at(0) ?? (identities?.P?.species ? undefined : kindOf(title, units.P));
}
