import { join } from 'node:path';
import { testInstalledCommand } from './installed-command.fixture.js';
import { npm, stageCommand } from './pack.js';
import { ROOT } from './workspace.js';

testInstalledCommand(async (project) => {
  // `prepack` but for its build, which would rewrite files that other tests are running.
  stageCommand();
  const printed = await npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', project);
  return join(project, printed.trim().split('\n').at(-1));
});
