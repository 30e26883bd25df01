import type { Command } from 'commander';
import {
  alarmOf,
  analysisById,
  designChoicesSchema,
  plainText,
  projectReport,
  resultJson,
  settingsFromFlags,
  validated,
  withTrend,
  type Asked,
  type GivenFlags,
} from '../../host';
import { testsNamed, withTestFlags, writeProjectFiles, type Flags } from '../many-tests';
import { warn } from '../output';
import { printOut } from '../standard-output';

/** A test's `--decay` is at its own temperature, so it is not among these. */
const DESIGN_FLAGS = [
  '--design-temperature',
  '--target-ammonium',
  '--design-oxygen',
  '--safety-factor',
  '--ammonium-ks',
  '--oxygen-ks',
  '--theta',
  '--decay-theta',
];

/** The design flags hold for every plant, over what the project has stored. */
function withDesign(project: Asked, given: GivenFlags): Asked {
  const flags = Object.fromEntries(Object.entries(given).filter(([flag]) => DESIGN_FLAGS.includes(flag)));
  const stated = validated(designChoicesSchema, settingsFromFlags(analysisById('nitrification').settingGroups, flags));
  const designs = Object.entries({ '': {}, ...project.questions?.designs }).map(([plant, own]) => [
    plant,
    { ...own, ...stated },
  ]);
  return { ...project, questions: { ...project.questions, designs: Object.fromEntries(designs) } };
}

export function addTrendCommand(program: Command): void {
  const command = program
    .command('trend')
    .description('analyse many tests alike; show a key result over time and, for a target, the sludge age')
    .argument('<files, folders or a project...>')
    .option('--key <name>', 'the key result to follow (default: the specific activity)');
  const given = withTestFlags(command);
  command.action(async (named: string[], flags: Flags) => {
    // The design is made from all the tests together, so no single one is asked for it.
    const { '--target-ammonium': target, ...others } = given();
    if (target) delete others['--design-temperature'];
    const project = withDesign(withTrend(await testsNamed(named, flags, others), flags.key), given());

    const { sections } = projectReport(project);
    for (const block of sections.find(({ id }) => id === 'warnings')?.blocks ?? [])
      if (block.kind === 'list') block.items.forEach((item) => warn(`Warning: ${item}`));
    const lines = project.tests.flatMap(({ id, name, details, outcome }) => {
      const about = { name, date: details.date ?? null, alarm: alarmOf(project, id)?.sentence };
      return outcome ? [JSON.stringify({ ...about, ...JSON.parse(resultJson(outcome)) })] : [];
    });
    const printed = sections.filter(({ id }) => id !== 'warnings' && id !== 'methods');
    printOut(`${flags.json ? lines.join('\n') : plainText(printed)}\n`);
    await writeProjectFiles(named, project, flags);
  });
}
