import { groups } from 'd3-array';
import type { Dated } from './dated-results';

export interface PlantTests {
  /** Undefined unless the project has several plants. */
  plant?: string;
  entries: readonly Dated[];
}

const UNNAMED = 'an unnamed plant';

const plantOf = ({ test }: Dated): string => test.details.plant?.trim().replace(/\s+/g, ' ') ?? '';

function grouped(entries: readonly Dated[]): Dated[][] {
  return groups(entries, (entry) => plantOf(entry).toLowerCase()).map(([, own]) => own);
}

export function plantNames(entries: readonly Dated[]): string[] {
  return grouped(entries).flatMap(([first]) => plantOf(first) || []);
}

/** One plant's sludge says nothing of another's. Where only one plant is named, every test is taken to be from it. */
export function byPlant(entries: readonly Dated[]): PlantTests[] {
  if (plantNames(entries).length < 2) return [{ entries }];
  return grouped(entries).map((own) => ({ plant: plantOf(own[0]) || UNNAMED, entries: own }));
}

export function forPlant(text: string, plant: string | undefined): string {
  return plant === undefined ? text : `${text} for ${plant}`;
}
