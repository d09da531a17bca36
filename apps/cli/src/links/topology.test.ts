import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = {
  'line.csv': 'id,x,y\na,0,0\nb,1,0\nc,3,0\n',
  'ears.csv': 'id,x,y\near,0,1.5\n',
  'links.csv': 'src,dst,rssi\na,b,-60\nb,a,-70\n',
};

test.each([
  [[], { radii: { a: 1, b: 2, c: 2 }, totalInterference: 4, lowerBound: 4 }],
  [
    ['--levels', '1,3', '--algorithm', 'sweep'],
    { radii: { a: 1, b: 3, c: 3 }, totalInterference: 5 },
  ],
  [['--range', '2', '--interference-range', '6', '--algorithm', 'line'], { totalInterference: 6 }],
  [['--passive', 'ears.csv', '--algorithm', 'exchange'], { totalInterference: 1 }],
  [
    ['--join', 'a,b', '--algorithm', 'greedy'],
    { radii: { a: 1, b: 1, c: 0 }, edges: [['a', 'b']] },
  ],
  [['links.csv', '--join', 'a,b'], { txPowerDbm: { a: -18, b: -9, c: null }, radii: { a: 1 } }],
])('with %j', async (args, json) => {
  const { stdout } = await workspace(FILES).run(
    'topology',
    'line.csv',
    ...args,
    '--json',
    '--svg',
    'out.svg',
  );
  expect(JSON.parse(stdout)).toMatchObject(json);
});

test('names a node that the range leaves cut off', async () => {
  expect(await workspace(FILES).run('topology', 'line.csv', '--range', '1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('joins "c" to the rest'),
  });
});
