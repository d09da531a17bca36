// The process in which `runRig` runs the tests. Its argument is a `TestJob` in JSON.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defaultInclude } from 'vitest/config';
import { startVitest, type TestModule } from 'vitest/node';
import { EXIT_CODES, type RunOutcome, type TestJob } from './outcomes.js';

const TIMEOUT_MS = 300_000;
const OWN_MODULES = ['@motewise/hil', '@motewise/hil/vitest', '@motewise/protocol', 'vitest'];

const BOARD_TESTS = `import { declareBoardTests } from '@motewise/hil/vitest';
await declareBoardTests('');`;

const globOf = (path: string): string => path.replace(/[!()*?[\]{|}]/g, '\\$&');

const { root, junit, namePattern, harnessFile, keep } = JSON.parse(process.argv[2]) as TestJob;

function outcomeOf(modules: readonly TestModule[], hasStrayErrors: boolean): RunOutcome {
  const results = modules.flatMap(({ children }) =>
    [...children.allTests()].map((test) => test.result()),
  );
  const failures = results.filter(({ state }) => state === 'failed');
  const isRigFault = failures.some(({ errors }) => errors?.some(({ name }) => name === 'RigError'));
  const hasFailed = failures.length > 0 || hasStrayErrors || modules.some((module) => !module.ok());
  if (isRigFault) console.error('motewise: the rig broke; each RigError above says what to do');
  else if (hasFailed) return 'failed';
  else if (results.some(({ state }) => state === 'passed')) return 'passed';
  else if (results.length > 0) console.error('motewise: no test ran: all were skipped or left out');
  else
    console.error(`motewise: no test ran in ${root}: their files are named *.test.ts or *.test.js`);
  return 'broken';
}

const cacheDir = mkdtempSync(join(tmpdir(), 'motewise-vitest-'));
const vitest = await startVitest(
  'test',
  [],
  {
    config: false,
    root,
    include: [...defaultInclude, ...(harnessFile ? [globOf(relative(root, harnessFile))] : [])],
    bail: keep ? 1 : 0,
    watch: false,
    fileParallelism: false,
    passWithNoTests: true,
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
    testNamePattern: namePattern,
    reporters: junit === undefined ? ['verbose'] : ['verbose', ['junit', { outputFile: junit }]],
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
  },
  {
    cacheDir,
    // The rig file stands as the test file of the cases that its boards run.
    plugins: [
      { name: 'board-tests', load: (id) => (id === harnessFile ? BOARD_TESTS : undefined) },
    ],
    resolve: {
      // Tests run in any folder, with nothing installed there.
      alias: OWN_MODULES.map((name) => ({
        find: new RegExp(`^${name}$`),
        replacement: fileURLToPath(import.meta.resolve(name)),
      })),
    },
  },
);
const outcome = outcomeOf(
  vitest.state.getTestModules(),
  vitest.state.getUnhandledErrors().length > 0,
);
await vitest.close();
rmSync(cacheDir, { recursive: true, force: true });
process.exit(EXIT_CODES[outcome]);
