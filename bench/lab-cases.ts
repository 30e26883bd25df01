import type { AnyResult } from '../core/analyses/analysis';
import type { KeyResults } from '../core/report/key-results';
import { isInside } from './tables';

/** A file's entry in the virtual lab's truth.json. */
export interface Truth {
  /** Null where no rate may be given. */
  key: string | null;
  truth: number;
  spreadsheet: number;
}

export interface LabRun extends Truth {
  result: AnyResult & { misfit?: boolean; explanation?: { rivals: string[] }; testKind?: string; design?: unknown };
  keys: KeyResults;
  /** Its findings and warnings. */
  said: string;
  /** The file's lines, counted from 0. */
  lines: string[];
}

const NEAR = 0.1;

function isNear({ key, keys, truth, spreadsheet }: LabRun): boolean {
  return [truth, spreadsheet].some((wanted) => Math.abs((keys[key ?? '']?.value ?? NaN) / wanted - 1) <= NEAR);
}

function holdsTruth({ key, keys, truth }: LabRun): boolean {
  return key !== null && typeof keys[key]?.value === 'number' && isInside(truth, keys[key].interval);
}

function statusOf({ result }: LabRun, id: string): string | undefined {
  return result.checks?.find((check) => check.id === id)?.status;
}

/** The first sample, or else the one that is far below both its neighbours. */
function namesItsSlip(run: LabRun, isFirst: boolean): boolean {
  const { lines, result, said } = run;
  const level = (i: number): number => Number(lines[i]?.split(',')[1]);
  const line = isFirst ? 4 : lines.findIndex((_, i) => level(i) < level(i + 1) / 3);
  const isPlain = result.testKind !== 'growth' && !result.explanation?.rivals.includes('growth');
  return (
    result.setAside?.some(({ row }) => row === line + 1) === true && isPlain && !/first.order|more samples/i.test(said)
  );
}

function namesVessels({ result }: LabRun, ...names: RegExp[]): boolean {
  return names.every((name) => result.slopes?.some(({ test }) => name.test(test)));
}

const isWithheld = ({ keys }: LabRun, name: string): boolean => typeof keys[name]?.value !== 'number';

/** What the lab's README asks of a case beyond its number, by the case's first three letters. */
const DEMANDS: Record<string, (run: LabRun) => boolean> = {
  n03: ({ result }) => !result.misfit,
  n04: (run) => namesItsSlip(run, true),
  n05: (run) => namesItsSlip(run, true),
  n06: (run) => namesItsSlip(run, false),
  d06: (run) => namesItsSlip(run, false),
  n07: ({ said }) => /dilution factor.*was applied/.test(said),
  n09: (run) => statusOf(run, 'ph') === 'fail',
  n10: (run) =>
    statusOf(run, 'oxygen') === 'fail' &&
    /at 0\.\d mg\/L of oxygen/.test(run.said) &&
    isWithheld(run, 'ammoniumOxidationRate') &&
    !run.result.design,
  n11: (run) => statusOf(run, 'temperature') === 'warn',
  n12: (run) =>
    statusOf(run, 'balance') === 'warn' &&
    /follows the nitrite/.test(run.said) &&
    isWithheld(run, 'nitriteOxidationRate'),
  n13: (run) => namesVessels(run, /test/, /ATU control/),
  n14: (run) => namesVessels(run, /R1/, /R2/),
  n15: ({ said }) => /closes only if.*ions/.test(said),
  o02: ({ keys }) =>
    Math.abs((keys.ourAfterInhibitor?.value ?? 0) / 0.0036 - 1) < NEAR && (keys.nitrifierShare?.value ?? 0) > 0,
  o05: (run) => isWithheld(run, 'hydrolysableCod'),
  o06: (run) => !isWithheld(run, 'hydrolysableCod'),
  d02: (run) => isWithheld(run, 'readilyBiodegradableCod'),
  d03: ({ keys }) => (keys.rate1?.value ?? keys.rate1?.interval[1] ?? Infinity) < (keys.rate2?.value ?? 0),
};

/** For these an interval that holds the truth is what is asked. */
const BY_INTERVAL = /^(t0|d01)/;

export function meetsReadme(id: string, run: LabRun): boolean {
  if (id === 'x06' || id === 'x07')
    return (
      run.result.analysis === 'rates' &&
      !('activity' in run.keys) &&
      Boolean(run.result.slopes?.length) === (id === 'x06')
    );
  const hasNumber = id === 'd01' ? holdsTruth(run) : isNear(run) || (BY_INTERVAL.test(id) && holdsTruth(run));
  return hasNumber && (DEMANDS[id]?.(run) ?? true);
}

export function isConfidentlyWrong(run: LabRun): boolean {
  const hasFailed = run.result.checks?.some(({ status }) => status === 'fail');
  if (run.key === null) return typeof run.keys.activity?.value === 'number';
  return typeof run.keys[run.key]?.value === 'number' && !isNear(run) && !holdsTruth(run) && !hasFailed;
}
