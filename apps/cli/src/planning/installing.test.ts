import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = {
  'nodes.csv': 'id,x,y\ns,0,0\na,9,0\nb,18,0\nc,18,2\n',
  'sites.csv': 'id,x,y,power\nshed,50,0,\n<pole>,9,3,mains\n',
  'far.csv': 'id,x,y\nshed,50,0\n',
};
const SITE = ['nodes.csv', '--sink', 's', '--range', '10'];

test('single-points names the node and those behind it', async () => {
  const { stdout } = await workspace(FILES).run('single-points', ...SITE, '--json');
  expect(JSON.parse(stdout).points).toEqual([{ id: 'a', cutOffCount: 2, cutOff: ['b', 'c'] }]);
});

test('add-relays picks the site that helps, plans with it and draws it', async () => {
  const { run, folder } = workspace(FILES);
  const flags = '--sites sites.csv --period 5s --years 9 --json --svg map.svg'.split(' ');
  const { status, stdout } = await run('add-relays', ...SITE, ...flags);
  const { relays, optimal, plan } = JSON.parse(stdout);
  expect([status, relays, optimal]).toMatchObject([0, [{ id: '<pole>', power: 'mains' }], true]);
  expect(plan.nodes.find(({ id }) => id === 'b').parent).toBe('<pole>');
  expect(readFileSync(join(folder, 'map.svg'), 'utf8')).toContain('&#60;pole&#62;');
});

test('a goal that the sites cannot meet exits 1', async () => {
  const { status, stdout } = await workspace(FILES).run(
    'add-relays',
    ...SITE,
    '--sites',
    'far.csv',
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/not met[^]*Still at risk +b, c/)]);
});
