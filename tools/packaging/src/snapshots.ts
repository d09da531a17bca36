import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Program } from 'typescript';
import { apiText } from './api-text.js';
import { commandText } from './command-text.js';
import { wireText } from './wire-text.js';
import type { Project } from './workspace.js';

const HEADER = 'Written by `npm run api`. A line that goes or changes may break a user.\n\n';

/** The text of a built project's `api.txt` and `wire.txt`, by path; nothing for one that it should not have. */
export async function snapshotsOf(
  program: Program,
  project: Project,
  projects: readonly Project[],
): Promise<Map<string, string | undefined>> {
  const { folder, manifest } = project;
  const api = manifest.bin ? await commandText(folder) : apiText(program, project, projects);
  const wire = Object.entries(manifest.exports ?? {})
    .flatMap(([path, target]) =>
      typeof target === 'string' && target.endsWith('.proto')
        ? `# ${manifest.name}${path.slice(1)}\n\n${wireText(readFileSync(join(folder, target), 'utf8'))}`
        : [],
    )
    .join('\n\n');
  return new Map([
    [join(folder, 'api.txt'), api ? `${HEADER}${api}\n` : undefined],
    [join(folder, 'wire.txt'), wire ? `${HEADER}${wire}\n` : undefined],
  ]);
}
