import {
  Chart,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartDataset,
  type ChartOptions,
} from 'chart.js';
import {
  axisTicks,
  axisValueText,
  figures,
  titleLines,
  type Axis,
  type Figure,
  type Layer,
} from '../../host/api/presentation';
import { backdrop } from './backdrop';
import { paint, type Palette } from './palette';

Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale, Tooltip);
Chart.defaults.font.family = 'system-ui, sans-serif';

/** In pixels. */
const AXIS_MARGIN = 45;
const CHARACTER_WIDTH = 6.3;

const POINT_STYLES = {
  circle: 'circle',
  triangle: 'triangle',
  square: 'rect',
  diamond: 'rectRot',
  wedge: 'triangle',
  cross: 'crossRot',
  ring: 'circle',
} as const;

type ScatterScale = NonNullable<ChartOptions<'scatter'>['scales']>[string];
export type Plot = Chart<'scatter'>;

export function readOut(figure: Figure, label: string | undefined, x: number | null, y: number | null): string {
  return `${label ? `${label}: ` : ''}${figures(y, 4)} at ${axisValueText(figure.x, x, 4)}`;
}

/** One dataset for every layer, empty where the backdrop draws it, so that their indices agree. `place` runs from 0 to 1. */
function datasetOf(layer: Layer, place: number, hidden: boolean, palette: Palette): ChartDataset<'scatter'> {
  if (layer.kind !== 'line' && layer.kind !== 'points') return { data: [] };
  const colour = paint(layer.colour, palette);
  const common = {
    label: layer.label,
    hidden,
    data: layer.x.map((x, i) => ({ x, y: layer.y[i] ?? NaN })),
    borderColor: colour,
    pointHoverRadius: 5,
    clip: layer.kind === 'points' ? 5 : 1,
  };
  if (layer.kind === 'line')
    return {
      ...common,
      backgroundColor: colour,
      showLine: true,
      pointRadius: 0,
      borderWidth: layer.bold ? 2.3 : 1.5,
      borderDash: layer.dash,
      // A later line lies on an earlier one, as in print.
      order: 2 - place,
    };
  // These mark single readings, and lie above the rest so that a click finds them.
  if (layer.marker === 'cross' || layer.marker === 'ring')
    return {
      ...common,
      backgroundColor: 'transparent',
      borderWidth: 2.2,
      pointRadius: 8,
      pointHoverRadius: 9,
      pointStyle: POINT_STYLES[layer.marker],
      order: -1,
    };
  return {
    ...common,
    backgroundColor: `${colour}c0`,
    borderWidth: 0,
    pointRadius:
      layer.x.length > 300 ? 1.5 : layer.x.length > 100 ? 2.3 : (layer.marker ?? 'circle') === 'circle' ? 3.6 : 4.8,
    pointStyle: POINT_STYLES[layer.marker ?? 'circle'],
    pointRotation: layer.marker === 'wedge' ? 180 : 0,
    // A fit must not hide the samples, nor a dense log its fit.
    order: layer.x.length > 300 ? 3 : 0,
  };
}

function scaleOf({ label, min, max, logarithmic, dates }: Axis, length: number, palette: Palette): ScatterScale {
  return {
    type: logarithmic ? 'logarithmic' : 'linear',
    min,
    max,
    title: {
      display: true,
      text: titleLines({ label }, (length - AXIS_MARGIN) / CHARACTER_WIDTH),
      color: palette.muted,
    },
    grid: { color: palette.grid },
    border: { color: palette.muted },
    ticks: {
      color: palette.muted,
      maxRotation: 0,
      callback: (value: string | number) => axisValueText({ dates }, Number(value)),
    },
    afterBuildTicks: (axis) => {
      axis.ticks = axisTicks({ min: axis.min, max: axis.max, logarithmic, dates }).map((value) => ({ value }));
    },
  };
}

export function drawFigure(
  canvas: HTMLCanvasElement,
  figure: Figure,
  hidden: readonly string[],
  palette: Palette,
): Plot {
  const { clientWidth, clientHeight } = canvas.parentElement ?? canvas;
  const isHidden = ({ label }: Layer): boolean => label !== undefined && hidden.includes(label);
  return new Chart<'scatter'>(canvas, {
    type: 'scatter',
    data: {
      datasets: figure.layers.map((layer, i, all) => datasetOf(layer, i / all.length, isHidden(layer), palette)),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'nearest', intersect: false },
      scales: { x: scaleOf(figure.x, clientWidth, palette), y: scaleOf(figure.y, clientHeight, palette) },
      plugins: {
        tooltip: {
          callbacks: {
            title: () => '',
            label: ({ dataset, parsed }) => readOut(figure, dataset.label, parsed.x, parsed.y),
          },
        },
      },
    },
    plugins: [
      backdrop(
        figure.layers.filter((layer) => !isHidden(layer)),
        palette,
      ),
    ],
  });
}
