import { modelById } from '../kinetics/models';
import { inSentence } from '../text/words';

const NAMES: Record<string, string> = {
  rMax: 'Maximum rate',
  peakRate: 'Peak rate',
  k: 'Rate constant',
  Y: 'Yield',
  Yp: 'Product yield',
  b: 'Decay rate',
  X0: 'Biomass at the start',
  P0: 'Product at the start',
  lag: 'Slow start',
  growth: 'Growth for substrate used',
  residual: 'Level never removed',
  kSlow: 'Rate constant of the slow fraction',
  slow0: 'Slow fraction',
};

const OF_SUBSTRATE: Record<string, string> = {
  peakSubstrate: 'at the peak',
  halfSaturation: 'at half the peak',
  S0: 'at the start',
};

/** A rate law's parameter as a report names it. Those that engineers know by their symbol, such as Ks, keep it. */
export function parameterWords(name: string, substrate: string): string {
  return name in OF_SUBSTRATE ? `${substrate} ${OF_SUBSTRATE[name]}` : (NAMES[name] ?? name);
}

/** "Monod", but "zero order" and "the concave spline". */
export function modelInSentence(id: string): string {
  const { label } = modelById(id);
  if (label.endsWith('spline')) return `the ${inSentence(label)}`;
  return /order$|tangent$/.test(label) ? inSentence(label) : label;
}

export function modelLabel(id: string): string {
  return modelById(id).label;
}
