import { groups } from 'd3-array';
import { inWords, listSome } from '../../text/words';
import type { ImportChoices, ToldFact } from '../choices';
import { solidsIn } from '../columns/column-names';
import type { Doubt, Offer } from '../question';
import { withTold } from '../teaching';
import { shown, type Finding } from './finding';

export type Asked = 'sludge' | 'temperature' | 'date';

type Doubted = NonNullable<Finding['doubt']> & Pick<Finding, 'fact'> & { vessel: string };
type Said = Pick<ToldFact, 'cell' | 'value' | 'solids'>;

const DATE_ORDERS: Offer[] = [
  { label: 'Day first', choices: { dateOrder: 'day-first' } },
  { label: 'Month first', choices: { dateOrder: 'month-first' } },
];

/** Cells under one label raise one question, though each is another vessel's. */
function keyOf({ text, candidates }: Doubted): string {
  return candidates.length > 1 ? text : text.replace(shown(candidates[0]), candidates[0].label.replace(/\d/g, ''));
}

function wordingOf(alike: readonly Doubted[]): string {
  const [{ text, candidates }] = alike;
  const cells = [...new Set(alike.map((own) => shown(own.candidates[0])))];
  return cells.length > 1
    ? text.replace(`Is ${shown(candidates[0])}`, `Are ${inWords(cells)}`).replace('is it ', 'are they ')
    : text;
}

/** The answers to a question on a sludge or a temperature, each with what it says of a vessel. */
function answersTo(about: Asked, { candidates }: Doubted): [label: string, said: (own: Doubted) => Said][] {
  const [first] = candidates;
  const cellOf = (own: Doubted, k = 0): Said => ({ cell: own.candidates[k].address });
  // Solids that stand without the share that was asked about stay as all solids.
  const no = ({ fact }: Doubted): Said => (fact?.cells ? { cell: fact.cells[0], solids: 'TSS' } : { value: null });
  if (candidates.length > 1)
    return [
      ...candidates.map((one, k): [string, (own: Doubted) => Said] => [shown(one), (own) => cellOf(own, k)]),
      ['None of these', no],
    ];
  if (about !== 'sludge' || solidsIn(first.label) || first.unit.startsWith('%'))
    return [
      ['Yes', cellOf],
      ['No', no],
    ];
  return [
    ['Yes, as MLVSS', (own) => ({ ...cellOf(own), solids: 'VSS' })],
    ['Yes, as MLSS', (own) => ({ ...cellOf(own), solids: 'TSS' })],
    ['No', no],
  ];
}

/** One question for all the vessels that it concerns, with the flag and the buttons that answer it. */
export function doubtsOn(
  about: Asked,
  findings: readonly Finding[],
  vessels: readonly { name: string }[],
  sheet: string,
  { facts }: ImportChoices,
): Doubt[] {
  const doubted = findings.flatMap(({ doubt, fact }, k) =>
    doubt ? [{ ...doubt, fact, vessel: vessels[k].name }] : [],
  );
  return groups(doubted, keyOf).map(([, alike]) => {
    const cells = [...new Set(alike.flatMap(({ candidates }) => candidates.map(({ address }) => address)))];
    const isOfAll = alike.length === vessels.length;
    const text = (isOfAll ? '' : `${listSome(alike.map(({ vessel }) => vessel))}: `) + wordingOf(alike);
    if (about === 'date') return { about, text, cells, flag: '--date-order day-first', answers: DATE_ORDERS };

    const isAlikeForAll = isOfAll && cells.length === alike[0].candidates.length;
    const answers = answersTo(about, alike[0]).map(([label, said]) => ({
      label,
      choices: (isAlikeForAll ? alike.slice(0, 1) : alike).reduce(
        (choices: ImportChoices, own) =>
          withTold(choices, { fact: about, sheet, vessel: isAlikeForAll ? undefined : own.vessel, ...said(own) }),
        { facts },
      ),
    }));
    const each = findings.map(({ fact, doubt }) => doubt?.candidates[0].address ?? fact?.cells?.at(-1) ?? cells[0]);
    const references = `${about}=${new Set(each).size > 1 ? each.join(',') : cells[0]}`;
    return { about, text, cells, flag: `--cell ${/\s/.test(references) ? `"${references}"` : references}`, answers };
  });
}
