import { isWithin } from './control-limits';
import { present } from '../numerics/present';
import { temperatureOf } from '../project/outcome-report';
import { table, type Table } from '../report/document';
import { keyResultText, quotedQuantity, shownAs } from '../report/key-results';
import { intervalText, NOT_DETERMINED, valueText } from '../report/quantity-text';
import { figures, labelled, NO_VALUE } from '../text/numbers';
import { counted } from '../text/words';
import type { Dated } from './dated-results';
import { byPlant, forPlant } from './plants';
import { judge, type Trend } from './trend';

const ABOUT = ['Date', 'Test', '#°C'];
const about = ({ test }: Dated): string[] => [test.details.date ?? NO_VALUE, test.name, figures(temperatureOf(test))];

function warningsText({ test, status }: Dated): string | false {
  const count = status === 'analysed' ? (test.outcome?.result.warnings.length ?? 0) : 0;
  return count > 0 && counted(count, 'warning');
}

function thetaNote({ name, at20C, points }: Trend): string | undefined {
  const thetas = points.flatMap(({ entry }) => {
    const degrees = 20 - (temperatureOf(entry.test) ?? 20);
    const { factorTo20C } = entry.keyResults[name];
    return factorTo20C && degrees !== 0 ? figures(factorTo20C ** (1 / degrees), 4) : [];
  });
  const distinct = [...new Set(thetas)];
  return at20C && distinct.length > 0
    ? `Rates were brought to 20 °C with a theta of ${distinct.join(' or ')}${distinct.length > 1 ? ', which differs between the tests' : ''}.`
    : undefined;
}

function trendTable(entries: readonly Dated[], trend: Trend): Table {
  const { name, label, unit, at20C, plant, points, leftOut } = trend;
  const { upsets, limits, usual } = judge(trend);
  const rows = entries.map((entry) => {
    const point = points.find((own) => own.entry === entry);
    const { reason } = leftOut.find((own) => own.entry === entry) ?? {};
    const key = entry.keyResults[name];
    const isComparable = key && shownAs(key).unit === unit && (key.label === label || key.value === null);
    const tested = isComparable ? quotedQuantity(key) : undefined;
    const isOutside =
      point && ![...usual, ...upsets].includes(point) && limits && !isWithin(limits, point.quantity.value);
    return present([
      ...about(entry),
      tested?.identifiable ? valueText(tested) : NO_VALUE,
      intervalText(tested?.interval),
      at20C && (point ? valueText(point.quantity) : NO_VALUE),
      present([
        reason,
        point && upsets.includes(point) && 'upset',
        isOutside && 'outside the limits',
        warningsText(entry),
      ]).join('; '),
    ]);
  });
  const headers = present([...ABOUT, '#As tested', '#95 % interval|interval', at20C && '#At 20 °C|theta', 'Remarks']);
  return table(labelled(forPlant(label, plant), unit), headers, rows, { note: thetaNote(trend) });
}

function firstResultTable(title: string, entries: readonly Dated[]): Table {
  const rows = entries.map((entry) => {
    const { keyResults, status } = entry;
    const key = Object.values(keyResults).find(({ value }) => value !== null);
    const first = key ? `${key.label}: ${keyResultText(key)}` : status === 'analysed' ? NOT_DETERMINED : status;
    return [...about(entry), first, warningsText(entry) || ''];
  });
  return table(title, [...ABOUT, 'First result, as tested', 'Remarks'], rows);
}

/** A line for each test: those of the trend's kind and plant, and then the others. */
export function testTables(entries: readonly Dated[], trend?: Trend): Table[] {
  const members = new Set(trend && [...trend.points, ...trend.leftOut].map(({ entry }) => entry));
  const ofTrend = entries.filter((entry) => members.has(entry));
  return present([
    trend && trendTable(ofTrend, trend),
    ...byPlant(entries).map(({ plant, entries: own }) => {
      const others = own.filter((entry) => !members.has(entry));
      const title = forPlant(others.length < own.length ? 'The other tests' : 'The tests', plant);
      return others.length > 0 && firstResultTable(title, others);
    }),
  ]);
}
