import { loadProject, saveProject } from '../../host/store/project-store';

/** Saves one numbered version of a project after another, until it is killed. It reports the first. */
async function saveForever(path) {
  const { project } = await loadProject(path);
  const first = Number(project.tests[0].name) + 1;
  for (let version = first; ; version++) {
    await saveProject(path, { ...project, tests: project.tests.map((test) => ({ ...test, name: String(version) })) });
    if (version === first) process.send('saving');
  }
}

void saveForever(process.argv[2]);
