import { groups } from 'd3-array';
import type { Experiment } from '../../../data/experiment';
import { InputError } from '../../../input/input-error';
import { mean } from '../../../numerics/vectors';
import { cellName } from '../../../study/course/reported-slips';
import { headerOf } from '../../../study/course/tracer';
import { counted, quoted, quotedNames } from '../../../text/words';
import { hourlyRate, type Shown } from '../../../units/quoted';
import { solidsOf, unitOf } from '../../../units/unit';
import { levelsOf } from '../fitting/weights';
import type { RatePoint, Rates } from '../result';
import { atOneSludge, lessAbiotic } from './corrected-rates';

/** A longer log is averaged in blocks, whose errors are nearer to independent. */
const LONGEST_TABLE = 150;
const BLOCKS = 24;
const REPLICATE_WORDS = /rep(licate|etition)?|bottle|flask|run|test|trial|rate|s?our|activity|inhibition|\(.*\)/gi;

export function tablePoints(experiment: Experiment): RatePoint[] {
  const { time, values, limits, rows } = experiment;
  const conditions = values.condition ?? time ?? [];
  return Array.from(values.rate ?? [], (rate, i) => ({
    condition: conditions[i],
    rate,
    limit: limits?.rate?.[i] || undefined,
    origin: `row ${rows[i]}`,
    cell: { row: rows[i], column: headerOf(experiment, 'rate'), name: cellName(experiment, 'rate', rows[i]) },
  })).filter(({ condition, rate }) => Number.isFinite(condition + rate));
}

export function conditionIn({ identities, units, values, timeUnit }: Experiment): Rates['condition'] {
  if (!values.condition) return { name: 'Time', unit: timeUnit ?? '' };
  const [column, unit = ''] = [identities?.condition?.column ?? '', units.condition];
  // The importer does not know a share of the volume for a unit, and may cut "v/v" in two.
  const header = unit === 'v' ? `${column}/v` : column;
  const [, name, share] = /^(.*?) ?[([]?((?:% ?)?\(?v\/v\)?|vol\.? ?%|%)[)\]]?$/i.exec(header) ?? [];
  return share && ['', 'v'].includes(unit)
    ? { name: name || 'Dose', unit: share.replace(/[()]/g, '') }
    : { name: column, unit };
}

/** "mg/L/min" of oxygen is quoted as mg O2/(L·h), and "mg N/g VSS/d" as mg N/(g VSS·h). Any other unit stays as the file has it. */
function shownRate({ units, identities }: Experiment): Shown {
  const { species, basis } = identities?.rate ?? {};
  // The solids in "mg/g VSS/h" are not what the rate counts.
  const unit = unitOf(units.rate, { species, basis: solidsOf(basis) ? undefined : basis });
  return unit.time ? hourlyRate(unit) : { factor: 1, unit: unit.text };
}

/** Replicates are pooled, and so are tests of one level each. Two sludges or two effluents are not. */
function requireOneSeries(experiments: readonly Experiment[], notes: string[]): void {
  if (experiments.length < 2 || experiments.every((own) => levelsOf(tablePoints(own)).length < 2)) return;
  const names = quotedNames(experiments);
  const isReplicate = ({ name }: Experiment): boolean =>
    /^\W*_?(r?\d*|[a-z])\W*$/i.test(name.replace(/\.\w{2,4}$/, '').replace(REPLICATE_WORDS, ''));
  if (!experiments.every(isReplicate))
    throw new InputError(
      `The table holds ${experiments.length} series: ${names}. Choose one (--test), or take each in turn (--each-test).`,
    );
  notes.push(
    `${names} were pooled as replicates. If they are different samples, analyse each by itself (--each-test).`,
  );
}

function inBlocks(points: RatePoint[], keepsZeroApart: boolean, notes: string[]): RatePoint[] {
  if (levelsOf(points).length <= LONGEST_TABLE) return points;
  const size = Math.ceil(points.length / BLOCKS);
  const sorted = points.toSorted((a, b) => a.condition - b.condition);
  const blocks = groups(sorted, ({ condition }, i) => (keepsZeroApart && condition === 0 ? -1 : Math.floor(i / size)));
  notes.push(`The ${counted(points.length, 'rate')} were averaged in ${blocks.length} blocks of neighbours.`);
  return blocks.map(([, own]) => ({
    condition: mean(own.map(({ condition }) => condition)),
    rate: mean(own.map(({ rate }) => rate)),
    origin: `${own[0].origin} and ${own.length - 1} more`,
  }));
}

export function tableRates(tables: readonly Experiment[], notes: string[]): Rates {
  const experiments = lessAbiotic(tables, notes).map((own) => atOneSludge(own, notes));
  const [first] = experiments;
  requireOneSeries(experiments, notes);

  if (first.values.S)
    notes.push(
      `${quoted(first.identities?.S?.column ?? 'Substrate')} varies from row to row, and its effect on the rate is not allowed for.`,
    );
  const column = first.identities?.rate?.column ?? 'Rate';
  const isOneOfSeveral = experiments.some(
    ({ identities }) => identities?.rate?.column !== first.identities?.rate?.column,
  );
  const name = isOneOfSeveral
    ? column.replace(/[ _]*(rep(licate)?|bottle|flask|run)?\.?[ _]*(\d+|\b[a-z])$/i, '') || 'Rate'
    : column;
  return {
    source: 'table',
    condition: conditionIn(first),
    response: { name, unit: first.units.rate ?? '', shown: shownRate(first) },
    points: inBlocks(experiments.flatMap(tablePoints), first.time === null, notes),
  };
}
