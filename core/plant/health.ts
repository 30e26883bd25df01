import { ANALYSES, analysisById } from '../analyses/list';
import type { Project } from '../project/schema';
import { figureBlock, list, section, type Block, type Section } from '../report/document';
import { labelled } from '../text/numbers';
import { counted } from '../text/words';
import { datedResults, type Dated } from './dated-results';
import { byPlant } from './plants';
import { leadingTrends, trendsOf, trendTitle, type Trend } from './trend';
import { trendFigure } from './trend-figure';
import { alarmsOf, trendFinding, type Alarm } from './trend-finding';
import { otherTestTables, trendTable } from './trend-tables';

export const HEALTH = 'Is the sludge healthy?';

export type Asked = Pick<Project, 'tests' | 'questions'>;

/** Where a project has several kinds of test, a trend says which it is of. */
function ofKind(text: string, { workflow }: Trend, trends: readonly Trend[]): string {
  return trends.every((own) => own.workflow === workflow) ? text : `${analysisById(workflow).title}: ${text}`;
}

export function trendChoices({ tests }: Asked): [id: string, label: string][] {
  const trends = trendsOf(datedResults(tests));
  return trends.map((trend) => [
    trend.id,
    ofKind(`${labelled(trendTitle(trend), trend.unit)}, ${counted(trend.points.length, 'test')}`, trend, trends),
  ]);
}

export function healthAnswers(entries: readonly Dated[], trends: readonly Trend[]): string[] {
  if (trends.length > 0) return trends.map((trend) => ofKind(trendFinding(trend), trend, trends));
  return entries.some(({ status }) => status === 'analysed')
    ? ['Give each test its date to compare the tests over time.']
    : ['Analyse the tests to compare them over time.'];
}

export function trendBlocks(entries: readonly Dated[], trend: Trend): Block[] {
  return [{ kind: 'figure', figure: trendFigure(trend) }, trendTable(entries, trend)];
}

/** The chosen trend, what the other plants and kinds of test show, and whatever the analyses add of their own. */
export function healthSection({ tests, questions }: Asked): Section {
  const entries = datedResults(tests);
  const trends = leadingTrends(entries, questions?.trend);
  const trend = trends.at(0);
  const shown = byPlant(entries).find(({ plant }) => plant === trend?.plant)?.entries ?? [];
  const own = ANALYSES.flatMap((analysis) => {
    const results = shown.flatMap(({ test: { name, details }, result }) =>
      result?.analysis === analysis.id ? [{ name, date: details.date, result }] : [],
    );
    return results.length > 1 ? (analysis.overTime?.(results) ?? []) : [];
  });
  const [lead, ...others] = healthAnswers(entries, trends);
  return section('timeline', HEALTH, lead, [
    list(others),
    figureBlock(trend && trendFigure(trend)),
    trend && trendTable(entries, trend),
    ...otherTestTables(entries, trends.slice(0, 1)),
    ...own,
  ]);
}

const alarms = new WeakMap<Asked, Map<number, Alarm>>();

/** Undefined unless the test lies outside its plant's limits. */
export function alarmOf(project: Asked, id: number): Alarm | undefined {
  if (!alarms.has(project))
    alarms.set(project, alarmsOf(leadingTrends(datedResults(project.tests), project.questions?.trend)));
  return alarms.get(project)?.get(id);
}
