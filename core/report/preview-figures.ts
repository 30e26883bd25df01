import type { ImportChoices } from '../data/choices';
import { VARIABLES } from '../data/experiment';
import { exclusionTest } from '../data/select-readings';
import { columnOfReading, type WholeTest } from '../data/whole-test';
import { thinnedIndices } from '../numerics/thin';
import { seriesTitle } from './engineering-units';
import { axisFor, type Figure, type Layer } from './figure';
import { labelled } from './format';
import { seriesStyle } from './styles';

export interface PreviewFigure {
  figure: Figure;
  /** For each layer of points, each point's row and column in the file, so that a click can exclude it. `column` is the first point's. */
  sources: { column: number; columns: number[]; rows: number[] }[];
}

const MOST_POINTS = 1500;
const FEWEST_POINTS = 20;
/** A longer legend would crowd out the plot. */
const MOST_LABELS = 12;

/** The readings as imported, one figure for each variable, with the window, exclusions and what the analysis found marked. */
export function previewFigures(
  tests: readonly WholeTest[],
  choices: ImportChoices,
  found: readonly Layer[] = [],
): PreviewFigure[] {
  const [{ time, timeUnit, against }] = tests;
  const isExcluded = exclusionTest(choices);
  // The solids are seldom what the test is about.
  return VARIABLES.toSorted((a, b) => Number(a === 'X') - Number(b === 'X')).flatMap((variable) => {
    const { units, identities } = tests.find(({ values }) => values[variable]) ?? {};
    if (!units || (!time && variable === against)) return [];
    const groups = tests.flatMap((test, t) => {
      const [xs, ys] = [test.time ?? test.values[against] ?? [], test.values[variable] ?? []];
      const columnAt = (i: number): number => columnOfReading(test, variable, i);
      const isOut = (i: number): boolean => isExcluded(test.rows[i], columnAt(i));
      const excluded: number[] = [];
      if (choices.excluded?.length) for (let i = 0; i < ys.length; i++) if (isOut(i)) excluded.push(i);
      const kept = thinnedIndices(ys, Math.max(MOST_POINTS / tests.length, FEWEST_POINTS)).filter((i) => !isOut(i));
      const styles = [
        { label: tests.length > 1 && tests.length <= MOST_LABELS ? test.name : undefined, ...seriesStyle(t) },
        {
          label: t === 0 && choices.excluded?.length ? 'Excluded' : undefined,
          colour: '#cc3311',
          marker: 'diamond' as const,
        },
      ];
      return [kept, excluded].map((all, g) => {
        const indices = all.filter((i) => !Number.isNaN(ys[i]));
        const layer = {
          kind: 'points' as const,
          ...styles[g],
          x: indices.map((i) => xs[i]),
          y: indices.map((i) => ys[i]),
        };
        return {
          layer,
          source: {
            column: columnAt(indices[0] ?? 0),
            columns: indices.map(columnAt),
            rows: indices.map((i) => test.rows[i]),
          },
        };
      });
    });
    const x = axisFor(
      time ? labelled('Time', timeUnit) : labelled(seriesTitle(identities?.[against], against), units[against]),
      groups.flatMap(({ layer }) => layer.x),
    );
    const y = axisFor(
      labelled(seriesTitle(identities?.[variable], variable), units[variable]),
      groups.flatMap(({ layer }) => layer.y),
    );
    const hasWindow = choices.from !== undefined || choices.to !== undefined;
    const marks: Layer[] = [
      ...(hasWindow
        ? [
            {
              kind: 'span' as const,
              label: 'Window used',
              axis: 'x' as const,
              from: choices.from ?? x.min,
              to: choices.to ?? x.max,
            },
          ]
        : []),
      ...found,
    ];
    return {
      figure: {
        id: `preview-${variable}`,
        title: seriesTitle(identities?.[variable], variable),
        x,
        y,
        layers: [...groups.map(({ layer }) => layer), ...marks],
      },
      sources: groups.map(({ source }) => source),
    };
  });
}
