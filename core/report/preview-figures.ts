import type { WholeTest } from '../data/build-experiments';
import type { ImportChoices } from '../data/choices';
import { VARIABLES } from '../data/experiment';
import { exclusionTest } from '../data/select-readings';
import { thinnedIndices } from '../numerics/thin';
import { seriesTitle } from './engineering-units';
import { axisFor, type Figure, type Layer } from './figure';
import { labelled } from './format';
import { seriesStyle } from './styles';

export interface PreviewFigure {
  figure: Figure;
  /** For each layer of points, the file's column and each point's row, so that a click can exclude it. */
  sources: { column: number; rows: number[] }[];
}

const MOST_POINTS = 1500;

/** The readings as imported, one figure for each variable, with the window, exclusions and what the analysis found marked. */
export function previewFigures(
  tests: readonly WholeTest[],
  choices: ImportChoices,
  found: readonly Layer[] = [],
): PreviewFigure[] {
  const [{ time, timeUnit, units, values, against, identities }] = tests;
  const isExcluded = exclusionTest(choices);
  return VARIABLES.filter((variable) => values[variable] && (time || variable !== against)).map((variable) => {
    const groups = tests.flatMap((test, t) => {
      const [xs, ys, column] = [
        test.time ?? test.values[against] ?? [],
        test.values[variable] ?? [],
        test.columns[variable] ?? 0,
      ];
      const excluded = [...test.rows.keys()].filter((i) => isExcluded(test.rows[i], column));
      const kept = thinnedIndices(ys, MOST_POINTS / tests.length).filter((i) => !isExcluded(test.rows[i], column));
      const styles = [
        { label: tests.length > 1 ? test.name : undefined, ...seriesStyle(t) },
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
        return { layer, source: { column, rows: indices.map((i) => test.rows[i]) } };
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
