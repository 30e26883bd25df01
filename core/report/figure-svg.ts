import { clamp } from '../numerics/vectors';
import { axisTicks, axisValueText, titleLines } from './axis-ticks';
import {
  bandOutline,
  cellColours,
  INK,
  isHidden,
  type Axis,
  type Cell,
  type Figure,
  type Layer,
  type Style,
} from './figure';

const TEXT = '#1b2430';
const GRID = '#e2e6ea';
const SHADE = '#eef1f4';
const FONT_SIZE = 8.5;
const CHARACTER_WIDTH = 0.54 * FONT_SIZE;
const LEGEND_LINE = 13;
const SWATCH = 26;
const NARROW = 180;

interface Frame {
  x(value: number): number;
  y(value: number): number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

function escaped(text: string): string {
  // eslint-disable-next-line no-control-regex -- XML cannot hold control characters
  return text.replace(/[\x00-\x1f]/g, ' ').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const n = (value: number): string => value.toFixed(2);
const paint = (colour: string): string => (colour === INK ? TEXT : escaped(colour));

function label(x: number, y: number, text: string, anchor = 'start', extra = `fill="${TEXT}"`): string {
  return `<text x="${n(x)}" y="${n(y)}" text-anchor="${anchor}" ${extra}>${escaped(text)}</text>`;
}

function clipped(text: string, width: number): string {
  const room = Math.floor(width / CHARACTER_WIDTH);
  return text.length > room ? `${text.slice(0, room - 1)}…` : text;
}

function rectangle(x0: number, y0: number, x1: number, y1: number, attributes: string): string {
  return `<rect x="${n(Math.min(x0, x1))}" y="${n(Math.min(y0, y1))}" width="${n(Math.abs(x1 - x0))}" height="${n(Math.abs(y1 - y0))}" ${attributes}/>`;
}

function stroke(path: string, { colour, dash }: Style, width: number): string {
  const dashes = dash?.length ? ` stroke-dasharray="${dash.map((length) => n(0.8 * length)).join(' ')}"` : '';
  return path === ''
    ? ''
    : `<path d="${path}" fill="none" stroke="${paint(colour)}" stroke-width="${width}" stroke-linejoin="round"${dashes}/>`;
}

function marker(x: number, y: number, shape: Style['marker'], r: number): string {
  if (shape === 'triangle') return `M${n(x)} ${n(y - 1.2 * r)}l${n(1.1 * r)} ${n(2 * r)}h${n(-2.2 * r)}z`;
  if (shape === 'wedge') return `M${n(x)} ${n(y + 1.2 * r)}l${n(1.1 * r)} ${n(-2 * r)}h${n(-2.2 * r)}z`;
  if (shape === 'cross') {
    const [a, b] = [1.2 * r, 0.45 * r];
    const arm = (x1: number, y1: number): string =>
      `l${n(x1 * a)} ${n(y1 * a)}l${n(-y1 * b)} ${n(x1 * b)}l${n(-x1 * a)} ${n(-y1 * a)}`;
    return `M${n(x)} ${n(y - b)}${arm(1, -1)}${arm(1, 1)}${arm(-1, 1)}${arm(-1, -1)}z`;
  }
  if (shape === 'ring') {
    const inner = n(1.6 * r);
    return `${marker(x, y, 'circle', 2.1 * r)}M${n(x - 1.6 * r)} ${n(y)}a${inner} ${inner} 0 1 1 ${n(3.2 * r)} 0a${inner} ${inner} 0 1 1 ${n(-3.2 * r)} 0z`;
  }
  if (shape === 'square') return `M${n(x - 0.85 * r)} ${n(y - 0.85 * r)}h${n(1.7 * r)}v${n(1.7 * r)}h${n(-1.7 * r)}z`;
  if (shape === 'diamond')
    return `M${n(x)} ${n(y - 1.25 * r)}l${n(1.25 * r)} ${n(1.25 * r)}l${n(-1.25 * r)} ${n(1.25 * r)}l${n(-1.25 * r)} ${n(-1.25 * r)}z`;
  return `M${n(x - r)} ${n(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}

function scale({ min, max, logarithmic }: Axis, from: number, to: number): (value: number) => number {
  const warp = logarithmic
    ? (value: number): number => Math.log(Math.max(value, min / 10))
    : (value: number): number => value;
  // Far-off points are pulled in, since PDF viewers choke on huge coordinates even when they are clipped.
  return (value) => from + (to - from) * clamp((warp(value) - warp(min)) / (warp(max) - warp(min)), -20, 20);
}

function drawCell(cell: Cell, frame: Frame): string {
  const [x0, x1, y0, y1] = [...cell.x.map(frame.x), ...cell.y.map(frame.y)];
  const { fill, text } = cellColours(cell);
  const [x, y, half] = [(x0 + x1) / 2, (y0 + y1) / 2, (cell.text.length * CHARACTER_WIDTH) / 2];
  const hasRoom = x1 - x0 > 2 * half && y0 - y1 > FONT_SIZE;
  return [
    rectangle(x0, y0, x1, y1, `fill="${fill}" stroke="#ffffff" stroke-width="0.5"`),
    cell.struck ? stroke(`M${n(x0)} ${n(y0)}L${n(x1)} ${n(y1)}`, { colour: text }, 0.5) : '',
    cell.struck && hasRoom ? rectangle(x - half, y - 4, x + half, y + 4, `fill="${fill}"`) : '',
    cell.marked ? rectangle(x0 + 1, y0 - 1, x1 - 1, y1 + 1, 'fill="none" stroke="#e69f00" stroke-width="2"') : '',
    hasRoom ? label(x, y + 3, cell.text, 'middle', `fill="${text}"`) : '',
  ].join('');
}

function drawLayer(layer: Layer, figure: Figure, frame: Frame): string {
  const { left, right, top, bottom } = frame;
  switch (layer.kind) {
    case 'line': {
      const moves = layer.y.map((y, i) =>
        y === null ? '' : `${i === 0 || layer.y[i - 1] === null ? 'M' : 'L'}${n(frame.x(layer.x[i]))} ${n(frame.y(y))}`,
      );
      return stroke(moves.join(''), layer, layer.bold ? 1.6 : 1);
    }
    case 'points': {
      const radius = layer.x.length > 300 ? 0.8 : layer.x.length > 60 ? 1.8 : 2.5;
      const path = layer.y
        .map((y, i) => (y === null ? '' : marker(frame.x(layer.x[i]), frame.y(y), layer.marker, radius)))
        .join('');
      return path === '' ? '' : `<path d="${path}" fill="${paint(layer.colour)}" fill-opacity="0.75"/>`;
    }
    case 'band': {
      const outline = bandOutline(layer, figure.y).map(([x, y]) => `${n(frame.x(x))} ${n(frame.y(y))}`);
      return outline.length === 0
        ? ''
        : `<path d="M${outline.join('L')}z" fill="${paint(layer.colour)}" fill-opacity="0.17"/>`;
    }
    case 'span':
      return layer.axis === 'x'
        ? rectangle(frame.x(layer.from), top, frame.x(layer.to), bottom, `fill="${SHADE}"`)
        : rectangle(left, frame.y(layer.from), right, frame.y(layer.to), `fill="${SHADE}"`);
    case 'rule':
      return stroke(
        layer.axis === 'x' ? `M${n(frame.x(layer.at))} ${top}V${bottom}` : `M${left} ${n(frame.y(layer.at))}H${right}`,
        { colour: INK, dash: [3, 3] },
        0.7,
      );
    case 'cells':
      return layer.cells.map((cell) => drawCell(cell, frame)).join('');
  }
}

function swatch(layer: Layer, x: number, y: number): string {
  const line = `M${x} ${y}h${SWATCH - 4}`;
  if (layer.kind === 'line') return stroke(line, layer, layer.bold ? 1.6 : 1);
  if (layer.kind === 'rule') return stroke(line, { colour: INK, dash: [3, 3] }, 0.7);
  if (layer.kind === 'points')
    return `<path d="${marker(x + SWATCH / 2, y, layer.marker, 2.2)}" fill="${paint(layer.colour)}"/>`;
  return rectangle(
    x,
    y - 4,
    x + SWATCH - 4,
    y + 4,
    layer.kind === 'band' ? `fill="${paint(layer.colour)}" fill-opacity="0.17"` : `fill="${SHADE}" stroke="${GRID}"`,
  );
}

function drawLegend({ layers }: Figure, width: number, top: number): { markup: string; height: number } {
  let [x, y, markup] = [4, top + LEGEND_LINE / 2, ''];
  for (const layer of layers) {
    if (!layer.label) continue;
    const text = clipped(layer.label, width - SWATCH - 4);
    // Capitals and m are wide, and a short label has no narrow letters to make up for them.
    const length = SWATCH + (text.length + (text.match(/[A-Zmw]/g)?.length ?? 0) / 2) * CHARACTER_WIDTH + 6;
    if (x > 4 && x + length > width) [x, y] = [4, y + LEGEND_LINE];
    markup += swatch(layer, x, y) + label(x + SWATCH, y + 3, text);
    x += length;
  }
  return { markup, height: markup === '' ? 0 : y - top + LEGEND_LINE / 2 };
}

/** The figure as a stand-alone SVG, in points. The legend adds to the height given. */
export function figureSvg(whole: Figure, width: number, plotHeight: number): { svg: string; height: number } {
  const figure = { ...whole, layers: whole.layers.filter((layer) => !isHidden(layer)) };
  const [xTicks, yTicks] = [axisTicks(figure.x, width < NARROW ? 3 : 6), axisTicks(figure.y)];
  const yTitle = titleLines(figure.y, (plotHeight - 30) / CHARACTER_WIDTH);
  const left = Math.round(
    12 +
      10 * yTitle.length +
      CHARACTER_WIDTH * Math.max(2, ...yTicks.map((tick) => axisValueText(figure.y, tick).length)),
  );
  const [right, top, bottom] = [width - (figure.x.dates ? 26 : 12), 6, plotHeight - 30];
  const frame: Frame = { left, right, top, bottom, x: scale(figure.x, left, right), y: scale(figure.y, bottom, top) };
  const legend = drawLegend(figure, width, plotHeight);
  const height = Math.ceil(plotHeight + legend.height);
  const layersOf = (shading: boolean): string[] =>
    figure.layers.filter(({ kind }) => (kind === 'span') === shading).map((layer) => drawLayer(layer, figure, frame));
  const grid = [
    ...xTicks.map((tick) => `M${n(frame.x(tick))} ${top}V${bottom}`),
    ...yTicks.map((tick) => `M${left} ${n(frame.y(tick))}H${right}`),
  ];
  const parts = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Roboto, Arial, sans-serif" font-size="${FONT_SIZE}">`,
    `<title>${escaped(figure.title)}</title>`,
    rectangle(0, 0, width, height, 'fill="#ffffff"'),
    `<clipPath id="plot">${rectangle(left - 2, top, right + 2, bottom + 2, '')}</clipPath><g clip-path="url(#plot)">`,
    ...layersOf(true),
    stroke(grid.join(''), { colour: GRID }, 0.5),
    ...layersOf(false),
    '</g>',
    stroke(`M${left} ${top}V${bottom}H${right}`, { colour: INK }, 0.7),
    ...xTicks.map((tick) => label(frame.x(tick), bottom + 12, axisValueText(figure.x, tick), 'middle')),
    ...yTicks.map((tick) => label(left - 4, frame.y(tick) + 3, axisValueText(figure.y, tick), 'end')),
    label((left + right) / 2, bottom + 25, clipped(figure.x.label, right - left), 'middle'),
    `<g transform="translate(9 ${n((top + bottom) / 2)}) rotate(-90)">${yTitle.map((line, i) => label(0, 10 * i, clipped(line, plotHeight), 'middle')).join('')}</g>`,
    legend.markup,
    '</svg>',
  ];
  return { svg: parts.join(''), height };
}
