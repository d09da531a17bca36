import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe } from 'vitest';
import { testInstalledCommand } from './installed-command.fixture.js';
import { ROOT } from './workspace.js';

const isWanted =
  process.env.CI === 'true' || process.env.npm_lifecycle_event === 'test:git-install';

/** Commits the files as they are now to a new repository, so that the checkout needs no history. */
function commitWorkingTree(repository: string) {
  execFileSync('git', ['init', '--quiet', '--bare', repository]);
  const place = ['--git-dir', repository, '--work-tree', ROOT];
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@localhost'];
  for (const step of [
    ['add', '--all'],
    ['commit', '--quiet', '--no-gpg-sign', '--message', 'Test'],
  ])
    execFileSync('git', [...place, ...author, ...step], { cwd: ROOT });
}

// npm clones the repository, installs the whole workspace there, and builds it.
describe.runIf(isWanted)('installed from git (in CI, or by `npm run test:git-install`)', () => {
  testInstalledCommand(async (project) => {
    const repository = join(project, 'motewise.git');
    commitWorkingTree(repository);
    return `git+${pathToFileURL(repository)}`;
  });
});
