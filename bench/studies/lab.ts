import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyseUnaided } from '../any-file';
import { CLEAN_KINDS, cleanCase } from '../clean-cases';
import { isConfidentlyWrong, meetsReadme, type Truth } from '../lab-cases';
import { isInside, percent, sharedPath, studySeeds, type Rows } from '../tables';
import { hasPython, python, scratchFolder } from '../timing';

const RUNS = 20;

/** RATESHAPE_SEED=1 takes the lab's seeds 1 to 20, 2 the next twenty, and so on. RATESHAPE_LAB names a folder that has them already, and RATESHAPE_CASES a pattern of cases. */
export async function virtualLab(): Promise<Rows | undefined> {
  const [script, examples] = [sharedPath('reference', 'virtual_lab.py'), sharedPath('data', 'lab', 'truth.json')];
  const { RATESHAPE_SEED = 9, RATESHAPE_LAB, RATESHAPE_CASES = '' } = process.env;
  if (!script || !examples || !(RATESHAPE_LAB ?? hasPython('scipy'))) return undefined;
  const names = Object.keys(JSON.parse(readFileSync(examples, 'utf8')) as object).filter((name) =>
    new RegExp(RATESHAPE_CASES).test(name),
  );
  const [folder, last] = [RATESHAPE_LAB ?? join(scratchFolder, 'lab'), RUNS * Number(RATESHAPE_SEED)];
  if (!RATESHAPE_LAB) python(script, folder, String(last), ...names.map((name) => name.slice(0, 3)));
  const truths = JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8')) as Record<string, Truth>;

  const rows: [string, number, number][] = [];
  for (const name of names) {
    const row: (typeof rows)[number] = [name.replace('.csv', '').replaceAll('_', ' '), 0, 0];
    for (let seed = last - RUNS + 1; seed <= last; seed++) {
      const file = name.replace('.csv', `-${String(seed).padStart(2, '0')}.csv`);
      const text = readFileSync(join(folder, file), 'utf8');
      const found = await analyseUnaided(file, text);
      const run = found && { ...truths[file], ...found, lines: text.split('\n') };
      row[1] += Number(run !== undefined && meetsReadme(name.slice(0, 3), run));
      row[2] += Number(run !== undefined && isConfidentlyWrong(run));
    }
    rows.push(row);
  }
  const [met, wrong] = [1, 2].map((column) => rows.reduce((sum, row) => sum + Number(row[column]), 0));
  return [
    ['Case', `As asked, of ${RUNS}`, 'Confidently wrong'],
    ...rows,
    ['All', percent(met, RUNS * rows.length), percent(wrong, RUNS * rows.length)],
  ];
}

/** A phase is invented if the readings are cut at a break, a jump or a late start, none of which these tests have. */
export async function cleanTests(): Promise<Rows> {
  const runs: { kind: string; setsAside: boolean; invents: boolean; covers: boolean; warns: boolean }[] = [];
  for (const seed of studySeeds()) {
    const { kind, text, truthOver } = cleanCase(seed);
    const { result, keys } = (await analyseUnaided('clean.csv', text, { '--quick': [] })) ?? {};
    const [activity] = result?.activities ?? [];
    runs.push({
      kind,
      setsAside: Boolean(result?.setAside?.length),
      invents: activity !== undefined && ['phases', 'curved', 'runs'].includes(activity.course),
      covers:
        typeof keys?.activity?.value === 'number' &&
        isInside(truthOver(activity.from, activity.to), keys.activity.interval),
      warns: result?.checks?.some(({ status }) => status !== 'pass') ?? false,
    });
  }
  const rowOf = (label: string, own: typeof runs): Rows[number] => {
    const share = (holds: (run: (typeof runs)[number]) => boolean): string =>
      percent(own.filter(holds).length, own.length);
    return [
      label,
      own.length,
      share((run) => run.setsAside),
      share((run) => run.invents),
      share((run) => run.setsAside || run.invents),
      share((run) => run.warns),
      share((run) => run.covers),
    ];
  };
  return [
    ['Test', 'Runs', 'A reading set aside', 'A phase invented', 'Either', 'A check not passed', '`activity` covered'],
    ...CLEAN_KINDS.map((kind) =>
      rowOf(
        kind,
        runs.filter((run) => run.kind === kind),
      ),
    ),
    rowOf('All', runs),
  ];
}
