import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('relays spare the last node of a chain its transmission', async () => {
  const { stdout } = await workspace(SITE).run(
    'flood',
    'links.csv',
    '--source',
    's',
    '--json',
    '--svg',
    'out.svg',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    flooding: { transmissions: 3, coverage: 0.75 },
    relayed: { transmissions: 2, coverage: 0.75 },
  });
});

test('--delivery adds a spare path, and warns where that is not enough', async () => {
  const pairs = ['sa', 'sb', 'ab', 'at', 'bt'];
  const rows = pairs.flatMap(([a, b]) => [`${a},${b},0.8`, `${b},${a},0.8`]);
  const { run } = workspace({ 'links.csv': ['src,dst,pdr', ...rows].join('\n') });
  const flood = async (...flags) =>
    JSON.parse((await run('flood', 'links.csv', '--runs', '2000', '--json', ...flags)).stdout)
      .relayed;
  expect((await flood()).coverage).toBeLessThan(0.9);
  expect((await flood('--delivery', '0.92')).coverage).toBeGreaterThan(0.92);
  const { stdout, stderr } = await run('relays', 'links.csv', '--delivery', '0.9999');
  expect(stderr).toContain('found no relays that reach 99.99% of the nodes');
  expect(stdout).toMatch(/A broadcast +reaches 9/);
});
