import { bounded, scaled } from '../../../inference/quantity';
import { present } from '../../../numerics/present';
import { smallest } from '../../../numerics/vectors';
import {
  asDetail,
  figureBlock,
  list,
  section,
  table,
  tableBy,
  text,
  type Block,
  type Section,
  type Table,
  type TableColumn,
} from '../../../report/document';
import { keyResultTable, type KeyResults } from '../../../report/key-results';
import { behindBest } from '../../../report/law-blocks';
import { modelLabel } from '../../../report/parameter-names';
import { intervalText, valueText, withInterval } from '../../../report/quantity-text';
import { figures, labelled, NO_VALUE, toPlaceOf } from '../../../text/numbers';
import { capitalised, counted } from '../../../text/words';
import { respirogram } from '../../respirogram';
import { oxygenKeyResults } from '../key-results';
import { vesselsOf, type OxygenResult, type Vessel } from '../result';
import { affinityFigure, logFigure, ratesFigure, residualFigure, vialsFigure } from './figures';
import { cycleCount, oxygenFindings } from './findings';
import { clockOf, measuresOf } from './units';

const MOST_LISTED = 60;

/** Where no dose shows, or it never ends, the summary's sentence says so, and empty rows would only bury the rate. */
function summaryKeys(result: OxygenResult): KeyResults {
  // One row for the rate: a decline's activity stands for its slope, and the median of cycles is its activity.
  const [isCycles, hasMaximum] = [result.log === 'cycles', vesselsOf(result).some(({ isMaximum }) => isMaximum)];
  const repeated = !result.activities
    ? /^$/
    : isCycles
      ? /^(specificA|a)ctivity/
      : hasMaximum
        ? /^$/
        : /^(specificO|o)ur\d*$/;
  const isRepeated = (name: string): boolean =>
    repeated.test(name) || (name === 'activity' && result.inhibitor !== undefined);
  const keys = Object.fromEntries(Object.entries(oxygenKeyResults(result)).filter(([name]) => !isRepeated(name)));
  if (vesselsOf(result).some(({ log, response }) => log !== 'cycles' || response?.extra)) return keys;
  return Object.fromEntries(
    Object.entries(keys).filter(([name, { value }]) => value !== null || /^our\d*$/.test(name)),
  );
}

export function oxygenSections(result: OxygenResult): Section[] {
  const vessels = vesselsOf(result);
  const several = vessels.length > 1;
  const { recommendation = '', assumptions, identifiability, ...others } = oxygenFindings(result);

  const second = result.log === 'cycles' ? ratesFigure : result.isMaximum ? affinityFigure : undefined;
  const drawn = several ? [vialsFigure(result)] : [logFigure(result, result), second?.(result, result)];
  return present([
    section('summary', 'Summary', recommendation, [
      list([...Object.values(others), assumptions, identifiability]),
      ...drawn.map(figureBlock),
      keyResultTable(summaryKeys(result)),
    ]),
    several && vialsSection(result),
    ...(several ? [] : [cyclesSection(result), kineticsSection(result), lawsSection(result)]),
  ]);
}

function vialsSection(result: OxygenResult): Section {
  const blocks = vesselsOf(result).flatMap((vessel, i) => {
    const key = `-${i + 1}`;
    return [
      figureBlock(logFigure(result, vessel, key)),
      figureBlock(vessel.log === 'cycles' ? ratesFigure(result, vessel, key) : affinityFigure(result, vessel, key)),
    ];
  });
  return asDetail(section('vials', 'Vials', 'Each vial was analysed as a test by itself.', blocks));
}

function cycleTable(result: OxygenResult, { cycles }: Vessel): Table {
  const { factor, unit } = measuresOf(result).rate.shown;

  const clock = clockOf(result);
  const shortest = smallest(cycles.map(({ from, to }) => to - from).filter((length) => length > 0));
  const stride = Math.ceil(cycles.length / MOST_LISTED);
  const aside = cycles.filter(({ used }) => !used).slice(0, MOST_LISTED);
  const rows = cycles.flatMap((cycle, i) => {
    const { from, to, our, interval, reason, flaw } = cycle;
    if (i % stride !== 0 && !aside.includes(cycle)) return [];
    const rate = scaled(bounded(our ?? NaN, interval, true), factor);
    const cells = our === null ? [NO_VALUE, NO_VALUE] : [valueText(rate), intervalText(rate.interval)];
    const span = [from, to].map((time) => toPlaceOf(time * clock.factor, shortest * clock.factor));
    return [[String(i + 1), ...span, ...cells, capitalised(reason ?? (flaw ? 'restored by hand' : 'used'))]];
  });
  const times = ['From', 'To'].map((name) => `#${labelled(name, clock.unit)}`);
  const headers = ['#Cycle', ...times, `#${labelled('OUR', unit)}`, '#95 % interval|interval', 'Use'];
  const note = `One cycle in ${stride} is listed, with those set aside. The exported curves hold them all.`;
  return table('The rate in each cycle', headers, rows, stride > 1 ? { note } : {});
}

function cyclesSection(result: OxygenResult): Section | undefined {
  if (result.log !== 'cycles') return undefined;
  const why = result.response?.whyNoKinetics;
  const source = result.usedValve ? 'the valve column' : 'the shape of the log';
  const own = section(
    'cycles',
    'Cycles',
    `The spells without air were found from ${source}, and the rates come from ${cycleCount(result)}.`,
    [cycleTable(result, result), why !== undefined && text(`No kinetics were fitted to the rates, because ${why}.`)],
  );
  return result.cycles.length > 25 ? asDetail(own) : own;
}

/** The respirogram's own summary, of the curve that the cycles trace. */
function kineticsSection({ response }: OxygenResult): Section | undefined {
  if (!response?.kinetics) return undefined;
  const { kinetics } = response;
  const [{ lead, blocks }] = respirogram.sections(kinetics);
  const { structure, identifiability } = respirogram.findings(kinetics);
  const caveat =
    'These fits take each cycle’s rate as one reading, and the first as holding from the dose. Their maximum leaves out the endogenous uptake. The summary’s extra oxygen needs no model, and is the figure to quote.';
  return asDetail(
    section('kinetics', 'Kinetics', lead, [
      { kind: 'list', items: present([caveat, structure, identifiability]) },
      ...blocks
        .filter(({ kind }) => kind !== 'list')
        .map((block): Block => (block.kind === 'table' ? { ...block, title: 'Fitted to the rates' } : block)),
    ]),
  );
}

function lawsSection(result: OxygenResult): Section | undefined {
  const { affinity, units, isMaximum } = result;
  if (!affinity?.fits) return undefined;
  const { fits, library, offset, model, oxygenKs } = affinity;
  const behind = behindBest(fits);
  const lead = !library
    ? `${counted(fits.length, 'rate law')} could be fitted, but the readings are too few for a spline.`
    : library.enough
      ? 'A spline, which assumes no formula, finds nothing that the rate laws miss.'
      : 'A spline, which assumes no formula, follows the readings better than any rate law.';
  const columns: TableColumn<(typeof fits)[number]>[] = [
    ['Model', (fit) => modelLabel(fit.model)],
    [
      `#${labelled('Half the rate at', units.DO)}`,
      (fit) => (oxygenKs.value === null ? NO_VALUE : figures(fit.oxygenKs, 2)),
    ],
    [`#${labelled('RMSR', units.DO)}`, ({ rmsr }) => figures(rmsr)],
    ['#Behind best|aicc', ({ aicc }) => behind(aicc)],
  ];
  return asDetail(
    section('laws', 'Rate laws', lead, [
      !isMaximum && figureBlock(affinityFigure(result, result)),
      figureBlock(residualFigure(result)),
      tableBy('Models compared', fits, columns, {
        highlight: fits.findIndex((fit) => fit.model === model),
        note:
          library &&
          'A spline’s value is for half of its highest rate, and so lies below a law’s, whose maximum is never reached.',
      }),
      offset?.identifiable === true && text(`Without oxygen, the probe reads ${withInterval(offset, units.DO)}.`),
    ]),
  );
}
