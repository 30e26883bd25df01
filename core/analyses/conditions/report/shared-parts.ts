import { present } from '../../../numerics/present';
import { smallest } from '../../../numerics/vectors';
import { curveRows, LIMITS, QUANTITY_HEADER, type DataSheets } from '../../../report/data-sheets';
import { table, type Block, type Table } from '../../../report/document';
import type { KeyResults } from '../../../report/key-results';
import { decimals, figures, labelled, NO_VALUE, percent, probability, withUnit } from '../../../text/numbers';
import { counted } from '../../../text/words';
import type { SharedResult } from '../result';
import { conditionLabel } from './rate-figure';

const SOURCES: Record<SharedResult['source'], string> = {
  table: 'The rates are those of the table.',
  batches:
    'Each batch test in the file gave one rate: its average until four fifths of the change was over, as the batch analysis finds it. All are taken to hold the same sludge.',
  tests:
    'Each rate is a key result of another test of the project, at that test’s own temperature. They are listed below.',
};

function errorText({ error, betweenTests, points, response }: SharedResult): string | undefined {
  if (error) {
    const floor = withUnit(figures(error.value * response.shown.factor, 2), response.shown.unit);
    const size = error.relative ? `${percent(error.relative)} of the rate above a floor of ${floor}` : floor;
    return `The error of one rate is ${size}, ${error.estimated ? 'as estimated from their scatter' : 'as stated'}.`;
  }
  if (points.some(({ standardError }) => standardError === undefined)) return undefined;
  const further = betweenTests
    ? `, and by a further ${percent(betweenTests)} by which the tests differ among themselves`
    : '';
  return `Each rate is weighted by its own test’s error${further}. Intervals are the wider of what those errors and the scatter around the curve allow.`;
}

export function methodBlocks(result: SharedResult, method: string, assumed: readonly string[] = []): Block[] {
  const source = present([SOURCES[result.source], errorText(result)]).join(' ');
  return [{ kind: 'list', items: [source, method, ...assumed.map((own) => `Assumed: ${own}.`)] }];
}

export function modelTable({ fits }: SharedResult): Table | undefined {
  const best = smallest(fits.map(({ aicc }) => aicc ?? Infinity));
  const rows = fits.map(({ label, unknowns, aicc, lackOfFit }) => [
    label,
    String(unknowns),
    aicc === null ? NO_VALUE : decimals(aicc - best, 1),
    lackOfFit === null ? NO_VALUE : probability(lackOfFit),
  ]);
  return rows.length > 0
    ? table('Curves compared', ['Curve', '#Unknowns', '#Behind best|aicc', '#Lack of fit|lackOfFit'], rows)
    : undefined;
}

const MOST_LISTED = 150;

export function rateData(result: SharedResult): Block[] {
  const { points, response } = result;
  const hasErrors = points.some(({ standardError }) => standardError !== undefined);
  const headers = present([
    result.source === 'table' ? '#From' : 'From',
    `#${conditionLabel(result)}`,
    `#${labelled(response.name, response.unit)}`,
    hasErrors && '#Standard error',
  ]);
  const rows = points
    .slice(0, MOST_LISTED)
    .map(({ origin, condition, rate, standardError }) =>
      present([origin, figures(condition, 6), figures(rate, 5), hasErrors && figures(standardError, 2)]),
    );
  const note =
    points.length > MOST_LISTED ? `The first ${MOST_LISTED} of ${counted(points.length, 'rate')}.` : undefined;
  return [table('The rates', headers, rows, { note })];
}

export function rateSheets(result: SharedResult, keyResults: KeyResults): DataSheets {
  const { plots, response, points } = result;
  const results = Object.entries(keyResults).map(([name, { label, value, standardError = null, interval, unit }]) => [
    name,
    label,
    unit,
    value,
    standardError,
    ...interval,
    value === null ? 'NO' : 'yes',
  ]);
  const [quoted] = plots?.curves ?? [];
  const curve = curveRows([quoted?.label], plots?.x, quoted?.y, plots?.band);
  return {
    results: [['Name', 'Result', 'Unit', ...QUANTITY_HEADER], ...results],
    curves: [
      ['Series', conditionLabel(result), labelled(response.name, response.unit), ...LIMITS],
      ...points.map(({ condition, rate }) => ['Measured', condition, rate, null, null]),
      ...curve,
    ],
  };
}
