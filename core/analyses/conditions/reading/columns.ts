import type { Meaning } from '../../../data/columns/column-names';
import type { Role } from '../../../data/experiment';
import { isState, varies, type Column, type Table } from '../../../data/layout/table';
import type { Needs } from '../../../data/needs';
import { lowestBy } from '../../../numerics/vectors';
import { secondsOf } from '../../../units/time';
import { concentrationKind } from '../../../units/unit';

type Found = Partial<Record<Role, Column[]>>;

export const TOXICANT = /inhibitor|to[xk]i[ckn]|hemmstoff|inhibidor|inhibiteur|\batu\b|thiourea|dcp\b|chlorophenol/i;
export const DOSE =
  /\bdos(e|es|is|age)\b|substance|chemical|compound|effluent|leachate|wastewater|abwasser|v\/v|vol\.? ?%/i;
const STARVED = /starv|hunger|ayuno|famine|endogen|\bdays?\b|\btage?\b|\bjours?\b|\bd[ií]as?\b/i;
export const INHIBITION = /inhibition|inhibici|hemmung/i;
export const SHARE_OF_CONTROL = /of (the )?control|relative|remaining|residual activity/i;
export const RATE = /rate\b|\bs?[oan]ur\b|activit|aktivit|uptake|respir|\bmu(max)?\b/i;
const TEMPERATURE = /(^|[^a-z])temp(?!s\b|o\b)|°\s?[CF]|º\s?[CF]|℃|\bdeg ?[CF]\b|celsius|kelvin|^T ?[([][CFK][)\]]/i;
const BEFOREHAND = /acclim|adapt|plant|origin|source|growth|storage|room|ambient|set/i;
const CONTROL =
  /^(controls?|ctrl|blanks?|kontrolle|blindwert|blanco?|t[eé]moin|untreated|none)[ _-]?(\d{1,2}|[a-f])?$/i;
const SAMPLE = /^(sample|effluent|influent|wastewater|treated|exposed|test|probe|muestra)$/i;
const NEVER_A_RESPONSE = /^(ph|n|no\.?|nr\.?|id|#)$|\b(sd|se|sem|std|stdev|error|cv|sample|volume)\b/i;
const VOLUME_SHARE = /v\/v/i;
const AVERAGE = /\b(mean|avg|average|median|mittel\w*)\b/i;

/** No one runs more bottles one after another, each with its own time. */
const LONGEST_SERIES = 30;

/** Stands for a sample that is named without a dose. It plots as 1, and no typed dose can equal it. */
export const UNSTATED_DOSE = 1 + Number.EPSILON;

/** What a raw batch test may follow, the likeliest first. */
const FOLLOWED: Meaning['kind'][] = [
  'S',
  'ammonium',
  'oxidised-nitrogen',
  'nitrate',
  'nitrite',
  'DO',
  'organic',
  'P',
  'unnamed',
];

const titleOf = ({ header, unit = '' }: Column): string => `${header.replace(/_/g, ' ')} ${unit}`;
const isTemperature = (column: Column): boolean => TEMPERATURE.test(titleOf(column));
const isTime = (column: Column): boolean =>
  !isTemperature(column) &&
  (column.content === 'stamps' ||
    (column.content === 'numbers' && (column.meaning?.kind === 'time' || secondsOf(column.unit ?? '') !== undefined)));
const numeric = ({ columns }: Table): Column[] => columns.filter(({ content }) => content === 'numbers');

/** The first column with its replicates beside it, but not their average. */
function withReplicates(candidates: readonly Column[]): Column[] {
  const single = candidates.filter(({ name }) => !AVERAGE.test(name));
  const [first] = single;
  if (!first) return candidates.slice(0, 1);
  return single.filter(({ meaning, unit }) => meaning?.word === first.meaning?.word && unit === first.unit);
}

/** The columns that are rates by their name or unit. */
function rateColumns(table: Table, others: readonly Column[]): Column[] {
  const free = numeric(table).filter(
    (own) =>
      !others.includes(own) && !isTime(own) && !NEVER_A_RESPONSE.test(own.name) && !VOLUME_SHARE.test(own.header),
  );
  const ways: ((column: Column) => boolean)[] = [
    ({ meaning }) => meaning?.kind === 'OUR' || meaning?.kind === 'rate',
    ({ name, unit = '' }) =>
      RATE.test(name.replace(/[a-z]*(?<!ct|rf|tr)rate\b/gi, '')) || /[/·]\s?(h|hr|min|d)\)?$/.test(unit),
    (column) => INHIBITION.test(column.name) || SHARE_OF_CONTROL.test(titleOf(column)),
    ({ name }) => /^(rep(licate)?|bottle|flask|run)\.?[ _]?(\d+|[a-f])$/i.test(name),
  ];
  return withReplicates(ways.map((way) => free.filter(way)).find((found) => found.length > 0) ?? []);
}

function unnamedColumns(table: Table, others: readonly Column[]): Column[] {
  return numeric(table).filter(
    (own) =>
      !others.includes(own) && !own.meaning && !isTime(own) && !isTemperature(own) && !NEVER_A_RESPONSE.test(own.name),
  );
}

/** A response of any name will do if it is the only one. Of two, one is left once the user names the condition. */
function responseColumns(table: Table, condition: readonly Column[]): Column[] {
  const rates = rateColumns(table, condition);
  if (rates.length > 0) return rates;
  const unnamed = unnamedColumns(table, condition);
  return unnamed.length + condition.length <= 2 ? unnamed : [];
}

function followedColumns(table: Table, others: readonly Column[]): Column[] {
  const free = numeric(table).filter((own) => !others.includes(own) && varies(table, own));
  const byKind = FOLLOWED.map((kind) => free.filter(({ meaning }) => meaning?.kind === kind));
  return withReplicates(byKind.find((found) => found.length > 0) ?? []);
}

/** Undefined unless the table follows a concentration over time, and has no rates of its own. */
function rawTests(table: Table, condition: Column[]): Found | undefined {
  const clocks = table.columns.filter((own) => isTime(own) && !condition.includes(own) && varies(table, own));
  const S = followedColumns(table, condition);
  if (clocks.length === 0 || S.length === 0 || rateColumns(table, condition).length > 0) return undefined;
  return { condition, S, rate: [], X: [] };
}

function doseColumn(table: Table): Column[] {
  const candidates = table.columns.filter(
    (own) =>
      !isTime(own) &&
      !isTemperature(own) &&
      (!isState(table, own) || TOXICANT.test(own.header) || /^(dos|conc)/i.test(own.header)) &&
      (VOLUME_SHARE.test(own.header) || !['OUR', 'rate', 'X'].includes(own.meaning?.kind ?? '')),
  );
  const counted = candidates.filter(({ content }) => content === 'numbers');
  const isLabel = ({ meaning, name, unit, index }: Column): boolean =>
    !unit &&
    (meaning?.kind === 'group' ||
      NEVER_A_RESPONSE.test(name) ||
      table.rows.every((row, i) => Number(row[index]) === i + 1));
  const hasControls = ({ index }: Column): boolean => table.rows.some((row) => CONTROL.test(String(row[index])));
  const rates = rateColumns(table, []);
  const followed = rawTests(table, [])?.S ?? [];
  const spare = counted.filter((own) => ![...rates, ...followed].includes(own) && !isLabel(own));
  // In a log, every row has a time of its own, and a column is no dose just for being there.
  const isLog =
    table.rows.length > LONGEST_SERIES &&
    table.columns.some(
      (own) =>
        isTime(own) &&
        new Set(table.rows.slice(0, LONGEST_SERIES).map((row) => row[own.index])).size === LONGEST_SERIES,
    );
  if (isLog) return spare.filter((own) => TOXICANT.test(titleOf(own)) || /\bdos/i.test(own.name)).slice(0, 1);
  const found =
    spare.find((own) => TOXICANT.test(titleOf(own))) ??
    spare.find((own) => DOSE.test(titleOf(own))) ??
    counted.find((own) => !rates.includes(own) && own.unit?.includes('%') && own.meaning?.kind !== 'DO') ??
    counted.find(hasControls) ??
    spare.find(({ meaning }) => meaning?.kind === 'unnamed') ??
    (rates.length > 0 && spare.length === 1 ? spare[0] : candidates.find(hasControls));
  return found ? [found] : [];
}

/** Solids that are the same in every row are a fact of the test, and need no role. */
function solidsColumn(table: Table): Column[] {
  return numeric(table)
    .filter((own) => own.meaning?.kind === 'X' && concentrationKind(own.unit) && varies(table, own))
    .slice(0, 1);
}

const RATES_OR_READINGS = ['rate', 'S'] as const;
const READINGS_LABEL = { S: 'Readings of a batch test' };
const AGAINST_CONDITION = {
  roles: ['condition', 'rate', 'time', 'S', 'X'],
  required: [['condition'], RATES_OR_READINGS],
  axis: 'condition',
  splitsBy: 'condition',
  fitsBounds: true,
} as const;

export const TOXICITY_NEEDS: Needs = {
  ...AGAINST_CONDITION,
  labels: { condition: 'Dose', ...READINGS_LABEL },
  findColumns(table) {
    const condition = doseColumn(table);
    return (
      rawTests(table, condition) ?? {
        condition,
        rate: responseColumns(table, condition),
        time: [],
        S: [],
        X: solidsColumn(table),
      }
    );
  },
  words: { condition: (text) => (CONTROL.test(text) ? 0 : SAMPLE.test(text) ? UNSTATED_DOSE : undefined) },
};

export const TEMPERATURE_NEEDS: Needs = {
  ...AGAINST_CONDITION,
  labels: { condition: 'Temperature', ...READINGS_LABEL },
  conditionOfSheet: 'temperature',
  findColumns(table) {
    const bare = numeric(table).filter(({ header, unit }) => header === 'T' && !unit);
    const candidates = [...numeric(table).filter(isTemperature), ...bare];
    // Beside the temperature of each test may stand that of the plant, or of the acclimation.
    const doubt = (own: Column): number => 2 * Number(!varies(table, own)) + Number(BEFOREHAND.test(own.header));
    const condition = candidates.length > 0 ? [lowestBy(candidates, doubt)] : [];
    const rate = responseColumns(table, condition);
    // A substrate is read beside the rates so that a table of rates against it is not mistaken for this test.
    const S = followedColumns(table, [...condition, ...rate]).filter(({ meaning }) => meaning?.kind !== 'DO');
    return rawTests(table, condition) ?? { condition, rate, time: [], S: S.slice(0, 1), X: solidsColumn(table) };
  },
};

/** A table's days are read as time, so that dates and hours work too. Raw tests have a clock of their own beside them. */
export const STARVATION_NEEDS: Needs = {
  ...AGAINST_CONDITION,
  labels: { condition: 'Day of each batch test', ...READINGS_LABEL },
  roles: ['time', 'rate', 'condition', 'S'],
  ratesFollowTime: true,
  required: [['time', 'condition'], RATES_OR_READINGS],
  findColumns(table) {
    const clocks = table.columns.filter(
      (own) => isTime(own) || (own.content === 'numbers' && /starv/i.test(own.name) && !RATE.test(own.name)),
    );
    const counted = clocks.filter(({ content }) => content === 'numbers');
    const days = counted.find((own) => STARVED.test(own.name)) ?? counted.find(({ unit }) => unit === 'd');
    const raw = days && rawTests(table, [days]);
    if (raw) return raw;
    const time = [days ?? counted.at(0) ?? clocks.at(0) ?? []].flat();
    const rate = responseColumns(table, time);
    // Nitrate or COD may be logged beside a starved sludge's oxygen uptake. Beside another rate they are its substrate.
    const isUptake = rate.at(0)?.meaning?.kind === 'OUR';
    const S = followedColumns(table, [...time, ...rate]).filter(({ meaning }) =>
      isUptake ? meaning?.kind === 'S' : meaning?.kind !== 'DO',
    );
    return { time, rate, condition: [], S: rate.length > 0 ? S.slice(0, 1) : [] };
  },
};
