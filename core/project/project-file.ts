import { z } from 'zod';
import { InputError } from '../input/input-error';
import { MIGRATIONS } from './migrations';
import { FORMAT, FORMAT_VERSION, projectSchema, type Project } from './schema';

type Hasher = (text: string) => string;

const envelopeSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  checksum: z.unknown(),
  project: z.unknown(),
});

/** Sources that no test refers to any more are left out. */
export function serialiseProject({ tests, sources, questions, maps }: Project, sha256: Hasher): string {
  const used = new Set(
    tests.flatMap(({ inputs, outcome }) => [...inputs, ...(outcome?.inputs ?? [])]).map((input) => input.sha256),
  );
  const content = JSON.stringify({
    tests,
    sources: Object.fromEntries(Object.entries(sources).filter(([key]) => used.has(key))),
    questions,
    maps,
  });
  return `{"format":"${FORMAT}","version":${FORMAT_VERSION},"checksum":"${sha256(content)}","project":${content}}\n`;
}

export function parseProject(text: string, fileName: string, sha256: Hasher): Project {
  const damaged = (cause: string): InputError =>
    new InputError(
      `${fileName} is damaged: ${cause}. It was left as it is; the previous save may be beside it, ending in .bak.`,
    );
  let parsed: unknown;
  try {
    parsed = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw text.includes(FORMAT) || text.trim() === ''
      ? damaged('it is cut short or garbled')
      : new InputError(`${fileName} is not a Rateshape project.`);
  }
  const envelope = envelopeSchema.safeParse(parsed);
  if (!envelope.success) throw new InputError(`${fileName} is not a Rateshape project.`);
  const { version, checksum, project: content } = envelope.data;
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${fileName} was saved by a newer Rateshape (format ${version}; this one reads up to ${FORMAT_VERSION}). Update Rateshape to open it. The file was left as it is.`,
    );
  }
  if (checksum !== sha256(JSON.stringify(content ?? null))) throw damaged('its content does not match its checksum');

  const project = projectSchema.safeParse(
    MIGRATIONS.slice(version - 1).reduce((older, migrate) => migrate(older), content),
  );
  if (!project.success)
    throw damaged(`${project.error.issues[0].path.join('.')} is not valid (${project.error.issues[0].message})`);
  const { tests, sources } = project.data;
  const lost = tests.flatMap(({ inputs }) => inputs).find((input) => !(input.sha256 in sources));
  if (lost) throw damaged(`the data of ${lost.name} are missing`);
  if (new Set(tests.map(({ id }) => id)).size < tests.length) throw damaged('two tests have the same id');
  return project.data;
}
