import { present } from '../../../numerics/present';
import { curveRows, LIMITS, QUANTITY_HEADER, type DataSheets } from '../../../report/data-sheets';
import { table, tableBy, type Block, type Table, type TableColumn } from '../../../report/document';
import type { KeyResults } from '../../../report/key-results';
import { behindBest } from '../../../report/law-blocks';
import { errorText } from '../../../report/quantity-text';
import { figures, labelled, percent, probability } from '../../../text/numbers';
import { counted } from '../../../text/words';
import type { RatePoint, SharedResult } from '../result';
import { conditionLabel } from './rate-figure';

const SOURCES: Record<SharedResult['source'], string> = {
  table: 'The rates are those of the table.',
  batches:
    'Each batch test in the file gave one rate: its slope before the substrate ran low, without any slip. All are taken to hold the same sludge.',
  tests:
    'Each rate is a key result of another test of the project, at that test’s own temperature. They are listed below.',
};

function weighting({ error, betweenTests, points, response }: SharedResult): string | undefined {
  if (error) {
    const size = errorText({ ...error, value: error.value * response.shown.factor }, response.shown.unit, 'rate');
    return `The error of one rate is ${size}, ${error.estimated ? 'as estimated from their scatter' : 'as stated'}.`;
  }
  if (points.some(({ standardError }) => standardError === undefined)) return undefined;
  const further = betweenTests
    ? `, and by a further ${percent(betweenTests)} by which the tests differ among themselves`
    : '';
  return `Each rate is weighted by its own test’s error${further}. Intervals are the wider of what those errors and the scatter around the curve allow.`;
}

export function methodBlocks(result: SharedResult, method: string, assumed: readonly string[] = []): Block[] {
  const source = present([SOURCES[result.source], weighting(result)]).join(' ');
  return [{ kind: 'list', items: [source, method, ...assumed.map((own) => `Assumed: ${own}.`)] }];
}

export function modelTable({ fits }: SharedResult): Table | false {
  const behind = behindBest(fits);
  const rows = fits.map((fit) => [fit.label, String(fit.unknowns), behind(fit.aicc), probability(fit.lackOfFit)]);
  const headers = ['Curve', '#Unknowns', '#Behind best|aicc', '#Lack of fit|lackOfFit'];
  return rows.length > 0 && table('Curves compared', headers, rows);
}

const MOST_LISTED = 150;

export function rateData(result: SharedResult): Block[] {
  const { points, response } = result;
  const hasErrors = points.some(({ standardError }) => standardError !== undefined);
  const columns: TableColumn<RatePoint>[] = [
    [result.source === 'table' ? '#From' : 'From', ({ origin }) => origin],
    [`#${conditionLabel(result)}`, ({ condition }) => figures(condition, 6)],
    [`#${labelled(response.name, response.unit)}`, ({ rate }) => figures(rate, 5)],
    hasErrors && ['#Standard error', ({ standardError }) => figures(standardError, 2)],
  ];
  const note =
    points.length > MOST_LISTED ? `The first ${MOST_LISTED} of ${counted(points.length, 'rate')}.` : undefined;
  return [tableBy('The rates', points.slice(0, MOST_LISTED), columns, { note })];
}

export function rateSheets(result: SharedResult, keyResults: KeyResults): DataSheets {
  const { plots, response, points } = result;
  const results = Object.entries(keyResults).map(([name, key]) => {
    const { label, value, standardError = null, interval, unit } = key;
    return [name, label, unit, value, standardError, ...interval, value === null ? 'NO' : 'yes'];
  });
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
