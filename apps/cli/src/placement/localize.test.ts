import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = {
  'anchors.csv': 'id,x,y\na,0,0\nb,6,0\nc,0,8\n',
  'ranges.csv': 'src,dst,distance\n<t>,a,5\n<t>,b,5\n<t>,c,5\n007,a,5\n007,b,5\n',
};

test('places what it can, lists the ambiguous, and draws both', async () => {
  const { run, folder } = workspace(FILES);
  const { status, stdout, stderr } = await run(
    'localize',
    'ranges.csv',
    'anchors.csv',
    '--json',
    '--svg',
    'map.svg',
  );
  expect(status).toBe(0);
  expect(stderr).not.toContain('node table');
  expect(JSON.parse(stdout)).toMatchObject({
    positions: {
      a: { x: 0, y: 0, errorM: 0 },
      '<t>': { x: expect.closeTo(3), y: expect.closeTo(4) },
    },
    unlocalized: ['007'],
  });
  const svg = readFileSync(join(folder, 'map.svg'), 'utf8');
  expect(svg).toContain('&#60;t&#62;');
  expect(svg.match(/<title>007\?/g)).toHaveLength(2);
});

test('an exact algorithm gives an embedding, or exits 1 with the reason', async () => {
  const { run } = workspace(FILES);
  const args = ['localize', 'anchors.csv', 'ranges.csv', '--algorithm', 'chordal'];
  const [plane, line] = await Promise.all([run(...args), run(...args, '--dimensions', '1')]);
  expect(plane.stdout).toMatch(/<t> +3\.00 +4\.00/);
  expect(line).toMatchObject({ status: 1, stdout: expect.stringContaining('does not fit in 1-D') });
});

test('files without a range or an RSSI are refused', async () => {
  expect(await workspace(FILES).run('localize', 'anchors.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('anchors.csv: no link has a distance or an RSSI'),
  });
});
