import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = {
  'line.csv': 'id;x_m;Battery\n007;2,5;1\n<b>;7,5;1\n',
  'off.csv': 'id,x,y\na,1,0\nb,2,3\n',
  'pen.csv':
    'id,x,y,radius,x1,y1,x2,y2\ngate,0,0,1,,,,\nleft,,,,1,0,3,4\nright,,,,1,0,3,0\nback,,,,3,0,3,4\n',
};

async function json(line) {
  const { run, folder } = workspace(FILES);
  const { stdout, stderr } = await run(...line.split(' '), '--json', '--svg', 'out.svg');
  expect(stderr).toBe('');
  expect(readFileSync(join(folder, 'out.svg'), 'utf8')).not.toMatch(/NaN|<b>/);
  return JSON.parse(stdout);
}

test('lifetime gives the shifts, and the bound that proves them', async () => {
  const { lifetime, upperBound, shifts } = await json('lifetime line.csv --length 10');
  expect([lifetime, upperBound]).toEqual([expect.closeTo(0.4, 9), expect.closeTo(0.4, 9)]);
  expect(shifts).toMatchObject([{ id: '007', start: 0, radius: 2.5 }, { id: '<b>' }]);
  expect(
    (await json('lifetime line.csv --length 10 --algorithm round-robin')).lifetime,
  ).toBeCloseTo(0.8 / 3, 9);
});

test('barrier works between two points and across a strip', async () => {
  expect(await json('barrier pen.csv --from 2.5,1 --to 9,9')).toMatchObject({
    resilience: 1,
    thickness: 1,
  });
  expect(await json('barrier pen.csv --length 3 --width 4')).toMatchObject({ k: 1, cut: ['gate'] });
});

test.each([
  ['lifetime line.csv --length 5', 'line.csv:3: sensor "<b>" is off the line'],
  ['lifetime off.csv --length 5', 'off.csv:3: sensor "b" is off the line'],
  ['barrier off.csv --from 0,0 --to 1,1', 'off.csv:2: sensor "a" needs a radius'],
  ['barrier pen.csv --from 0,0', 'give either'],
])('%s exits 2', async (line, message) => {
  const { status, stderr } = await workspace(FILES).run(...line.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
