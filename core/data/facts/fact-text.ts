import type { Fact } from '../experiment';

export function factText(fact: Fact): string {
  return {
    temperature: `${fact.value} °C`,
    sludge: `${fact.value} g/L${'solids' in fact && fact.solids === 'TSS' ? ' of MLSS' : ''}`,
    date: `${fact.value}`,
    dose: `a dose of ${fact.value} ${'unit' in fact ? fact.unit : ''}`.trim(),
    tankVolume: `a tank of ${fact.value} m³`,
    carrierArea: `${fact.value} m² of carriers`,
    volume: `${fact.value} L of liquid`,
    dilution: `a dilution of ${fact.value}`,
  }[fact.name];
}
