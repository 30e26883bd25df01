import { nameInTest, type StartedParameter } from '../../fitting/named-parameters';
import { findSeries, type Readings } from '../../fitting/readings';
import { lawById } from '../../kinetics/models';
import type { RateFunction } from '../../kinetics/rate-function';
import type { Coefficient, Process, Reactor, Term } from '../../kinetics/reactor';
import { withRivals, type Rival } from '../../kinetics/rivals';
import type { NitrogenForm } from '../../units/species';
import type { NitrogenSettings } from '../nitrogen/settings';

export type StepIndex = 0 | 1;

/** Two steps in a row, with nitrite between them. */
export interface Chain {
  substrates: readonly [NitrogenForm, 'NO2'];
  names: readonly [string, string];
  /** What the second step makes, and the sum of that and nitrite, if they can be measured. */
  products?: { last: NitrogenForm; sum: NitrogenForm };
}

export interface ChainStudy extends Readings<NitrogenForm> {
  chain: Chain;
  /** For each test, the steps that take place in it. */
  runs: readonly (readonly StepIndex[])[];
  /** Each test's pace over the first's, for its sludge and temperature. */
  pace: readonly number[];
  /** Of every species, and of `largestKs`. */
  unit: string;
  largestKs: number;
  fastestGrowth: number;
  settings: NitrogenSettings;
}

/** What a model holds besides the two laws. */
export interface ChainStructure {
  rivals: readonly Rival[];
  /** Whether the share of the first substrate that reappears is fitted, or is 1. */
  fitsShare: boolean;
}

/** The law that a step keeps while the other's is sought. Its parameters are still fitted. */
export interface HeldLaw {
  law: RateFunction;
  parameters: StartedParameter[];
}

interface NamedLaw {
  law: RateFunction;
  parameters: readonly string[];
}

export const MONOD = lawById('monod');

export function stepsOf({ runs }: ChainStudy): StepIndex[] {
  return ([0, 1] as const).filter((step) => runs.some((own) => own.includes(step)));
}

export function testsWith({ runs }: ChainStudy, step: StepIndex): number[] {
  return runs.flatMap((own, test) => (own.includes(step) ? [test] : []));
}

/** "NO2 Ks": a law's parameter in one step. */
export function nameInStep({ chain }: ChainStudy, step: StepIndex, name: string): string {
  return `${chain.substrates[step]} ${name}`;
}

export function initialName(study: ChainStudy, species: NitrogenForm, test: number): string {
  return nameInTest(study, `initial ${species}`, test);
}

export function isRead(study: ChainStudy, test: number, species: NitrogenForm | undefined): boolean {
  return species !== undefined && findSeries(study, test, species) !== undefined;
}

/** Nitrite is known if it was read, or follows as the difference of two readings. */
export function seesSubstrate(study: ChainStudy, step: StepIndex, test: number): boolean {
  const { substrates, products } = study.chain;
  const byDifference = step === 1 && isRead(study, test, products?.last) && isRead(study, test, products?.sum);
  return byDifference || isRead(study, test, substrates[step]);
}

export function seesProduct(study: ChainStudy, test: number): boolean {
  const { products } = study.chain;
  return isRead(study, test, products?.last) || isRead(study, test, products?.sum);
}

/** The balance can be checked only where both the first substrate and what it becomes were read. */
export function showsBalance(study: ChainStudy): boolean {
  return testsWith(study, 0).some((test) => seesSubstrate(study, 0, test) && seesProduct(study, test));
}

/** The reactor of one test. Nitrogen is conserved, so the last product needs no equation of its own. */
export function chainReactor(
  study: ChainStudy,
  test: number,
  laws: readonly NamedLaw[],
  { rivals, fitsShare }: ChainStructure,
): Reactor {
  const { substrates, names, products } = study.chain;
  const runs = study.runs[test];
  const [first, middle] = substrates;
  const initial = (species: NitrogenForm): string => initialName(study, species, test);
  const share = fitsShare ? ['share'] : [];
  const species: Record<string, Coefficient> = {};
  const observations: Record<string, Term[]> = {};
  const processes = runs.map((step): Process => {
    const own = substrates[step];
    species[own] = step === 0 || seesSubstrate(study, step, test) ? initial(own) : 0;
    observations[own] = [{ species: own }];
    const stoichiometry: Record<string, Coefficient> = { [own]: -1 };
    if (step === 0 && runs.includes(1)) stoichiometry[middle] = { times: share };
    return { name: names[step], ...laws[step], substrate: own, biomass: study.pace[test], stoichiometry };
  });
  if (products && seesProduct(study, test)) {
    const sum: Term[] = [{ coefficient: initial(products.last) }];
    if (runs.includes(0))
      sum.push(
        { coefficient: { times: [...share, initial(first)] } },
        { coefficient: { factor: -1, times: share }, species: first },
      );
    if (runs.includes(1)) sum.push({ coefficient: species[middle] });
    observations[products.sum] = sum;
    if (runs.includes(1)) observations[products.last] = [...sum, { coefficient: -1, species: middle }];
  }
  // Growth and a residual belong to the leading step; a slow start holds back the whole sludge.
  const [leading] = stepsOf(study);
  const own = runs.includes(leading) ? rivals : rivals.filter((rival) => rival === 'slow-start');
  const reactor = withRivals({ species, processes, observations }, own, substrates[leading]);
  // The two groups live on the same nitrogen, and so grow in step.
  const [{ biomass }] = reactor.processes;
  return { ...reactor, processes: reactor.processes.map((process) => ({ ...process, biomass })) };
}
