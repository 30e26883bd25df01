import { loadProject, saveProject } from '../../host/store/project-store';

// Saves one numbered version of a project after another, until it is killed.
const [path] = process.argv.slice(2);
const { project } = await loadProject(path);
process.send('ready');
for (let version = Number(project.tests[0].name) + 1; ; version++) {
  await saveProject(path, { ...project, tests: project.tests.map((test) => ({ ...test, name: String(version) })) });
}
