import { groups } from 'd3-array';
import type { Quantity } from '../inference/quantity';
import { onAmmonium, PUBLISHED_KINETICS, type ModelParameter } from '../kinetics/typical-values';
import { present } from '../numerics/present';
import { largest, smallest } from '../numerics/vectors';
import type { SheetCell } from '../report/data-sheets';
import { rowsOf, section, tableBy, text, type Section, type Table, type TableColumn } from '../report/document';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import { intervalText, valueText } from '../report/quantity-text';
import { figures } from '../text/numbers';
import { inSentence } from '../text/words';
import type { Organisms } from '../units/species';
import type { Dated } from './dated-results';
import { byPlant, forPlant, type PlantTests } from './plants';

interface Group {
  model: string;
  /** The published set's own name. */
  source: string;
  organisms: Organisms;
  names: Partial<Record<ModelParameter, string>>;
}

const [ASM1, ASM3, TWO_STEP] = new Set(PUBLISHED_KINETICS.map(({ model }) => model));

/** ASM3's heterotrophs grow on what they have stored, so no batch test measures its muMax, Ks or yield for them. */
const GROUPS: Group[] = [
  {
    model: 'ASM1',
    source: ASM1,
    organisms: 'heterotrophs',
    names: { muMax: 'mu_H', Ks: 'K_S', oxygenKs: 'K_OH', lysis: 'b_H', Y: 'Y_H', theta: 'theta of mu_H' },
  },
  {
    model: 'ASM1',
    source: ASM1,
    organisms: 'nitrifiers',
    names: { muMax: 'mu_A', Ks: 'K_NH', oxygenKs: 'K_OA', b: 'b_A', Y: 'Y_A', theta: 'theta of mu_A' },
  },
  {
    model: 'ASM3',
    source: ASM3,
    organisms: 'heterotrophs',
    names: { oxygenKs: 'K_O2', b: 'b_H,O2', theta: 'theta of mu_H' },
  },
  {
    model: 'ASM3',
    source: ASM3,
    organisms: 'nitrifiers',
    names: { muMax: 'mu_A', Ks: 'K_A,NH4', oxygenKs: 'K_A,O2', b: 'b_A,O2', Y: 'Y_A', theta: 'theta of mu_A' },
  },
  {
    model: 'Two-step',
    source: TWO_STEP,
    organisms: 'ammonium oxidisers',
    names: { muMax: 'mu_AOB', Ks: 'K_AOB,NH4', oxygenKs: 'K_AOB,O2', b: 'b_AOB', Y: 'Y_AOB', theta: 'theta of mu_AOB' },
  },
  {
    model: 'Two-step',
    source: TWO_STEP,
    organisms: 'nitrite oxidisers',
    names: { muMax: 'mu_NOB', Ks: 'K_NOB,NO2', oxygenKs: 'K_NOB,O2', b: 'b_NOB', Y: 'Y_NOB', theta: 'theta of mu_NOB' },
  },
];

const PER_DAY: readonly string[] = ['muMax', 'b', 'lysis'];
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
  published: number;
  /** In °C, for a rate. */
  publishedAt?: number;
}

/** In a one-step model it is the ammonium oxidisers that set the pace. Their yield is only a part of the whole. */
function measures(key: KeyResult, parameter: string, organisms: Organisms): boolean {
  const theirs = key.measures?.organisms;
  return (
    key.measures?.parameter === parameter &&
    (theirs === organisms || (parameter !== 'Y' && onAmmonium(theirs) && onAmmonium(organisms)))
  );
}

function unitOf(parameter: string, organisms: Organisms): string {
  const substrate = organisms === 'heterotrophs' ? 'COD' : 'N';
  const units: Record<string, string> = {
    Y: `g COD/g ${substrate}`,
    Ks: `mg ${substrate}/L`,
    oxygenKs: 'mg O2/L',
    theta: '',
  };
  return units[parameter] ?? '1/d';
}

function whyNot(keys: readonly KeyResult[]): string {
  const known = keys.filter(({ value }) => value !== null);
  if (known.length === 0) return keys.length === 0 ? 'not measured' : 'not determined';
  const fitted = known.filter((key) => !quotedQuantity(key).fixed);
  if (fitted.length === 0) return 'assumed in the test';
  return fitted.some(({ factorTo20C }) => factorTo20C === undefined)
    ? 'give the test’s temperature'
    : 'give the test’s time unit';
}

/** A simulator's parameters for each plant, each from the latest test that determines it. */
export function parameterRows(entries: readonly Dated[]): ParameterRow[] {
  const all = byPlant(entries).map(rowsOfPlant);
  const determined = all.filter((rows) => rows.some(({ measured }) => measured));
  return determined.length > 0 ? determined.flat() : all[0];
}

function rowsOfPlant({ plant, entries }: PlantTests): ParameterRow[] {
  const latestFirst = [...entries.filter(({ day }) => day).reverse(), ...entries.filter(({ day }) => !day).reverse()];
  const keys = latestFirst.flatMap(({ test, keyResults }) => Object.values(keyResults).map((key) => ({ test, key })));
  return GROUPS.flatMap(({ model, source, organisms, names }) => {
    const [published] = PUBLISHED_KINETICS.filter((own) => own.model === source && own.organisms === organisms);
    return Object.entries(names).map(([parameter, name]): ParameterRow => {
      const isRate = PER_DAY.includes(parameter);
      const found = keys.filter(({ key }) => measures(key, parameter, organisms));
      const isUsable = ({ key }: (typeof keys)[number]): boolean =>
        key.value !== null &&
        !quotedQuantity(key).fixed &&
        (!isRate || (key.factorTo20C !== undefined && shownAs(key).unit === '1/d'));
      const usable = found.filter(isUsable);
      const best = usable.at(0);
      const values = usable.map(({ key }) => quotedQuantity(key, isRate ? key.factorTo20C : 1));
      const ends = [smallest, largest].map((end) => figures(end(values.map(({ value }) => value)), 2));
      const spread = ends[0] === ends[1] ? `about ${ends[0]}` : ends.join(' to ');
      const basis =
        best &&
        present([best.key.label, usable.length > 1 && `the latest of ${usable.length}, which gave ${spread}`]).join(
          '; ',
        );
      return {
        plant,
        model,
        organisms,
        name,
        unit: unitOf(parameter, organisms),
        measured: values.at(0),
        basis: basis ?? whyNot(found.map(({ key }) => key)),
        sourceTest: (best ?? found.at(0))?.test.name ?? '',
        published: published[parameter === 'lysis' ? 'b' : (parameter as Exclude<ModelParameter, 'lysis'>)],
        publishedAt: isRate ? published.celsius : undefined,
      };
    });
  });
}

function modelTable(rows: readonly ParameterRow[]): Table {
  const [{ model, plant }] = rows;
  const columns: TableColumn<ParameterRow>[] = [
    ['Parameter', ({ name }) => name],
    ['#Measured', ({ measured }) => (measured ? valueText(measured) : KEEP)],
    ['#95 % interval|interval', ({ measured }) => intervalText(measured?.interval)],
    ['#Default', ({ published }) => String(published)],
    ['Unit', ({ unit }) => unit],
    ['Source test and basis', ({ sourceTest, basis }) => (sourceTest ? `${sourceTest}: ${inSentence(basis)}` : basis)],
  ];
  const celsius = rows.find(({ publishedAt }) => publishedAt)?.publishedAt;
  const caution =
    celsius === 20 ? '' : ' Measured rates are at 20 °C, so bring the two to one temperature before you mix them.';
  const note = `Defaults: ${GROUPS.find((group) => group.model === model)?.source}, with rates at ${celsius} °C.${caution}`;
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
    `The tests determine ${count} of these ${rows.length} entries. Measured rates are per day at 20 °C.`,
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
    ['Default at (°C)', ({ publishedAt }) => publishedAt ?? null],
    ['Plant, if several', ({ plant }) => plant ?? null],
  ]);
}
