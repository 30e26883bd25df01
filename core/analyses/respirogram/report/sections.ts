import { scaled, type Quantity } from '../../../inference/quantity';
import { present } from '../../../numerics/present';
import { dataTable } from '../../../report/data-table';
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
} from '../../../report/document';
import { keyResultTable } from '../../../report/key-results';
import { intervalText, valueText } from '../../../report/quantity-text';
import { runSentences } from '../../../report/rate-keys';
import { figures, labelled, NO_VALUE, withUnit } from '../../../text/numbers';
import { counted, inWords } from '../../../text/words';
import { respirogramKeyResults } from '../key-results';
import type { PulseResult, RespirogramResult } from '../result';
import { fitFigure, logFigure, residualFigure, splineFigure, structureFigures } from './figures';
import { respirogramFindings } from './findings';
import { QUANTITY_LABELS, shownOf, STRUCTURE_LABELS, STRUCTURE_WORDS, unitInFile, uptakeShown } from './labels';

function parameterTable(result: RespirogramResult, { fractions, parameters }: PulseResult, suffix: string): Table {
  const row = (name: string, quantity: Quantity, which = ''): string[] => {
    const { factor, unit } = shownOf(result, name);
    const quoted = scaled(quantity, factor);
    const interval = quoted.fixed ? NO_VALUE : intervalText(quoted.interval);
    return [(QUANTITY_LABELS[name] ?? name) + which, valueText(quoted), interval, unit];
  };
  const own = fractions.flatMap((fraction, i) =>
    Object.entries(fraction.parameters).map(([name, quantity]) =>
      row(name, quantity, fractions.length > 1 ? `, fraction ${i + 1}` : ''),
    ),
  );
  const shared = [
    ...(fractions.length > 1 ? ['oxygenDemand'] : []),
    'lag',
    ...(result.source === 'OUR' ? ['endogenous'] : []),
  ].map((name) => row(name, parameters[name]));
  const advice = new Set(
    fractions.flatMap((fraction) => Object.values(fraction.parameters).flatMap((quantity) => quantity.advice ?? [])),
  );
  const headers = ['Parameter|oxygenDemand', '#Value', '#95 % interval|interval', 'Unit'];
  return table(`Parameters${suffix}`, headers, [...own, ...shared], { note: [...advice].join(' ') || undefined });
}

function pulseTable({ pulses, units, timeUnit }: RespirogramResult): Table {
  return tableBy('Pulses', pulses, [
    ['#Pulse', (_, i) => String(i + 1)],
    [`#${labelled('Start', timeUnit)}`, ({ start }) => figures(start, 4)],
    ['Structure', ({ structure }) => STRUCTURE_LABELS[structure.selected]],
    ['#Dose', ({ dose }) => figures(dose, 4)],
    [`#${labelled('Demand', units.oxygen)}|oxygenDemand`, ({ parameters }) => valueText(parameters.oxygenDemand)],
  ]);
}

export function respirogramSections(result: RespirogramResult): Section[] {
  const { pulses, units, aeration } = result;
  const { recommendation = '', structure = '', identifiability, ...others } = respirogramFindings(result);
  const several = pulses.length > 1;
  const uptake = uptakeShown(result);
  const isUncertain = pulses.some((pulse) => !pulse.structure.agree);
  const each = <T>(make: (pulse: PulseResult, key: string, suffix: string) => T[]): T[] =>
    pulses.flatMap((pulse, i) => make(pulse, several ? `-${i + 1}` : '', several ? `, pulse ${i + 1}` : ''));
  const inflections = pulses.flatMap((pulse, i) =>
    pulse.structure.inflections.map((own) => ({ ...own, pulse: i + 1 })),
  );
  const fitRows = pulses.flatMap((pulse, i) => [
    ...pulse.fits.map(({ model, rmsr, gain }) => [
      String(i + 1),
      STRUCTURE_LABELS[model],
      figures(rmsr * uptake.factor),
      figures(gain, 2),
      present([
        pulse.structure.selected === model && 'the fits',
        pulse.structure.aPriori === model && 'the shape',
      ]).join(' and '),
    ]),
    ...(pulse.spline
      ? [[String(i + 1), 'Saturating spline', figures(pulse.spline.rmsr * uptake.factor), NO_VALUE, '']]
      : []),
  ]);
  const shapes = [...new Set(pulses.map((pulse) => STRUCTURE_WORDS[pulse.structure.aPriori]))];
  return [
    section('summary', 'Summary', recommendation, [
      list([identifiability, isUncertain && structure, ...Object.values(others)]),
      keyResultTable(respirogramKeyResults(result)),
      figureBlock(fitFigure(result, pulses, 'respirogram', 'Respirogram', false)),
      !several && figureBlock(splineFigure(result, pulses[0], '', '')),
    ]),
    asDetail(
      section(
        'structure',
        'Structure',
        `Before any fit, ${counted(inflections.length, 'inflection')} in the curve ${inflections.length === 1 ? 'points' : 'point'} to ${inWords(shapes)}.`,
        [
          ...each((pulse, key, suffix) => structureFigures(result, pulse, key, suffix).map(figureBlock)),
          (several || aeration !== undefined || result.leftOut !== undefined) && figureBlock(logFigure(result)),
          inflections.length > 0 &&
            tableBy('Inflections', inflections, [
              ['#Pulse', ({ pulse }) => String(pulse)],
              [`#${labelled('Time', result.timeUnit)}`, ({ time }) => figures(time, 4)],
              ['#Reliability|reliability', ({ reliability }) => figures(reliability, 2)],
            ]),
          aeration &&
            text(
              `kLa is ${withUnit(figures(aeration.kLa), unitInFile(result, 'mu'))} (${aeration.estimated ? 'from the reaeration tail' : 'stated'}), and the baseline ${withUnit(inWords(aeration.baselines.map((level) => figures(level, 4))), units.oxygen)}.`,
            ),
        ],
      ),
    ),
    asDetail(
      section('comparison', 'Fits', structure, [
        ...each((pulse, key, suffix) =>
          [
            fitFigure(result, [pulse], `fits${key}`, `The three structures${suffix}`, true),
            residualFigure(result, pulse, key, suffix),
            several ? splineFigure(result, pulse, key, suffix) : undefined,
          ].map(figureBlock),
        ),
        table(
          'Structures compared',
          ['#Pulse', 'Model', `#${labelled('Typical misfit', uptake.unit)}`, '#Gain|gain', 'Chosen by'],
          fitRows,
        ),
        several && pulseTable(result),
        ...each((pulse, _, suffix) => [parameterTable(result, pulse, suffix)]),
      ]),
    ),
  ];
}

export function respirogramMethods(result: RespirogramResult): Block[] {
  const items = [
    result.source === 'DO' && 'OUR = kLa (baseline − DO) − dDO/dt, with the derivative from short straight-line fits.',
    'The structure is first read from the sign of the curvature in a moving window of 22 % of the curve, tested at 0.1 % (Vanrolleghem and Van Daele, 1994).',
    'Each fraction follows dO/dt = −maximum OUR · O / (half-saturation + O) · (1 − exp(−t / lag)), where O is its remaining oxygen demand; in first order the rate is in proportion to O. Biomass is taken as constant.',
    `All three structures were fitted by least squares to ${counted(result.observations, 'reading')}. A richer one is selected only if its gain is significant at 0.1 % after allowing for autocorrelation, and moves the curve by more than 1.2 % of its peak.`,
    'Intervals are 95 % profile-likelihood intervals; those of derived quantities are propagated linearly.',
    ...runSentences([{ solids: 'VSS', ...result }]),
  ];
  const rows = result.pulses.flatMap(({ fractions, parameters, start }, i) =>
    fractions.map(({ maxOur, oxygenDemand, halfSaturation }) => [
      String(i + 1),
      ...[start, maxOur, oxygenDemand, halfSaturation, parameters.lag.value, parameters.endogenous.value].map((value) =>
        figures(value, 6),
      ),
    ]),
  );
  const note =
    'In the units of the file. Values that the data do not determine are given here only so that the curve can be redrawn.';
  const headers = ['#Pulse', '#Start', '#Maximum OUR', '#Oxygen demand', '#Half-saturation', '#Lag', '#Endogenous'];
  return present([
    list(items),
    { ...table('Best-fit values, for repeating the fit', headers, rows, { note }), detail: true },
  ]);
}

export function respirogramData({ plots, source, units, timeUnit, observations }: RespirogramResult): Block[] {
  const headers = [labelled('Time', timeUnit), labelled(source, source === 'DO' ? units.oxygen : units.OUR)];
  const rows = plots?.signal.x.map((time, i) => [time, plots.signal.y[i]]);
  return rows ? [dataTable('Data read', headers, rows, observations)] : [];
}
