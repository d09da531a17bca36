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
