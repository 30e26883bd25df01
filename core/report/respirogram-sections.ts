import { STRUCTURES, type PulseResult, type RespirogramResult, type Structure } from '../respirometry/result';
import type { Quantity } from '../result-parts';
import { figureBlock, present, section, table, text, type Block, type Section, type Table } from './document';
import { axisFor, INK, type Figure, type Layer } from './figure';
import {
  counted,
  figures,
  intervalText,
  inWords,
  labelled,
  NO_VALUE,
  percent,
  valueText,
  withInterval,
  withUnit,
} from './format';
import { modelStyle, seriesStyle } from './styles';

export const STRUCTURE_LABELS: Record<Structure, string> = {
  'first-order': 'First order',
  'single-monod': 'Single Monod',
  'double-monod': 'Double Monod',
};
const STRUCTURE_STYLES = {
  'first-order': modelStyle('first-order'),
  'single-monod': modelStyle('monod'),
  'double-monod': seriesStyle(1),
};
const QUANTITY_LABELS: Record<string, string> = {
  maxOur: 'Maximum OUR',
  oxygenDemand: 'Oxygen demand',
  halfSaturation: 'Half-saturation, as oxygen',
  rateConstant: 'Rate constant',
  lag: 'Start-up lag',
  endogenous: 'Endogenous OUR',
};

function unitOf({ units, timeUnit }: RespirogramResult, name: string): string {
  const perTime = `1/${timeUnit ?? 'time unit'}`;
  const special: Record<string, string | undefined> = {
    maxOur: units.OUR,
    endogenous: units.OUR,
    lag: timeUnit ?? '',
    rateConstant: perTime,
    mu: perTime,
    k: `${perTime} per unit of X`,
    Y: '',
  };
  return (name in special ? special[name] : units.oxygen) ?? '';
}

export function respirogramFindings(result: RespirogramResult): Record<string, string | undefined> {
  const { pulses, proportionality, units } = result;
  const [{ structure, parameters, fractions }] = pulses;
  const selected = STRUCTURE_LABELS[structure.selected];
  const demands = inWords(pulses.map(({ oxygenDemand }) => figures(oxygenDemand)));
  const unknown = new Set(
    pulses.flatMap((pulse) =>
      pulse.fractions.flatMap((fraction) =>
        Object.entries(fraction.parameters)
          .filter(([, { identifiable }]) => !identifiable)
          .map(([name]) =>
            (QUANTITY_LABELS[name] ?? name).split(',')[0].replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()),
          ),
      ),
    ),
  );
  const agreeing = pulses.filter((pulse) => pulse.structure.agree).length;
  return {
    recommendation: !parameters.oxygenDemand.identifiable
      ? 'The data do not determine the oxygen demand, so no rate should be taken from this respirogram; see the warnings.'
      : pulses.length > 1
        ? `The log holds ${pulses.length} pulses, with oxygen demands of ${withUnit(demands, units.oxygen)}.`
        : `The respirogram is ${selected.replace(/^\w/, (first) => first.toLowerCase())}, with an oxygen demand of ${withInterval(parameters.oxygenDemand, units.oxygen)}.`,
    structure:
      pulses.length > 1
        ? `The shape of the curve and the fits agree on the structure of ${agreeing} of the ${pulses.length} pulses.`
        : structure.agree
          ? `The shape of the curve, read before any fit, gives the same structure as the fits: ${selected}.`
          : `The shape of the curve suggests ${STRUCTURE_LABELS[structure.aPriori]}, but the fits select ${selected}, so the structure is uncertain.`,
    identifiability:
      unknown.size > 0
        ? `The data do not determine the ${inWords([...unknown])}${pulses.length > 1 ? ' of every pulse' : ''}.`
        : undefined,
    proportionality:
      proportionality &&
      `Oxygen demand is ${figures(proportionality.demandPerDose)} times the dose, to within ${percent(proportionality.largestDeviation)} for every pulse.`,
    scope:
      fractions[0].parameters.mu || fractions[0].parameters.k
        ? undefined
        : 'Oxygen uptake alone gives neither mu, K, S0 nor the yield; state the biomass and the yield or the dose to get them.',
  };
}

function timeAxis({ timeUnit }: RespirogramResult, times: readonly number[]): Figure['x'] {
  return axisFor(labelled('Time', timeUnit ?? undefined), times);
}

function fitFigure(
  result: RespirogramResult,
  pulses: readonly PulseResult[],
  id: string,
  title: string,
  all: boolean,
): Figure | undefined {
  const plotted = pulses.flatMap(({ plots, structure }) => (plots ? [{ ...plots, structure }] : []));
  const lines = STRUCTURES.flatMap((model) =>
    plotted
      .filter(({ structure }) => all || structure.selected === model)
      .map(({ readings, fitted, structure }, i): Layer => ({
        kind: 'line',
        label: i === 0 ? STRUCTURE_LABELS[model] : undefined,
        ...STRUCTURE_STYLES[model],
        bold: structure.selected === model,
        x: readings.x,
        y: fitted[model] ?? [],
      })),
  );
  const [x, y] = [plotted.flatMap(({ readings }) => readings.x), plotted.flatMap(({ readings }) => readings.y)];
  const layers: Layer[] = [
    { kind: 'points', label: result.source === 'DO' ? 'From dissolved oxygen' : 'Measured', colour: INK, x, y },
    ...lines,
  ];
  return plotted.length === 0
    ? undefined
    : { id, title, x: timeAxis(result, x), y: axisFor(labelled('Exogenous OUR', result.units.OUR), y, true), layers };
}

function structureFigures(
  result: RespirogramResult,
  { plots, structure, end }: PulseResult,
  key: string,
  suffix: string,
): Figure[] {
  if (!plots) return [];
  const { readings, curvature } = plots;
  const x = timeAxis(result, readings.x);
  const marks = structure.inflections.map(({ time }, i): Layer => ({
    kind: 'rule',
    label: i === 0 ? 'Inflection' : undefined,
    axis: 'x',
    at: time,
  }));
  const tail: Layer = { kind: 'span', label: 'Zero tail, cut', axis: 'x', from: structure.cutAt, to: end };
  return [
    {
      id: `cut${key}`,
      title: `The curve and its cut${suffix}`,
      x,
      y: axisFor(labelled('Exogenous OUR', result.units.OUR), readings.y, true),
      layers: [{ kind: 'points', colour: INK, ...readings }, ...marks, tail],
    },
    {
      id: `curvature${key}`,
      title: `Significant curvature${suffix}`,
      x,
      y: axisFor('Curvature on the unit square', [...curvature.y, -1, 1]),
      layers: [{ kind: 'line', ...seriesStyle(0), bold: true, ...curvature }, ...marks, tail],
    },
  ];
}

function residualFigure(
  result: RespirogramResult,
  { plots, structure, fits }: PulseResult,
  key: string,
  suffix: string,
): Figure | undefined {
  const fitted = plots?.fitted[structure.selected];
  if (!plots || !fitted) return undefined;
  const y = plots.readings.y.map((value, i) => value - fitted[i]);
  const sigma = fits.find(({ model }) => model === structure.selected)?.rmsr ?? 0;
  const layers: Layer[] = [
    {
      kind: 'line',
      label: STRUCTURE_LABELS[structure.selected],
      colour: STRUCTURE_STYLES[structure.selected].colour,
      x: plots.readings.x,
      y,
    },
    { kind: 'span', label: '± 1 sigma', axis: 'y', from: -sigma, to: sigma },
  ];
  return {
    id: `residuals${key}`,
    title: `Measured minus model${suffix}`,
    x: timeAxis(result, plots.readings.x),
    y: axisFor(labelled('Residual', result.units.OUR), y),
    layers,
  };
}

function splineFigure(
  { units }: RespirogramResult,
  { spline, structure, plots }: PulseResult,
  key: string,
  suffix: string,
): Figure | undefined {
  if (!spline || !plots) return undefined;
  const style = modelStyle('spline:increasing-concave');
  return {
    id: `rate-law${key}`,
    title: `Rate law${suffix}`,
    x: axisFor(labelled('Oxygen demand still to be met', units.oxygen), spline.remaining),
    y: axisFor(labelled('OUR at full pace', units.OUR), [...spline.upper, ...spline.law], true),
    layers: [
      {
        kind: 'line',
        label: STRUCTURE_LABELS[structure.selected],
        ...STRUCTURE_STYLES[structure.selected],
        x: spline.remaining,
        y: spline.law,
      },
      { kind: 'line', label: 'Saturating spline', ...style, x: spline.remaining, y: spline.rate },
      {
        kind: 'band',
        label: '95 % band',
        colour: style.colour,
        x: spline.remaining,
        lower: spline.lower,
        upper: spline.upper,
      },
    ],
  };
}

function parameterTable(result: RespirogramResult, { fractions, parameters }: PulseResult, suffix: string): Table {
  const row = (name: string, quantity: Quantity, prefix = ''): string[] => [
    prefix + (QUANTITY_LABELS[name] ?? name),
    valueText(quantity),
    quantity.fixed ? NO_VALUE : intervalText(quantity.interval),
    unitOf(result, name),
  ];
  const own = fractions.flatMap((fraction, i) =>
    Object.entries(fraction.parameters).map(([name, quantity]) =>
      row(name, quantity, fractions.length > 1 ? `Fraction ${i + 1}: ` : ''),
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
  return table(
    `Parameters${suffix}`,
    ['Parameter|oxygenDemand', '#Value', '#95 % interval|interval', 'Unit'],
    [...own, ...shared],
    { note: [...advice].join(' ') || undefined },
  );
}

function pulseTable({ pulses, units, timeUnit }: RespirogramResult): Table {
  const rows = pulses.map(({ start, structure, parameters, dose }, i) => [
    String(i + 1),
    figures(start, 4),
    STRUCTURE_LABELS[structure.selected],
    figures(dose, 4),
    valueText(parameters.oxygenDemand),
  ]);
  return table(
    'Pulses',
    [
      '#Pulse',
      `#${labelled('Start', timeUnit ?? undefined)}`,
      'Structure',
      '#Dose',
      `#${labelled('Demand', units.oxygen)}|oxygenDemand`,
    ],
    rows,
  );
}

function logFigure(result: RespirogramResult): Figure | undefined {
  const signal = result.plots?.signal;
  const cuts = result.pulses.map(({ start }, i): Layer => ({
    kind: 'rule',
    label: i === 0 ? 'Start of a pulse' : undefined,
    axis: 'x',
    at: start,
  }));
  const label =
    result.source === 'DO' ? labelled('Dissolved oxygen', result.units.oxygen) : labelled('OUR', result.units.OUR);
  return (
    signal && {
      id: 'log',
      title: 'The log as recorded',
      x: timeAxis(result, signal.x),
      y: axisFor(label, signal.y),
      layers: [{ kind: 'line', colour: INK, ...signal }, ...cuts],
    }
  );
}

export function respirogramSections(result: RespirogramResult): Section[] {
  const { pulses, units, aeration } = result;
  const { recommendation = '', structure = '', ...others } = respirogramFindings(result);
  const several = pulses.length > 1;
  const each = <T>(make: (pulse: PulseResult, key: string, suffix: string) => T[]): T[] =>
    pulses.flatMap((pulse, i) => make(pulse, several ? `-${i + 1}` : '', several ? `, pulse ${i + 1}` : ''));
  const inflections = pulses.flatMap((pulse, i) =>
    pulse.structure.inflections.map(({ time, reliability }) => [
      String(i + 1),
      figures(time, 4),
      figures(reliability, 2),
    ]),
  );
  const fitRows = pulses.flatMap((pulse, i) => [
    ...pulse.fits.map(({ model, rmsr, gain }) => [
      String(i + 1),
      STRUCTURE_LABELS[model],
      figures(rmsr),
      figures(gain, 2),
      present([
        pulse.structure.selected === model && 'the fits',
        pulse.structure.aPriori === model && 'the shape',
      ]).join(' and '),
    ]),
    ...(pulse.spline ? [[String(i + 1), 'Saturating spline', figures(pulse.spline.rmsr), NO_VALUE, '']] : []),
  ]);
  const shapes = [...new Set(pulses.map((pulse) => STRUCTURE_LABELS[pulse.structure.aPriori]))];
  return [
    section('summary', 'Summary', recommendation, [
      { kind: 'list', items: present([structure, ...Object.values(others)]) },
      several ? pulseTable(result) : parameterTable(result, pulses[0], ''),
      figureBlock(fitFigure(result, pulses, 'respirogram', 'Respirogram', false)),
    ]),
    section(
      'structure',
      'Structure',
      `Before any fit, ${counted(inflections.length, 'inflection')} in the curve ${inflections.length === 1 ? 'points' : 'point'} to ${inWords(shapes)}.`,
      [
        ...each((pulse, key, suffix) => structureFigures(result, pulse, key, suffix).map(figureBlock)),
        (several || aeration !== undefined) && figureBlock(logFigure(result)),
        inflections.length > 0 &&
          table(
            'Inflections',
            ['#Pulse', `#${labelled('Time', result.timeUnit ?? undefined)}`, '#Reliability|reliability'],
            inflections,
          ),
        aeration &&
          text(
            `kLa is ${withUnit(figures(aeration.kLa), unitOf(result, 'mu'))} (${aeration.estimated ? 'from the reaeration tail' : 'stated'}), and the baseline ${withUnit(inWords(aeration.baselines.map((level) => figures(level, 4))), units.oxygen)}.`,
          ),
      ],
    ),
    section('comparison', 'Fits', structure, [
      ...each((pulse, key, suffix) =>
        [
          fitFigure(result, [pulse], `fits${key}`, `The three structures${suffix}`, true),
          residualFigure(result, pulse, key, suffix),
          splineFigure(result, pulse, key, suffix),
        ].map(figureBlock),
      ),
      table(
        'Structures compared',
        ['#Pulse', 'Model', `#${labelled('RMSR', units.OUR)}`, '#Gain|gain', 'Chosen by'],
        fitRows,
      ),
      ...(several ? each((pulse, _, suffix) => [parameterTable(result, pulse, suffix)]) : []),
    ]),
  ];
}

export function respirogramMethods(result: RespirogramResult): Block[] {
  const items = [
    result.source === 'DO' && 'OUR = kLa (baseline − DO) − dDO/dt, with the derivative from short straight-line fits.',
    'The structure is first read from the sign of the curvature in a moving window of 22 % of the curve, tested at 0.1 % (Vanrolleghem and Van Daele, 1994).',
    'Each fraction follows dO/dt = −maxOur · O / (halfSaturation + O) · (1 − exp(−t / lag)), where O is its remaining oxygen demand; in first order the rate is in proportion to O. Biomass is taken as constant.',
    `All three structures were fitted by least squares to ${counted(result.observations, 'reading')}. A richer one is selected only if its gain is significant at 0.1 % after allowing for autocorrelation, and moves the curve by more than 1.2 % of its peak.`,
    'Intervals are 95 % profile-likelihood intervals; those of derived quantities are propagated linearly.',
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
  return [
    { kind: 'list', items: present(items) },
    table(
      'Best-fit values, for repeating the fit',
      ['#Pulse', '#Start', '#maxOur', '#oxygenDemand', '#halfSaturation', '#Lag', '#Endogenous'],
      rows,
      { note },
    ),
  ];
}
