// `npm run check` checks what has changed since the last push, in about a minute.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { affectedTests } from './affected-tests.js';
import { runTests } from './run-tests.js';

const TEST_LIMIT_MS = 45_000;
/** No import leads from a source to these, which hold its API. */
const API_TESTS = ['snapshots', 'promise/promise'].map(
  (name) => `tools/packaging/src/${name}.test.ts`,
);

const { values } = parseArgs({ options: { since: { type: 'string' }, all: { type: 'boolean' } } });

const git = (...args: string[]): string =>
  execFileSync('git', args, { encoding: 'utf8', stdio: 'pipe' }).trim();
const paths = (verb: string, ...args: string[]): string[] =>
  git(verb, '-z', ...args)
    .split('\0')
    .filter(Boolean)
    .map((path) => resolve(path));

function lastPushed(): string {
  try {
    return git('merge-base', 'HEAD', '@{upstream}');
  } catch {
    return 'HEAD';
  }
}

async function npm(...args: string[]): Promise<boolean> {
  const script = process.env.npm_execpath;
  const [program, ...first] = script ? [process.execPath, script] : ['npm'];
  const child = spawn(program, [...first, '--silent', ...args], { stdio: 'inherit' });
  return (await once(child, 'close'))[0] === 0;
}

const since = values.since ?? lastPushed();
const untracked = paths('ls-files', '--others', '--exclude-standard');
const changed = [...paths('diff', '--name-only', since, '--'), ...untracked];
const present = changed.filter((file) => existsSync(file));
const code = present.filter((file) => /\.(tsx?|js)$/.test(file));
const files = [...paths('ls-files'), ...untracked].filter((file) => existsSync(file));
const tests = affectedTests(resolve('.'), files, changed);
if (tests.length > 0)
  tests.unshift(...API_TESTS.map((path) => resolve(path)).filter((path) => !tests.includes(path)));
console.log(
  `${changed.length} files changed since ${since.slice(0, 12)}, which affects ${tests.length} test files.`,
);

const [types, format, lint, tested] = await Promise.all([
  changed.length === 0 || npm('run', 'typecheck'),
  present.length === 0 ||
    npm('exec', '--', 'prettier', '--check', '--ignore-unknown', '--log-level=warn', ...present),
  code.length === 0 ||
    npm('exec', '--', 'eslint', '--max-warnings=0', '--no-warn-ignored', ...code),
  tests.length > 0
    ? runTests(tests, values.all ? Infinity : TEST_LIMIT_MS)
    : { passed: true, left: [] },
]);
const failed = Object.entries({ types, format, lint, tests: tested.passed }).flatMap(
  ([name, passed]) => (passed ? [] : name),
);
if (tested.left.length > 0) {
  console.log(
    `Time ran out for ${tested.left.length} test files, from ${relative('.', tested.left[0])} on.`,
  );
  console.log('`npm run check -- --all` runs them too.');
}
console.log(failed.length > 0 ? `Failed: ${failed.join(', ')}.` : 'All that ran has passed.');
process.exitCode = Number(failed.length > 0);
