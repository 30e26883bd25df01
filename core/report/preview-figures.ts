import { groups } from 'd3-array';
import type { ImportChoices } from '../data/choices';
import { seriesTitle } from '../data/columns/series-names';
import { VARIABLES, type Variable } from '../data/experiment';
import { exclusionTest } from '../data/select-readings';
import { columnOfReading, type WholeTest } from '../data/whole-test';
import { thinnedIndices } from '../numerics/thin';
import { labelled } from '../text/numbers';
import { concentrationUnit } from '../units/quoted';
import { unitOf } from '../units/unit';
import type { Figure, Layer, Style } from './figure';
import { plot } from './layers';
import { BELOW_LIMIT, seriesStyle } from './styles';

export interface PreviewFigure {
  figure: Figure;
  /** For each layer of points, each point's row and column in the file, so that a click can exclude it. `column` is the first point's. */
  sources: { column: number; columns: number[]; rows: number[] }[];
}

/** One variable of one test, with its entry in the legend. */
interface Series {
  test: WholeTest;
  variable: Variable;
  label?: string;
  /** Its place among the styles, if not its place in the figure. */
  style?: number;
}

const MOST_POINTS = 1500;
const FEWEST_POINTS = 20;
/** A longer legend would crowd out the plot. */
const MOST_LABELS = 12;
const NITROGEN: readonly Variable[] = ['NH4', 'NO2', 'NO3', 'NOx'];
const EXCLUDED: Style = { colour: '#cc3311', marker: 'diamond' };

function titleOf({ test: { identities }, variable }: Series): string {
  const identity = identities?.[variable];
  const isNamedByColumn = variable === 'X' ? identity?.basis : variable === 'rate' && identity?.species;
  return identity && isNamedByColumn ? identity.column : seriesTitle(identity, variable);
}

function unitLabel({ test: { identities, units }, variable }: Series): string {
  const unit = units[variable] ?? '';
  return identities?.[variable]?.basis === 'N' ? concentrationUnit(unitOf(unit, { basis: 'N' })) : unit;
}

/** The readings that are used, those that are excluded, and those known only to lie below a limit, which stand at it. */
function pointsOf(
  { test, variable }: Series,
  choices: ImportChoices,
  most: number,
): { x: number[]; y: number[]; source: PreviewFigure['sources'][number] }[] {
  const isExcluded = exclusionTest(choices);
  const [xs, ys] = [test.time ?? test.values[test.against] ?? [], test.values[variable] ?? []];
  const columnAt = (i: number): number => columnOfReading(test, variable, i);
  const isOut = (i: number): boolean => isExcluded(test.rows[i], columnAt(i));
  const excluded: number[] = [];
  if (choices.excluded?.length) for (let i = 0; i < ys.length; i++) if (isOut(i)) excluded.push(i);
  const limitAt = (i: number): number | undefined => test.limits?.[variable]?.[i] || undefined;
  const used = thinnedIndices(ys, most).filter((i) => !isOut(i));
  const kinds = [used.filter((i) => !limitAt(i)), excluded, ...(test.limits?.[variable] ? [used.filter(limitAt)] : [])];
  return kinds.map((all) => {
    const indices = all.filter((i) => !Number.isNaN(ys[i]));
    return {
      x: indices.map((i) => xs[i]),
      y: indices.map((i) => limitAt(i) ?? ys[i]),
      source: {
        column: columnAt(indices[0] ?? 0),
        columns: indices.map(columnAt),
        rows: indices.map((i) => test.rows[i]),
      },
    };
  });
}

function figureOf(
  { id, title, label }: { id: string; title: string; label: string },
  all: readonly Series[],
  choices: ImportChoices,
  found: readonly Layer[],
): PreviewFigure {
  const [{ test }] = all;
  const firstWithLimits = all.findIndex(({ test: { limits }, variable }) => limits?.[variable]);
  const parts = all.flatMap((series, s) => {
    const styles = [
      { label: series.label, ...seriesStyle(series.style ?? s) },
      { label: s === 0 && choices.excluded?.length ? 'Excluded' : undefined, ...EXCLUDED },
      { ...BELOW_LIMIT, label: s === firstWithLimits ? BELOW_LIMIT.label : undefined },
    ];
    return pointsOf(series, choices, Math.max(MOST_POINTS / all.length, FEWEST_POINTS)).map(({ source, x, y }, g) => ({
      layer: { kind: 'points' as const, ...styles[g], x, y },
      source,
    }));
  });
  const against = { test, variable: test.against };
  const layers = parts.map(({ layer }) => layer);
  const along = test.time ? labelled('Time', test.timeUnit) : labelled(titleOf(against), unitLabel(against));
  const { x, y } = plot({ id, title, x: along, y: label, layers });
  const { from = x.min, to = x.max } = choices;
  const hasWindow = choices.from !== undefined || choices.to !== undefined;
  const window: Layer[] = hasWindow ? [{ kind: 'span', label: 'Window used', axis: 'x', from, to }] : [];
  return {
    figure: { id: `preview-${id}`, title, x, y, layers: [...layers, ...window, ...found] },
    sources: parts.map(({ source }) => source),
  };
}

/**
 * The readings as imported, one figure for each variable, with the window, exclusions and what the analysis found
 * marked. The nitrogen species of one test are first shown together.
 */
export function previewFigures(
  tests: readonly WholeTest[],
  choices: ImportChoices,
  found: readonly Layer[] = [],
  /** What to call readings that may be of any quantity. */
  anyQuantity?: string,
): PreviewFigure[] {
  const [{ time, against }] = tests;
  // The solids are seldom what the test is about.
  const present = VARIABLES.toSorted((a, b) => Number(a === 'X') - Number(b === 'X')).flatMap((variable) => {
    const test = tests.find(({ values }) => values[variable]);
    return test && (time || variable !== against) ? [{ test, variable }] : [];
  });
  const isNamed = tests.length > 1 && tests.length <= MOST_LABELS;
  const single = present.flatMap(({ variable }) => {
    const all = tests.map((test) => ({ test, variable, label: isNamed ? test.name : undefined }));
    // The series of a file that is no known test may be anything, and only those of one unit share a plot.
    const alike = anyQuantity ? groups(all, ({ test }) => test.units[variable]).map(([, own]) => own) : [all];
    return alike.map((own, k) => {
      const title = !anyQuantity
        ? titleOf(own[0])
        : own.length > 1
          ? anyQuantity
          : (own[0].test.identities?.[variable]?.column ?? anyQuantity);
      return figureOf(
        { id: k > 0 ? `${variable}-${k}` : variable, title, label: labelled(title, unitLabel(own[0])) },
        own,
        choices,
        found,
      );
    });
  });
  const species = present.filter(({ variable }) => NITROGEN.includes(variable));
  if (tests.length > 1 || species.length < 2 || new Set(species.map(unitLabel)).size > 1) return single;
  const together = figureOf(
    { id: 'nitrogen', title: 'All species', label: labelled('Concentration', unitLabel(species[0])) },
    species.map((own) => ({ ...own, label: titleOf(own), style: NITROGEN.indexOf(own.variable) })),
    choices,
    found,
  );
  return [together, ...single];
}
