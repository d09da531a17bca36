import { pathToFileURL } from 'node:url';
import { testInstalledCommand } from '../src/installed-command.fixture.js';
import { ROOT } from '../src/workspace.js';

// npm clones the last commit, installs the whole workspace there, and builds it.
testInstalledCommand(async () => `git+${pathToFileURL(ROOT)}`.replace(/\/$/, ''));
