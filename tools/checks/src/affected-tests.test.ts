import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { affectedTests } from './affected-tests.js';

const WORKSPACE = {
  'apps/a/far.test.ts': "import '@m/p';",
  'apps/a/other.test.ts': '',
  'packages/p/package.json': '{"name":"@m/p","exports":{".":{"@motewise/source":"./index.ts"}}}',
  'packages/p/index.ts': "export * from './one.js';",
  'packages/p/one.ts': '',
  'packages/p/two.ts': '',
  'packages/p/index.test.ts': "import './index.js';",
  'packages/p/one.test.ts': "import './one.js';",
  'packages/p/two.test.ts': "import './two.js';",
};

test.each([
  ['one.ts', ['p/one', 'p/index', 'a/far']],
  ['two.ts', ['p/two']],
  ['two.test.ts', ['p/two']],
  ['deleted.test.ts', []],
  ['README.md', []],
  ['schema.proto', ['p/index', 'p/one', 'p/two', 'a/far']],
])('a change to %s affects %j, in that order', (changed, expected) => {
  const root = scratchFolder();
  const files = Object.entries(WORKSPACE).map(([name, text]) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
    return join(root, name);
  });
  const found = affectedTests(root, files, [join(root, 'packages/p', changed)]);
  expect(found.map((file) => relative(root, file).replace(/^\w+\/|\.test\.ts$/g, ''))).toEqual(
    expected,
  );
});
