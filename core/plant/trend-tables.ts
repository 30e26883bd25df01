import { present } from '../numerics/present';
import { table, type Table } from '../report/document';
import { keyResultText, quotedQuantity, shownAs } from '../report/key-results';
import { intervalText, NOT_DETERMINED, valueText } from '../report/quantity-text';
import { figures, labelled, NO_VALUE } from '../text/numbers';
import { counted } from '../text/words';
import { celsiusOf, failedChecks, leadingName, type Dated } from './dated-results';
import { byPlant, forPlant } from './plants';
import { judge, labelOf, sideOf, type Trend } from './trend';

const ABOUT = ['Date', 'Test', '#°C'];
const about = (entry: Dated): string[] => [
  entry.test.details.date ?? NO_VALUE,
  entry.test.name,
  figures(celsiusOf(entry)),
];

function warningsText({ test, status }: Dated): string | false {
  const count = status === 'analysed' ? (test.outcome?.result.warnings.length ?? 0) : 0;
  return count > 0 && counted(count, 'warning');
}

function isAmong({ points, leftOut }: Trend, entry: Dated): boolean {
  return [...points, ...leftOut].some((own) => own.entry === entry);
}

function thetaNote({ name, at20C, points }: Trend): string | undefined {
  const thetas = points.flatMap(({ entry }) => {
    const degrees = 20 - (celsiusOf(entry) ?? 20);
    const { factorTo20C } = entry.keyResults[name];
    return factorTo20C && degrees !== 0 ? figures(factorTo20C ** (1 / degrees), 4) : [];
  });
  const distinct = [...new Set(thetas)];
  return at20C && distinct.length > 0
    ? `Rates were brought to 20 °C with a theta of ${distinct.join(' or ')}${distinct.length > 1 ? ', which differs between the tests' : ''}.`
    : undefined;
}

export function trendTable(all: readonly Dated[], trend: Trend): Table {
  const { name, label, unit, at20C, plant, points, leftOut } = trend;
  const entries = all.filter((entry) => isAmong(trend, entry));
  const judgement = judge(trend);
  const outside: number[] = [];
  const rows = entries.map((entry, row) => {
    const point = points.find((own) => own.entry === entry);
    const { reason } = leftOut.find((own) => own.entry === entry) ?? {};
    const key = entry.keyResults[name];
    const isComparable = key && shownAs(key).unit === unit && (labelOf(name, key) === label || key.value === null);
    const tested = isComparable ? quotedQuantity(key) : undefined;
    const [side, failed] = [point && sideOf(point, judgement), failedChecks(entry)];
    if (side) outside.push(row);
    return present([
      ...about(entry),
      tested?.identifiable ? valueText(tested) : NO_VALUE,
      intervalText(tested?.interval),
      at20C && (point ? valueText(point.quantity) : NO_VALUE),
      present([
        reason,
        point && judgement.upsets.includes(point) ? 'upset' : side && `${side} the limits`,
        failed && `failed ${failed}`,
        warningsText(entry),
      ]).join('; '),
    ]);
  });
  const headers = present([...ABOUT, '#As tested', '#95 % interval|interval', at20C && '#At 20 °C|theta', 'Remarks']);
  return table(labelled(forPlant(label, plant), unit), headers, rows, { note: thetaNote(trend), highlight: outside });
}

function firstResultTable(title: string, entries: readonly Dated[]): Table {
  const rows = entries.map((entry) => {
    const { keyResults, status } = entry;
    const key = [keyResults[leadingName(keyResults) ?? ''], ...Object.values(keyResults)].find(
      (own) => own && own.value !== null,
    );
    const first = key ? `${key.label}: ${keyResultText(key)}` : status === 'analysed' ? NOT_DETERMINED : status;
    return [...about(entry), first, warningsText(entry) || ''];
  });
  return table(title, [...ABOUT, 'First result, as tested', 'Remarks'], rows);
}

/** A line for each test that none of the trends has. */
export function otherTestTables(entries: readonly Dated[], trends: readonly Trend[]): Table[] {
  return byPlant(entries).flatMap(({ plant, entries: own }) => {
    const others = own.filter((entry) => !trends.some((trend) => isAmong(trend, entry)));
    const title = forPlant(others.length < own.length ? 'The other tests' : 'The tests', plant);
    return others.length > 0 ? firstResultTable(title, others) : [];
  });
}
