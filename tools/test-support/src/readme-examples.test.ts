import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

// Runs on the built packages in plain Node, as a user's program would.
test.each(readdirSync('packages'))('the README example of %s prints what it says', async (name) => {
  const readme = readFileSync(`packages/${name}/README.md`, 'utf8');
  const example = /```js\n(.*?)```/s.exec(readme)?.[1] ?? '';
  const promised = [...example.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]);
  expect(promised, 'an example with lines that end in "// → output"').not.toEqual([]);

  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--input-type=module', '--eval', example],
    { env: { ...process.env, FORCE_COLOR: '0' } },
  );
  expect(stdout.trimEnd().split('\n')).toEqual(promised);
});
