import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = { 'points.csv': 'id,x,y\n1,0,0\n2,8,0\n', 'sites.csv': 'id,x,y\n1,-3,0\n2,4,3\n' };

test('one site covers both points, exactly at the range', async () => {
  const { stdout, status } = await workspace(FILES).run(
    'disk-cover',
    'points.csv',
    '--sites',
    'sites.csv',
    '--range',
    '5',
    '--json',
    '--svg',
    'out.svg',
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { disks: ['2'], optimal: true }]);
});

test('names a point that no site reaches', async () => {
  expect(
    await workspace(FILES).run('disk-cover', 'points.csv', '--sites', 'sites.csv', '--range', '4'),
  ).toMatchObject({ status: 2, stderr: 'motewise: point "2": is out of range of every disk\n' });
});
