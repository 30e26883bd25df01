import { groups } from 'd3-array';
import { largest, mean, smallest } from '../../numerics/vectors';
import { inWords } from '../../text/words';
import { conversionFactor, type Solids } from '../../units/unit';
import { numberIn } from '../columns/amounts';
import { meaningOf, solidsIn } from '../columns/column-names';
import { says, wordsOf } from '../words';
import { weighedSolids } from './filter-weights';
import { isUnexplained, nearest, NEARNESS, shown, sourceOf, standsAlone, type Finding, type Heard } from './finding';
import type { Statement } from './statements';

/** Solids without a unit are in mg/L above this, since no sludge is that thick in g/L. */
const MOST_GRAMS = 50;
/** In g/L, what a number must lie within to be a sludge without being called one. */
const LIKELY = { from: 0.8, to: 16 };
/** The volatile share of a sludge. */
const VOLATILE = { from: 0.55, to: 0.92 };
/** Weighings within this factor are of one sludge. */
const SAME = 1.2;
/** So many rows or columns apart, two statements still belong together. */
const REACH = { rows: 2, columns: 4 };
/** Thick sludges are stated in per cent of their mass. More than the first is a share of the solids. */
const PER_CENT = { most: 8, grams: 10 };
const MOST_ASKED = 3;

export function gramsIn({ value, unit, mark }: Statement): number {
  const factor = (level: number): number =>
    unit === '%'
      ? level < PER_CENT.most
        ? PER_CENT.grams
        : NaN
      : unit
        ? (conversionFactor(unit, 'g/L') ?? NaN)
        : level > MOST_GRAMS
          ? 1e-3
          : 1;
  const level = numberIn(
    value,
    mark,
    (own) => own * factor(own) > 0.1 && own * factor(own) < MOST_GRAMS && (unit !== '' || own > MOST_GRAMS),
  );
  return level * factor(level);
}

const isVolatileShare = (share: number): boolean => share >= VOLATILE.from && share <= VOLATILE.to;
const isRatio = ({ label }: Statement): boolean => /SS? ?[/:] ?\p{Lu}|S[VT] ?\/ ?S|ratio|fraction|share/iu.test(label);

/** What its label calls it. */
function kindOf(statement: Statement): Solids | 'sludge' | 'unnamed' | undefined {
  const { label, unit } = statement;
  const grams = gramsIn(statement);
  if (
    !(grams > 0) ||
    (unit === '' && isRatio(statement)) ||
    (says(label, 'derived', 'rate', 'response') && !says(label, 'ofTheTest'))
  )
    return undefined;
  const solids = solidsIn(label, unit);
  if (solids || unit === '%') return solids;
  const isLikely = grams >= LIKELY.from && grams <= LIKELY.to;
  // "Sludge: 2" may as well be a number or a volume.
  if (says(label, 'biomass') && unit !== '') return 'sludge';
  return isLikely &&
    isUnexplained(statement) &&
    !says(label, 'dose', 'otherSolids') &&
    !/\b(\p{Lu}\p{Ll}?\d?){2,}\d/u.test(label)
    ? 'unnamed'
    : undefined;
}

function areNeighbours(a: Statement, b: Statement): boolean {
  const [down, across] = [Math.abs(a.row - b.row), Math.abs(a.column - b.column)];
  return a.sheet === b.sheet && (down === 0 ? across <= REACH.columns : down <= REACH.rows && across <= 1);
}

/** The volatile share that a statement gives, as itself or as the ash. One that is not named must stand beside the solids. */
function shareIn(statement: Heard, solids: readonly Heard[]): number | undefined {
  const { label, unit, value, mark } = statement;
  const level = numberIn(value, mark);
  const share = unit.startsWith('%') || level > 1 ? level / 100 : level;
  if (unit !== '' && !unit.startsWith('%')) return undefined;
  if (says(label, 'ashShare') && isVolatileShare(1 - share)) return 1 - share;
  if (says(label, 'volatileShare') || solidsIn(label) === 'VSS') return share > 0.3 && share < 1 ? share : undefined;
  const isBeside = solids.some((own) => areNeighbours(own, statement)) && (unit !== '' || level < 1);
  return isBeside &&
    isVolatileShare(share) &&
    (isUnexplained(statement) || solidsIn(label)) &&
    !/\bS?V\d*\b|30/.test(label)
    ? share
    : undefined;
}

export function sludgeFrom(
  statements: readonly Heard[],
  solids: Solids,
  grams = mean(statements.map(gramsIn)),
): Finding {
  return { fact: { name: 'sludge', value: +grams.toPrecision(4), solids, ...sourceOf(statements) } };
}

function asking(candidates: readonly Heard[]): Finding {
  const asked = candidates.slice(0, MOST_ASKED);
  const text =
    asked.length > 1
      ? `Which is the sludge in the vessel: ${inWords(asked.map(shown)).replace(/ and (?!.* and )/, ' or ')}?`
      : `Is ${asked.map(shown).join()} the sludge${solidsIn(asked[0]?.label ?? '') ? '' : ', and is it volatile'}?`;
  return asked.length > 0 ? { doubt: { text, candidates: asked } } : {};
}

/** The nearest, and of those the ones that say that they are of the test. */
function likeliest(statements: readonly Heard[]): Heard[] {
  const near = nearest(statements);
  const tests = [
    (own: Heard): boolean => says(own.label, 'ofTheTest'),
    (own: Heard): boolean => says(`${own.label} ${own.context}`, 'average'),
  ];
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), near);
}

/** Values that several vessels share must be alike, unless they say that they are repeats: each may be one vessel's. */
function agree(statements: readonly Heard[], isShared: boolean): boolean {
  const levels = statements.map(gramsIn);
  const areRepeats =
    !isShared ||
    statements[0].nearness === NEARNESS.ofVessel ||
    statements.every(({ label, context }) => says(`${label} ${context}`, 'replicate', 'startOrEnd'));
  return largest(levels) <= (areRepeats ? SAME : 1.03) * smallest(levels);
}

/** Of two solids that stand together, the one at 55 to 92 % of the other is the volatile. */
function volatileAmong(totals: readonly Heard[][], others: readonly Heard[][]): Heard[][] {
  const levelOf = (alike: readonly Heard[]): number => mean(alike.map(gramsIn));
  return others.filter((own) =>
    totals.some(
      (total) =>
        areNeighbours(total[0], own[0]) &&
        total[0].unit === own[0].unit &&
        isVolatileShare(levelOf(own) / levelOf(total)),
    ),
  );
}

function byLabel(statements: readonly Heard[]): Heard[][] {
  return groups(statements, ({ label }) => wordsOf(label).replace(/\d/g, '')).map(([, alike]) => alike);
}

/** Numbers without a unit that could be the sludge, unless they look like counts, years or codes. */
function bareCandidates(unnamed: readonly Heard[]): Heard[] {
  return unnamed.filter(
    (own) =>
      own.unit === '' &&
      standsAlone(own) &&
      meaningOf(own.label) === undefined &&
      !/^\d\d?([.,]0+)?$|^20\d\d$|^0\d/.test(String(own.value)),
  );
}

/** The sludge of a vessel. `isShared` says that the sheet has other vessels too. */
export function findSludge(heard: readonly Heard[], isShared: boolean): Finding {
  const usable = heard.filter(({ nearness }) => nearness < NEARNESS.ofOtherVessel);
  const isOfOtherSolids = ({ label, context }: Heard): boolean =>
    says(`${label} ${context}`, 'otherSolids') && !says(label, 'ofTheTest');
  const of = (kind: ReturnType<typeof kindOf>): Heard[] =>
    usable.filter((own) => kindOf(own) === kind && !(isOfOtherSolids(own) && own.nearness > NEARNESS.ofVessel));
  const [volatile, total, sludge] = (['VSS', 'TSS', 'sludge'] as const).map((kind) => likeliest(of(kind)));
  const isOutranked = total[0]?.nearness === NEARNESS.ofVessel && volatile[0]?.nearness > NEARNESS.ofVessel;
  if (volatile.length > 0 && !isOutranked)
    return agree(volatile, isShared) ? sludgeFrom(volatile, 'VSS') : asking(volatile);
  const weighed = weighedSolids(
    nearest(usable.filter(({ unit }) => /^m?g$/.test(unit))).concat(usable.filter(({ unit }) => !/^m?g$/.test(unit))),
  );
  if (weighed?.volatile) return sludgeFrom(weighed.from, 'VSS', weighed.volatile);

  const named = total.length > 0 ? total : sludge;
  const unnamed = byLabel(of('unnamed')).map(nearest);
  const pool = [...byLabel(named), ...unnamed].filter(({ length }) => length > 0);
  // "Organic dry matter" has the word for all solids in it.
  const mayBeVolatile = ([own]: readonly Heard[]): boolean => !total.includes(own) || /\borg/.test(wordsOf(own.label));
  const [partner, rival] = volatileAmong(pool, pool.filter(mayBeVolatile));
  if (partner && !rival && agree(partner, isShared)) return sludgeFrom(partner, 'VSS');

  const totals = named.length > 0 ? [named] : unnamed.filter((own) => own[0].unit !== '');
  for (const own of weighed && named.length === 0 ? [weighed.from] : totals) {
    if (own !== weighed?.from && !agree(own, isShared)) return asking(own);
    const grams = own === weighed?.from ? weighed.total : mean(own.map(gramsIn));
    const [share] = nearest(usable.filter((other) => shareIn(other, own) !== undefined));
    if (share) return sludgeFrom([...own, share], 'VSS', grams * (shareIn(share, own) ?? NaN));
    if (own === named || own === weighed?.from) {
      const ash = usable.filter(
        (other) =>
          other.unit === '%' &&
          isUnexplained(other) &&
          areNeighbours(own[0], other) &&
          isVolatileShare(1 - numberIn(other.value, other.mark) / 100),
      );
      const doubt =
        ash.length > 0
          ? {
              text: `Is ${shown(ash[0])} the ash of the sludge? Without it, the rates are for each gram of all solids.`,
              candidates: [ash[0]],
            }
          : undefined;
      return { ...sludgeFrom(own, own === sludge ? 'VSS' : 'TSS', grams), doubt };
    }
  }
  const others = heard.filter((own) => ['VSS', 'TSS', 'sludge'].includes(kindOf(own) ?? ''));
  const couldBe = [...unnamed.flat().filter(({ unit }) => unit !== ''), ...bareCandidates(unnamed.flat())];
  return asking(
    others.length > 0
      ? others.toSorted((a, b) => Number(kindOf(b) === 'VSS') - Number(kindOf(a) === 'VSS')).slice(0, 1)
      : couldBe,
  );
}

/** The sludge in a cell that the user has pointed at. A share is taken of the solids that stand beside it. */
export function pointedSludge(statement: Heard, heard: readonly Heard[], solids?: Solids): Finding {
  const level = numberIn(statement.value, statement.mark);
  const isShare =
    (statement.unit.startsWith('%') && level >= PER_CENT.most) ||
    (statement.unit === '' && level < 1 && isRatio(statement));
  if (!isShare)
    return gramsIn(statement) > 0
      ? sludgeFrom([statement], solids ?? solidsIn(statement.label, statement.unit) ?? 'VSS')
      : {};
  const total = heard
    .filter(
      (own) =>
        kindOf(own) &&
        (own.unit || standsAlone(own)) &&
        areNeighbours(own, statement) &&
        own.nearness < NEARNESS.ofOtherVessel,
    )
    .sort((a, b) => gramsIn(b) - gramsIn(a))
    .at(0);
  const share = level > 1 ? level / 100 : level;
  return total ? sludgeFrom([total, statement], 'VSS', gramsIn(total) * Math.max(share, 1 - share)) : {};
}
