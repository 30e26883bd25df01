import { INK } from '../../host/api/presentation';

export interface Palette {
  ink: string;
  muted: string;
  grid: string;
  shade: string;
}

/** A canvas cannot use CSS variables, so these repeat the ones in theme.css. */
export function paletteFor(dark: boolean): Palette {
  return dark
    ? { ink: '#e4e9ee', muted: '#a5b0bc', grid: '#333d48', shade: '#27303a' }
    : { ink: '#1b2430', muted: '#55606c', grid: '#e2e6ea', shade: '#eef1f4' };
}

export function paint(colour: string, palette: Palette): string {
  return colour === INK ? palette.ink : colour;
}
