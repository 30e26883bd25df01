import type { Figure, Layer, Place } from '../../host/api/presentation';

export type Settings = Record<string, number[] | undefined>;

/** What a figure can ask of its test. The analysis then runs again. */
export interface Gestures {
  change(change: (now: Settings) => Settings): void;
  toggle(place: Place): void;
}

type Phases = NonNullable<Figure['phases']>;

/** As a share of the axis. */
const REACH = 0.02;

function rounded(time: number): number {
  return +time.toPrecision(4);
}

/** Handles for the ends of the activity's stretch, and for the breaks unless the figure has its own. */
export function withHandles(figure: Figure): Figure {
  const { phases, readings, layers } = figure;
  if (!phases) return figure;
  const handles = (label: string, setting: string, values: number[]): Layer[] =>
    values.map((at, index) => ({
      kind: 'rule',
      label: index === 0 ? label : undefined,
      axis: 'x',
      at: at * (readings?.x ?? 1),
      moves: { setting, values, index },
    }));
  const breaks = ownBreaks(figure) ? [] : handles('Break', 'breaks', phases.breaks);
  return {
    ...figure,
    layers: [...layers, ...breaks, ...handles('Ends of the activity', 'activityWindow', [phases.from, phases.to])],
  };
}

function ownBreaks({ layers }: Figure): readonly number[] | undefined {
  return layers
    .flatMap((layer) => (layer.kind === 'rule' && layer.moves?.setting === 'breaks' ? [layer.moves.values] : []))
    .at(0);
}

export function breaksOf(figure: Figure): readonly number[] {
  return ownBreaks(figure) ?? figure.phases?.breaks ?? [];
}

/** A break near that time is taken away, and otherwise one is put there. */
export function withBreakToggled(figure: Figure, time: number): Settings {
  const reach = (REACH * (figure.x.max - figure.x.min)) / (figure.readings?.x ?? 1);
  const others = breaksOf(figure).filter((own) => Math.abs(own - time) > reach);
  return {
    breaks: others.length < breaksOf(figure).length ? others : [...others, rounded(time)].sort((a, b) => a - b),
  };
}

/** The end of a dragged stretch goes to the nearest sample, so that it is not lost by a hair. */
export function nearestSample({ layers, readings }: Figure, at: number): number {
  const times = layers.flatMap((layer) => (layer.kind === 'points' ? layer.x : []));
  return +(
    times.reduce((best, own) => (Math.abs(own - at) < Math.abs(best - at) ? own : best), times.at(0) ?? at) /
    (readings?.x ?? 1)
  ).toPrecision(12);
}

/** A break that is dropped close to a sample goes onto it, so that both phases keep that sample. */
export function breakAt(figure: Figure, at: number): number {
  const [scale, sample] = [figure.readings?.x ?? 1, nearestSample(figure, at)];
  return Math.abs(sample * scale - at) < REACH * (figure.x.max - figure.x.min) ? sample : rounded(at / scale);
}

export function withEnd({ from, to }: Phases, end: 0 | 1, time: number): Settings {
  return { activityWindow: [from, to].with(end, time).sort((a, b) => a - b) };
}
