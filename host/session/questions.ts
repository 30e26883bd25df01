import { comparableKeys } from '../../core/plant/comparison';
import { pickedComparisonSection, pickedEntries } from '../../core/plant/comparison-report';
import { datedResults, type Dated } from '../../core/plant/dated-results';
import { healthSection, trendChoices } from '../../core/plant/health';
import { parameterSection } from '../../core/plant/parameter-sheet';
import { byPlant } from '../../core/plant/plants';
import { withTrend } from '../../core/plant/project-report';
import { designChoicesFor, sludgeAgeSection } from '../../core/plant/sludge-age';
import type { Handlers } from '../api/methods';
import type { Workspace } from './workspace';

/** The calls behind the pages of the plant's three questions. */
export function plantQuestions(
  workspace: Workspace,
): Pick<Handlers, 'timeline' | 'trends' | 'parameters' | 'comparison' | 'sludgeAge' | 'updateQuestions'> {
  const entries = (): Dated[] => datedResults(workspace.project.tests);
  return {
    timeline: ({ trend }) => healthSection(withTrend(workspace.project, trend)),
    trends: () => trendChoices(workspace.project),
    parameters: () => parameterSection(entries()),
    comparison() {
      const [all, choices] = [entries(), workspace.project.questions?.comparison];
      const keys = comparableKeys(pickedEntries(all, choices));
      return { keys, section: pickedComparisonSection(all, choices) };
    },
    sludgeAge({ plant }) {
      const plants = byPlant(entries());
      const own = plants.find((other) => other.plant === plant) ?? plants[0];
      const choices = designChoicesFor(workspace.project.questions, own.plant);
      return {
        plants: plants.flatMap((other) => other.plant ?? []),
        plant: own.plant,
        choices,
        section: sludgeAgeSection(own, choices),
      };
    },
    updateQuestions(change) {
      workspace.editQuestions({ ...workspace.project.questions, ...change });
      return null;
    },
  };
}
