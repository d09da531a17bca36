import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('--to csv writes two tables, and never over an input', async () => {
  const { run, folder } = workspace(SITE);
  await run('convert', 'nodes.csv', 'links.csv', '--to', 'csv', '--out', 'site.csv');
  expect(readFileSync(join(folder, 'site-nodes.csv'), 'utf8')).toBe(SITE['nodes.csv']);
  expect(readFileSync(join(folder, 'site-links.csv'), 'utf8')).toBe(SITE['links.csv']);
  const { status, stderr } = await run(
    'convert',
    'nodes.csv',
    '--to',
    'dot',
    '--out',
    './nodes.csv',
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining('is one of the inputs')]);
});

test('the flags that settle a file reach its reader', async () => {
  const { run, save } = workspace();
  save('nodes.csv', Buffer.from('id;x;y\n\xea\xf3\xf5\xed\xff;1.234;0\n', 'latin1'));
  const flags = ['--encoding', 'windows-1251', '--decimal', 'comma'];
  const { stdout } = await run('convert', 'nodes.csv', '--to', 'nodes', ...flags);
  expect(stdout).toBe('id,x,y\nкухня,1234,0\n');
});
