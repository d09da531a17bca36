import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { noImportCycles } from './no-import-cycles.js';

function lint(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const config = {
    files: ['*.ts'],
    plugins: { local: { rules: { cycles: noImportCycles } } },
    rules: { 'local/cycles': 'error' },
  };
  return new Linter({ cwd })
    .verify(files['a.ts'], config, join(cwd, 'a.ts'))
    .map(({ line, message }) => `${line} ${message}`);
}

const files = {
  'a.ts': "import './d.js';\nimport './b.js';",
  'b.ts': "import './c.js'; import './d.js';",
  'd.ts': "import 'node:fs';",
};

test.each([
  "import { a } from './a.js';",
  "import type { A } from './a.js';",
  "export * from './a.js';",
  "type A = import('./a.js').A;",
  "await import('./a.js');",
])('a cycle closed by %s is named at the import that starts it', (text) => {
  expect(lint({ ...files, 'c.tsx': text })).toEqual(['2 Import cycle: a.ts → b.ts → c.tsx → a.ts']);
});

test('a file is not blamed for a shared import, a comment, or a cycle that it is no part of', () => {
  expect(lint({ ...files, 'c.ts': "import './b.js'; // import './a.js';" })).toEqual([]);
});
