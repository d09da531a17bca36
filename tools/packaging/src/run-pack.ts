// `npm run tarballs -- FOLDER NAME...` packs the named packages, and those of ours that they need.
import { resolve } from 'node:path';
import { packProjects } from './pack.js';
import { withDependencies } from './workspace.js';

const [folder, ...names] = process.argv.slice(2);
try {
  if (names.length === 0) throw new RangeError('usage: npm run tarballs -- FOLDER PACKAGE...');
  // npm runs scripts at the root, wherever the user stands.
  const into = resolve(process.env.INIT_CWD ?? '.', folder);
  console.log((await packProjects(withDependencies(names), into)).join('\n'));
} catch (error) {
  if (!(error instanceof RangeError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
