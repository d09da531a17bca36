import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { spawn as spawnOnTerminal } from '@lydell/node-pty';
import { expect, test } from 'vitest';
import { BIN, SITE, workspace } from './command.fixture.js';
import { createProgram } from './program.js';

test('--help lists the verbs and exits 0', async () => {
  const { status, stdout } = await workspace().run('--help');
  expect(status).toBe(0);
  expect(stdout).toMatch(/inspect .*\n[^]*plan .*\n[^]*verify /);
});

const verbsOf = (command) => command.commands.flatMap((verb) => [verb, ...verbsOf(verb)]);
const pathOf = (verb) => (verb.parent ? `${pathOf(verb.parent)} ${verb.name()}` : verb.name());

test('--help puts every verb under a subject', async () => {
  const { stdout } = await workspace().run('--help');
  expect(stdout).toMatch(/\nPlan it:\n {2}plan /);
  expect(stdout).not.toContain('\nCommands:');
});

test('the help of every verb has an example of that verb, which the command accepts', async () => {
  for (const verb of verbsOf(createProgram())) {
    let help = '';
    verb.configureOutput({ writeOut: (part) => (help += part) }).outputHelp();
    expect(help).toContain(`Example:\n  ${pathOf(verb)}`);

    const program = createProgram();
    const called = [];
    for (const each of verbsOf(program))
      if (each.commands.length === 0) each.action(() => void called.push(pathOf(each)));
    const [, example] = /Example:\n {2}motewise ([^>\n]*)/.exec(help);
    await program.parseAsync(example.trim().split(' '), { from: 'user' });
    expect(called).toEqual([expect.stringContaining(pathOf(verb))]);
  }
});

test.each([
  ['demo nodes.csv links.csv --sink s --frames 4', /simulating 50%/],
  ['plan nodes.csv links.csv --sink s', /\w \d+%/],
])('motewise %s shows progress on a terminal, and only there', async (line, progress) => {
  const { run, folder } = workspace(SITE);
  const terminal = spawnOnTerminal(process.execPath, [BIN, ...line.split(' ')], { cwd: folder });
  let shown = '';
  terminal.onData((part) => (shown += part));
  expect(await new Promise(terminal.onExit)).toMatchObject({ exitCode: 0 });
  expect(shown).toMatch(progress);
  expect(shown.split('\x1b[K').at(-1)).not.toMatch(/^[a-z ]+ \d+%/);
  expect((await run(...line.split(' '))).stderr).not.toMatch(progress);
});

test.each([
  ['inspekt', "unknown command 'inspekt'"],
  ['inspect', "missing required argument 'file'"],
  ['plan nodes.csv', "required option '--sink <id>'"],
  ['inspect nodes.csv --range 0x10', '--range: must be a finite number, at least 0; found "0x10"'],
  ['inspect nodes.csv --format xml', 'format: must be one of'],
  ['inspect gone.csv --json', 'gone.csv: no such file'],
  ['inspect twice.csv', 'twice.csv:3: duplicate id "a", first on line 2'],
  ['inspect typo.csv', 'typo.csv:2: column "y": "1O" is not a number'],
])('motewise %s exits 2 with a message and no stack trace', async (args, message) => {
  const files = { ...SITE, 'twice.csv': 'id,x,y\na,0,0\na,1,1', 'typo.csv': 'id,x,y\na,0,1O' };
  const { status, stdout, stderr } = await workspace(files).run(...args.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(`motewise: ${message}`);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('an input that is taken for the name of the drawing is not overwritten', async () => {
  const { run, folder } = workspace(SITE);
  expect((await run('inspect', '--svg', 'nodes.csv', 'links.csv')).status).toBe(2);
  expect(readFileSync(join(folder, 'nodes.csv'), 'utf8')).toBe(SITE['nodes.csv']);
});

test('a drawing that cannot be written does not lose the result', async () => {
  const { status, stdout, stderr } = await workspace(SITE).run(
    'inspect',
    'links.csv',
    '--json',
    '--svg',
    'gone/a.svg',
  );
  expect([status, JSON.parse(stdout).nodes]).toEqual([2, 4]);
  expect(stderr).toBe('motewise: gone/a.svg: cannot be written: its folder does not exist\n');
});

const manyIds = Array.from({ length: 2000 }, (_, at) => String(at).padStart(500, 'n'));
const MANY = { ...SITE, 'many.csv': ['id', ...manyIds].join('\n') };

test('output larger than a pipe arrives whole', async () => {
  const { stdout } = await workspace(MANY).run('inspect', 'many.csv', '--json');
  expect(JSON.parse(stdout).isolated).toEqual(manyIds);
});

test('a reader that stops early is no failure', async () => {
  const child = workspace(MANY).start('inspect', ...Object.keys(MANY), '--json');
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
});
