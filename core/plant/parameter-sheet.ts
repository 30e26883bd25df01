import { groups } from 'd3-array';
import { mapped, scaled, type Quantity } from '../inference/quantity';
import { PUBLISHED_KINETICS, publishedAt20C, type ModelParameter } from '../kinetics/typical-values';
import { present } from '../numerics/present';
import { largest, smallest } from '../numerics/vectors';
import type { SheetCell } from '../report/data-sheets';
import { rowsOf, section, tableBy, text, type Section, type Table, type TableColumn } from '../report/document';
import { intervalText, valueText } from '../report/quantity-text';
import { muMaxFrom } from '../study/nitrifying-tank';
import { figures } from '../text/numbers';
import type { Organisms } from '../units/species';
import type { Dated } from './dated-results';
import { measurementsOf, type Measurement, type Measurements } from './measured-kinetics';
import { byPlant, forPlant, type PlantTests } from './plants';

type Entry = ModelParameter | 'decayTheta';

interface Group {
  model: string;
  /** The published set's own name. */
  source: string;
  organisms: Organisms;
  names: Partial<Record<Entry, string>>;
}

const [ASM1, ASM3, TWO_STEP] = new Set(PUBLISHED_KINETICS.map(({ model }) => model));

/** ASM3's heterotrophs grow on what they have stored, so no batch test measures its muMax, Ks or yield for them. */
const GROUPS: Group[] = [
  {
    model: 'ASM1',
    source: ASM1,
    organisms: 'heterotrophs',
    names: {
      muMax: 'mu_H',
      Ks: 'K_S',
      oxygenKs: 'K_OH',
      lysis: 'b_H',
      Y: 'Y_H',
      theta: 'theta of mu_H',
      decayTheta: 'theta of b_H',
    },
  },
  {
    model: 'ASM1',
    source: ASM1,
    organisms: 'nitrifiers',
    names: {
      muMax: 'mu_A',
      Ks: 'K_NH',
      oxygenKs: 'K_OA',
      b: 'b_A',
      Y: 'Y_A',
      theta: 'theta of mu_A',
      decayTheta: 'theta of b_A',
    },
  },
  {
    model: 'ASM3',
    source: ASM3,
    organisms: 'heterotrophs',
    names: { oxygenKs: 'K_O2', b: 'b_H,O2', theta: 'theta of mu_H', decayTheta: 'theta of b_H' },
  },
  {
    model: 'ASM3',
    source: ASM3,
    organisms: 'nitrifiers',
    names: {
      muMax: 'mu_A',
      Ks: 'K_A,NH4',
      oxygenKs: 'K_A,O2',
      b: 'b_A,O2',
      Y: 'Y_A',
      theta: 'theta of mu_A',
      decayTheta: 'theta of b_A',
    },
  },
  {
    model: 'Two-step',
    source: TWO_STEP,
    organisms: 'ammonium oxidisers',
    names: {
      muMax: 'mu_AOB',
      Ks: 'K_AOB,NH4',
      oxygenKs: 'K_AOB,O2',
      b: 'b_AOB',
      Y: 'Y_AOB',
      theta: 'theta of mu_AOB',
      decayTheta: 'theta of b_AOB',
    },
  },
  {
    model: 'Two-step',
    source: TWO_STEP,
    organisms: 'nitrite oxidisers',
    names: {
      muMax: 'mu_NOB',
      Ks: 'K_NOB,NO2',
      oxygenKs: 'K_NOB,O2',
      b: 'b_NOB',
      Y: 'Y_NOB',
      theta: 'theta of mu_NOB',
      decayTheta: 'theta of b_NOB',
    },
  },
];

const HOW_TO_GET_MU =
  'A removal rate is not a growth rate. The nitrifiers’ mu comes from a high F/M test with a decay rate, or from an activity test with the plant’s sludge age, hydraulic time and nitrogen nitrified.';
const KEEP = 'keep the default';

interface ParameterRow {
  /** Undefined unless the project has several. */
  plant?: string;
  model: string;
  organisms: Organisms;
  name: string;
  unit: string;
  /** Per day at 20 °C, for a rate. Undefined where the default is to be kept. */
  measured?: Quantity;
  /** How it was got, or why the default is to be kept. */
  basis: string;
  sourceTest: string;
  /** A rate is brought to 20 °C with the set's own theta. */
  published: number;
  /** For a rate of a set that is published at another temperature: the value to use there. */
  native?: { celsius: number; value: number };
}

function unitOf(parameter: string, organisms: Organisms): string {
  const substrate = organisms === 'heterotrophs' ? 'COD' : 'N';
  const units: Record<string, string> = {
    Y: `g COD/g ${substrate}`,
    Ks: `mg ${substrate}/L`,
    oxygenKs: 'mg O2/L',
    theta: '',
    decayTheta: '',
  };
  return units[parameter] ?? '1/d';
}

/** A simulator's parameters for each plant, each from the latest test that determines it. */
export function parameterRows(entries: readonly Dated[]): ParameterRow[] {
  const all = byPlant(entries).map((own) => GROUPS.flatMap((group) => rowsOfGroup(own, group)));
  const determined = all.filter((rows) => rows.some(({ measured }) => measured));
  return determined.length > 0 ? determined.flat() : all[0];
}

/**
 * One group's entries as a consistent set: decay goes to 20 °C with the theta that the set shows, and muMax is derived
 * with that decay and the set's theta of growth. Put into the model, they give back the rate that was measured.
 */
function rowsOfGroup({ plant, entries }: PlantTests, { model, source, organisms, names }: Group): ParameterRow[] {
  const [set] = PUBLISHED_KINETICS.filter((own) => own.model === source && own.organisms === organisms);
  const measure = (entry: Entry): Measurements =>
    entry === 'decayTheta' ? { found: [] } : measurementsOf(entries, entry, organisms);
  const theta = measure('theta').found.at(0)?.quantity.value ?? set.theta;
  const decayAt20C = ({ quantity, basis }: Measurement): Quantity =>
    scaled(quantity, set.decayTheta ** (20 - basis.celsius));
  const [decay] = measure(names.lysis ? 'lysis' : 'b').found.map(decayAt20C);
  const decayAt = (celsius: number): number =>
    (decay?.value ?? publishedAt20C(set, 'b')) * set.decayTheta ** (celsius - 20);
  const muMaxAt20C = ({ quantity, basis }: Measurement): Quantity => {
    const of = (rate: number): number => muMaxFrom(rate, basis, decayAt) * theta ** (20 - basis.celsius);
    return mapped(quantity, of, of(1) - of(0));
  };
  return (Object.entries(names) as [Entry, string][]).map(([entry, name]): ParameterRow => {
    const { found, lacking } = measure(entry);
    const own = entry === 'lysis' ? 'b' : entry;
    const values = found.map(own === 'muMax' ? muMaxAt20C : own === 'b' ? decayAt20C : ({ quantity }) => quantity);
    const isRate = own === 'muMax' || own === 'b';
    const published = isRate ? publishedAt20C(set, own) : set[own];
    const ends = [smallest, largest].map((end) => figures(end(values.map(({ value }) => value)), 2));
    const spread = ends[0] === ends[1] ? `about ${ends[0]}` : ends.join(' to ');
    const cooling = (own === 'muMax' ? theta : set.decayTheta) ** (set.celsius - 20);
    return {
      plant,
      model,
      organisms,
      name,
      unit: unitOf(entry, organisms),
      measured: values.at(0),
      basis:
        present([found.at(0)?.label, found.length > 1 && `the latest of ${found.length}, which gave ${spread}`]).join(
          '; ',
        ) ||
        (lacking?.reason ?? 'not measured'),
      sourceTest: (found.at(0) ?? lacking)?.test ?? '',
      published,
      native:
        isRate && set.celsius !== 20
          ? { celsius: set.celsius, value: values.length > 0 ? values[0].value * cooling : set[own] }
          : undefined,
    };
  });
}

function modelTable(rows: readonly ParameterRow[]): Table {
  const [{ model, plant }] = rows;
  const celsius = rows.find(({ native }) => native)?.native?.celsius;
  const columns: TableColumn<ParameterRow>[] = [
    ['Parameter', ({ name }) => name],
    ['#Measured', ({ measured }) => (measured ? valueText(measured) : KEEP)],
    ['#95 % interval|interval', ({ measured }) => intervalText(measured?.interval)],
    ['#Default', ({ published, unit }) => figures(published, unit ? 3 : 4)],
    celsius !== undefined && [`#To use at ${celsius}\u00a0°C`, ({ native }) => figures(native?.value)],
    ['Unit', ({ unit }) => unit],
    ['Source test and basis', ({ sourceTest, basis }) => (sourceTest ? `${sourceTest}: ${basis}` : basis)],
  ];
  const origin =
    celsius === undefined
      ? ''
      : ` They are published at ${celsius} °C, and were brought to 20 °C with their own thetas.`;
  const note = `Defaults: ${GROUPS.find((group) => group.model === model)?.source}.${origin}`;
  const highlight = rows.flatMap(({ measured }, r) => (measured ? r : []));
  return tableBy(forPlant(model, plant), rows, columns, { note, highlight });
}

export function parameterSection(entries: readonly Dated[]): Section {
  const rows = parameterRows(entries);
  const tables = groups(rows, ({ model, plant }) => forPlant(model, plant)).map(([, own]) => modelTable(own));
  const count = rows.filter(({ measured }) => measured).length;
  return section(
    'parameters',
    'Parameters for a simulator',
    `The tests determine ${count} of these ${rows.length} entries. Rates are per day at 20 °C. Use each model’s values together: its muMax was derived with the thetas and the decay rate beside it.`,
    [...tables, rows.some(({ name, measured }) => name === 'mu_A' && !measured) && text(HOW_TO_GET_MU)],
  );
}

export function parameterSheet(entries: readonly Dated[]): SheetCell[][] {
  return rowsOf<ParameterRow, SheetCell>(parameterRows(entries), [
    ['Model', ({ model }) => model],
    ['Organisms', ({ organisms }) => organisms],
    ['Parameter', ({ name }) => name],
    ['Measured', ({ measured }) => measured?.value ?? KEEP],
    ['95 % lower', ({ measured }) => measured?.interval?.[0] ?? null],
    ['95 % upper', ({ measured }) => measured?.interval?.[1] ?? null],
    ['Unit', ({ unit }) => unit],
    ['Basis', ({ basis }) => basis],
    ['Source test', ({ sourceTest }) => sourceTest],
    ['Published default', ({ published }) => published],
    ['Default at (°C)', ({ unit }) => (unit === '1/d' ? 20 : null)],
    ['Plant, if several', ({ plant }) => plant ?? null],
    ['Value to use', ({ measured, published }) => measured?.value ?? published],
  ]);
}
