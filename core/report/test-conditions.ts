import { present } from '../numerics/present';
import { stretchText } from '../study/course/doses';
import type { Activity, Check } from '../study/course/result';
import { figures, withUnit } from '../text/numbers';
import { inSentence, inWords } from '../text/words';
import { shownRate, type Described } from './activity';
import { table, text, type Block } from './document';

const VERDICTS = { pass: 'passed', warn: 'warning', fail: 'failed' };

function cellOf(levels: readonly (string | undefined)[], checks: readonly Check[], absent: string): string {
  const distinct = [...new Set(present(levels))];
  const worst = (['fail', 'warn', 'pass'] as const).find((status) => checks.some((own) => own.status === status));
  const level = distinct.length > 2 ? 'differs by test' : distinct.join(' and ');
  return present([level || (!worst && absent), worst && VERDICTS[worst]]).join(', ');
}

function sludgeOf({ run: { sludge, solids = 'VSS', carriers } }: Activity): string | undefined {
  if (carriers) return `${figures(1000 * carriers)} m² of carriers in each m³`;
  return sludge === undefined ? undefined : `${figures(sludge)} g/L of ${solids}`;
}

/** What a reviewer looks for first: the conditions with their checks, and the plain slopes. */
export function conditionBlocks(result: Described, inQuestion: readonly string[] = []): Block[] {
  const { activities = [], checks = [], slopes = [], timeUnit = null } = result;
  if (activities.length === 0) return [];
  const checked = (id: string): Check[] => checks.filter((own) => own.id === id);
  const warmth = activities.map(({ run }) => run.temperature && `${run.temperature.celsius} °C`);
  const absent = (fact: string): string => (inQuestion.includes(fact) ? 'in question' : 'not given');
  const isOfOxygen = activities[0].name === 'oxygen';
  const cells = present<[string, string]>([
    ['Sludge', cellOf(activities.map(sludgeOf), [], absent('sludge'))],
    ['Temperature', cellOf(warmth, checked('temperature'), absent('temperature'))],
    [
      'pH',
      cellOf(
        checked('ph').map(({ level }) => level),
        checked('ph'),
        'not logged',
      ),
    ],
    !isOfOxygen && [
      'Oxygen',
      cellOf(
        checked('oxygen').map(({ level }) => level),
        checked('oxygen'),
        'not logged',
      ),
    ],
  ]);
  const [activity] = activities;
  const { factor, unit } = shownRate(activity, timeUnit);
  const leading = slopes.filter(({ from, to }) => from >= activity.from && to <= activity.to);
  const isPlain =
    activities.length === 1 && activity.course !== 'cycles' && activity.course !== 'runs' && leading.length > 0;
  const rates = leading.map(({ name, rate, unit: other }) =>
    withUnit(`${inSentence(name)} ${rate > 0 ? '+' : ''}${figures(factor * rate)}`, other),
  );
  const own = table(
    'The test',
    cells.map(([header]) => header),
    [cells.map(([, cell]) => cell)],
  );
  return present([
    own,
    isPlain &&
      text(
        `The plain ${rates.length > 1 ? 'slopes' : 'slope'} from ${stretchText(activity, timeUnit)}, in ${unit}: ${inWords(rates)}.`,
      ),
  ]);
}
