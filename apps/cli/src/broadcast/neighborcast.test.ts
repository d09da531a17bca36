import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('a steep cost splits a transmission in two', async () => {
  const { run } = workspace({ 'links.csv': 'src,dst\na,b\nb,a\na,c\nc,a\n' });
  const { stdout } = await run(
    'neighborcast',
    'links.csv',
    '--root',
    'a',
    '--exponent',
    '2',
    '--json',
    '--svg',
    'out.svg',
  );
  expect(JSON.parse(stdout)).toMatchObject({
    casts: [{ to: ['b'] }, { to: ['c'] }],
    cost: 4,
    optimal: true,
  });
});

test('names a node that the root cannot reach', async () => {
  expect(await workspace(SITE).run('neighborcast', 'links.csv', '--root', 's')).toMatchObject({
    status: 2,
    stderr: 'motewise: root "s": cannot reach "far"\n',
  });
});
