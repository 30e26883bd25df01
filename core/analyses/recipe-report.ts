import { groups } from 'd3-array';
import { present } from '../numerics/present';
import { largest } from '../numerics/vectors';
import { activityKeys } from '../report/activity';
import { curveRows, keyResultRows, LIMITS } from '../report/data-sheets';
import { asDetail, figureBlock, list, section, type Block, type Section } from '../report/document';
import { AS_READ, INK, type Figure } from '../report/figure';
import { keyResultTable, type KeyResults } from '../report/key-results';
import { line, marks, plot, strokes } from '../report/layers';
import { runSentences } from '../report/rate-keys';
import { readingLayers, readingsTable } from '../report/reading-blocks';
import { slipLayers } from '../report/slopes';
import { seriesStyle } from '../report/styles';
import type { Slope } from '../study/course/result';
import { labelled } from '../text/numbers';
import { capitalised, inSentence } from '../text/words';
import type { Analysis, AnyResult, Findings } from './analysis';
import type { RecipeResult } from './recipe';

type Vessel = RecipeResult['readOut']['vessels'][number];

/** So many vessels share a figure and the headline. */
const MOST_TOGETHER = 3;
const FLATTENS = 3;

/** The first vessel's have the plain names, and the others' end in their number. */
function ownKeys({ readOut: { vessels, values } }: RecipeResult): KeyResults {
  const entries = vessels.flatMap(({ values: own, run }, i) =>
    Object.entries(own).map(([name, key]) => [
      i === 0 ? name : `${name}_${i + 1}`,
      vessels.length > 1 ? { ...key, label: `${key.label}, ${run.name}` } : key,
    ]),
  );
  return { ...Object.fromEntries(entries), ...values };
}

function keyResults(result: RecipeResult): KeyResults {
  return { ...activityKeys(result), ...ownKeys(result) };
}

function findings({ readOut: { vessels, findings: shared } }: RecipeResult): Findings {
  const topics = new Set(vessels.flatMap((own) => Object.keys(own.findings)));
  const joined = [...topics].map((topic) => {
    const said = vessels.filter((own) => own.findings[topic]);
    if (said.length === vessels.length && said.every((own) => own.findings[topic] === said[0].findings[topic]))
      return [topic, said[0].findings[topic]];
    const named = said.slice(0, MOST_TOGETHER).map((own) => `In ${own.run.name}, ${inSentence(own.findings[topic])}`);
    return [topic, present([...named, said.length > MOST_TOGETHER && 'The table has the other vessels.']).join(' ')];
  });
  return { ...Object.fromEntries(joined), ...shared };
}

/** Series of one unit share a figure, unless one is so high that it would flatten the first. */
function figuresOf(result: RecipeResult, vessels: readonly Vessel[], stem: string): Figure[] {
  const all = vessels.flatMap(({ run, plots }) =>
    (plots?.series ?? []).map((series, i) => ({
      ...series,
      vessel: run.name,
      curve: i === 0 ? plots?.curve : undefined,
    })),
  );
  const spans = groups(vessels[0].plots?.spans ?? [], ({ label }) => label).flatMap(([label, own]) =>
    marks(label, own),
  );
  const topOf = (name: string): number => largest(all.filter((own) => own.name === name).map(({ y }) => largest(y)));
  const scaleOf = ({ identity, name }: (typeof all)[number]): string =>
    `${identity.unit} ${topOf(name) > FLATTENS * topOf(all[0].name)}`;
  return groups(all, scaleOf).map(([, own], k) => {
    const { unit } = own[0].identity;
    const slopes = (result.slopes ?? []).filter(({ test, name }) =>
      own.some((series) => series.vessel === test && series.name === name),
    );
    const ends = ({ from, to, level, rate }: Slope): [number, number, number, number] => [
      from,
      level,
      to,
      level + rate * (to - from),
    ];
    const names = new Set(own.map(({ name }) => capitalised(name)));
    const labelOf = ({ name, vessel }: (typeof own)[number]): string =>
      vessels.length === 1 ? capitalised(name) : names.size === 1 ? vessel : `${capitalised(name)}, ${vessel}`;
    return plot({
      id: k === 0 ? stem : `${stem}-${k + 1}`,
      title:
        vessels.length < result.readOut.vessels.length && vessels.length === 1
          ? vessels[0].run.name
          : k > 0 && names.size === 1
            ? [...names][0]
            : 'The measurements',
      readings: AS_READ,
      x: labelled('Time', result.timeUnit),
      y: labelled(names.size === 1 ? [...names][0] : 'Concentration', unit),
      fromZero: 'y',
      layers: [
        ...spans,
        ...own.flatMap((series, i) => readingLayers(series, labelOf(series), seriesStyle(i))),
        ...own.map(
          ({ curve }, i) =>
            curve &&
            line(
              i === 0 ? curve.label : undefined,
              { colour: own.length > 1 ? seriesStyle(i).colour : INK },
              curve.x,
              curve.y,
              true,
            ),
        ),
        !own.some(({ curve }) => curve) && strokes('Slopes', { colour: INK, dash: [6, 3] }, slopes.map(ends)),
        ...slipLayers(result, ({ test, column }) =>
          slopes.some((slope) => slope.test === test && slope.column === column),
        ),
      ],
    });
  });
}

function sections(result: RecipeResult): Section[] {
  const { vessels } = result.readOut;
  const { recommendation = '', ...remarks } = findings(result);
  const isFew = vessels.length <= MOST_TOGETHER || vessels.every(({ plots }) => plots?.series.length === 1);
  const [shown, others] = isFew ? [vessels, []] : [vessels.slice(0, 1), vessels.slice(1)];
  // A rate that is given for each gram or square metre is not repeated for each litre, and values at 20 °C have a column.
  const keys = ownKeys(result);
  const isRestated = (name: string): boolean =>
    name.includes('At20C') ||
    (name in result.readOut.values && vessels.some(({ values }) => name in values)) ||
    ['specific', 'surface'].some((stem) => `${stem}${capitalised(name)}` in keys);
  return present([
    section('summary', 'Summary', recommendation, [
      ...figuresOf(result, shown, 'measured').map(figureBlock),
      list(Object.values(remarks)),
      keyResultTable(Object.fromEntries(Object.entries(keys).filter(([name]) => !isRestated(name)))),
    ]),
    others.length > 0 &&
      asDetail(
        section(
          'vessels',
          'Other vessels',
          'Each was read by itself.',
          others.flatMap((own, i) => figuresOf(result, [own], `vessel-${i + 2}`).map(figureBlock)),
        ),
      ),
  ]);
}

function data({ readOut: { vessels }, timeUnit }: RecipeResult): Block[] {
  return vessels.flatMap(({ run, plots }) => {
    const series = plots?.series ?? [];
    const headers = series.map(({ name, identity }) => labelled(capitalised(name), identity.unit));
    return readingsTable(
      vessels.length > 1 ? `Readings of ${run.name}` : 'Readings',
      [labelled('Time', timeUnit), ...headers],
      series,
    );
  });
}

/** Everything that an analysis must say of a recipe's result. */
export const RECIPE_REPORT = {
  keyResults,
  findings,
  sections,
  data,
  methods: ({ readOut: { methods, vessels }, activities = [] }: RecipeResult): Block[] =>
    present([list([...methods, ...(activities.length > 0 ? runSentences(vessels.map(({ run }) => run)) : [])])]),
  sheets: (result: RecipeResult) => ({
    results: keyResultRows(keyResults(result)),
    curves: [
      ['Test', 'Series', 'Time', 'Value', ...LIMITS],
      ...result.readOut.vessels.flatMap(({ run, plots }) =>
        present([...(plots?.series ?? []), plots?.curve && { ...plots.curve, name: plots.curve.label }]).flatMap(
          ({ name, x, y }) => curveRows([run.name, name], x, y),
        ),
      ),
    ],
  }),
} satisfies Partial<Analysis<never, RecipeResult & AnyResult>>;

/** An analysis of which some tests are read by a recipe. Those results have a `readOut`, and are reported from it. */
export function withRecipeReport<Settings, Result extends AnyResult & Partial<RecipeResult>>(
  own: Analysis<Settings, Result>,
): Analysis<Settings, Result> {
  const either =
    <T>(ofRecipe: (result: RecipeResult) => T, otherwise: (result: Result) => T) =>
    (result: Result): T =>
      result.readOut ? ofRecipe(result as RecipeResult) : otherwise(result);
  return {
    ...own,
    keyResults: either(keyResults, own.keyResults),
    findings: either(findings, own.findings),
    sections: either(sections, own.sections),
    methods: either(RECIPE_REPORT.methods, own.methods),
    data: either(data, own.data ?? (() => [])),
    sheets: either(RECIPE_REPORT.sheets, own.sheets),
    growth: own.growth && either(() => [], own.growth),
    laws: own.laws && either(() => [], own.laws),
    overTime: own.overTime && ((tests) => own.overTime?.(tests.filter(({ result }) => !result.readOut)) ?? []),
  };
}
