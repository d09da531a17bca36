// `npm run api` rewrites every api.txt and wire.txt from the build.
import { rmSync, writeFileSync } from 'node:fs';
import { loadDeclarations } from './api-text.js';
import { snapshotsOf } from './snapshots.js';
import { publicProjects } from './workspace.js';

const projects = publicProjects();
const program = loadDeclarations(projects);
for (const project of projects) {
  for (const [path, text] of await snapshotsOf(program, project, projects)) {
    if (text === undefined) rmSync(path, { force: true });
    else writeFileSync(path, text);
  }
}
