import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

test('three of five shares give the file back; two, or a damaged one, give an error', async () => {
  const secret = '\0 der Schlüssel zum Gewächshaus\n';
  const { run, save } = workspace({ key: secret });
  const shares = (await run('secret', 'split', 'key', '--members', '5', '--threshold', '2')).stdout
    .trim()
    .split('\n');
  const combine = (lines) => (
    save('shares', `\ufeff${lines.join('\r\n')}\r\n`),
    run('secret', 'combine', 'shares')
  );
  expect(await combine(shares.slice(2))).toEqual({ status: 0, stdout: secret, stderr: '' });
  expect((await combine(shares.slice(3))).stderr).toContain('too few');
  const damaged =
    shares[0].slice(0, -40) + (shares[0].at(-40) === '0' ? '1' : '0') + shares[0].slice(-39);
  expect(await combine([damaged, ...shares.slice(3)])).toMatchObject({ status: 2, stdout: '' });
});

test("run plays the manual's script", async () => {
  const script = readFileSync('docs/cli-places.md', 'utf8')
    .split('## secret')[1]
    .split('```json')[1]
    .split('```')[0];
  const { stdout } = await workspace({ 's.json': script }).run('secret', 'run', 's.json', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    revealed: [{ value: ['36', '49'] }, { value: 'odd' }],
    members: [2, 3, 4],
  });
});

test('run reaches the other steps, and names the one that cannot be taken', async () => {
  const steps = [
    { do: 'merge', members: [8, 9], threshold: 1, secrets: { k: ['5'] } },
    { do: 'clone', members: [11, 12, 13] },
    {
      do: 'machine',
      rules: {
        s: {
          0: { write: '1', move: 'right', next: 's' },
          1: { write: '0', move: 'stay', next: 's' },
        },
      },
      start: 's',
      tape: ['0', '0', '0'],
      steps: 2,
    },
    {
      do: 'state-vectors',
      transitions: { a: { x: 'b' }, b: { x: 'a' } },
      start: 'a',
      input: ['x'],
      size: 1,
    },
    { do: 'reveal', name: 'k' },
  ];
  const { run, save } = workspace();
  const play = (more) => (
    save('s.json', JSON.stringify({ members: 3, threshold: 1, steps: [...steps, ...more] })),
    run('secret', 'run', 's.json', '--json')
  );
  expect(JSON.parse((await play([])).stdout).revealed.map(({ value }) => value)).toEqual([
    { state: 's', tape: ['0', '1', '1'] },
    'b',
    ['5'],
  ]);
  expect((await play([{ do: 'leave', members: [11, 12] }])).stderr).toContain(
    's.json: steps[5]: members: too few',
  );
});
