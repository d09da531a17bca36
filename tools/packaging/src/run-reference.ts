// `npm run reference` writes the API reference of every package.
import { join } from 'node:path';
import { writeReference } from './reference.js';
import { publicProjects, ROOT } from './workspace.js';

const folder = join(ROOT, 'build/reference');
await writeReference(publicProjects(), folder);
console.log(`Open ${join(folder, 'index.html')}`);
