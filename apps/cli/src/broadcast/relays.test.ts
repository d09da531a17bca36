import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

const LINE = { 'line.csv': 'id,x,y\n007,0,0\n7,10,0\n__proto__,20,0\n' };

test.each(['default', 'skyline', 'quadrant-exact'])(
  '%s lists relays for every node, and draws',
  async (algorithm) => {
    const { run, folder } = workspace(LINE);
    const { stdout } = await run(
      'relays',
      'line.csv',
      '--range',
      '10',
      '--algorithm',
      algorithm,
      '--json',
      '--svg',
      'out.svg',
    );
    expect(
      Object.fromEntries(
        Object.entries(JSON.parse(stdout).relays).map(([id, relays]) => [`#${id}`, relays]),
      ),
    ).toEqual({ '#007': ['7'], '#7': [], '#__proto__': ['7'] });
    expect(readFileSync(join(folder, 'out.svg'), 'utf8')).toContain('2 for all nodes');
  },
);

test('measured links suit the default, and not the skyline', async () => {
  const { run } = workspace(SITE);
  expect((await run('relays', 'links.csv', '--node', 'b')).stdout).toMatch(/^Relays of b +a$/m);
  expect(await run('relays', 'links.csv', '--algorithm', 'skyline')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs positions'),
  });
});
