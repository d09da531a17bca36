import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

/** "c" prefers "a" to "b", and "d" hangs on "c". */
const PAIRS = ['s,a,1', 's,b,1', 'a,c,1', 'b,c,0.7', 'c,d,1'];
const table = (pairs) =>
  ['src,dst,pdr', ...pairs, ...pairs.map((pair) => pair.replace(/(\w),(\w)/, '$2,$1'))].join('\n');

async function planned(flags: string[], pairs = PAIRS) {
  const space = workspace({ 'links.csv': table(pairs) });
  const { stdout } = await space.run('plan', 'links.csv', '--sink', 's', '--json', ...flags);
  space.save('plan.json', stdout);
  const repair = (...more) => space.run('repair', 'plan.json', 'links.csv', ...more);
  return { ...space, repair, plan: JSON.parse(stdout) };
}

describe.each([
  [1, []],
  [2, ['--period', '1min']],
])('format %i', (formatVersion, flags) => {
  test('a dead relay is routed around, and verify takes the output', async () => {
    const { run, repair, save, folder } = await planned(flags);
    const { stdout } = await repair('--without', 'a', '--json', '--svg', 'plan.svg');
    const { plan, changedNodes } = JSON.parse(stdout);
    expect(plan.formatVersion).toBe(formatVersion);
    expect(plan.nodes.find(({ id }) => id === 'c').parent).toBe('b');
    expect(changedNodes).toEqual(expect.arrayContaining(['b', 'c']));
    expect(readFileSync(join(folder, 'plan.svg'), 'utf8')).toContain('Ring: changed');
    save('repaired.json', stdout);
    expect((await run('verify', 'repaired.json', 'links.csv', '--without', 'a')).status).toBe(0);
  });

  test('the death of the only relay cuts off the rest', async () => {
    const { repair } = await planned(flags, ['s,a,1', 'a,b,1']);
    const { status, stdout } = await repair('--without', 'a');
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^Gone +a\nCut off +b$/m)]);
  });

  test('a plan without a report is kept if nothing has changed', async () => {
    const { repair, save, plan } = await planned(flags);
    save('plan.json', JSON.stringify({ ...plan, report: undefined }));
    const result = JSON.parse((await repair('--json')).stdout);
    expect(result).toMatchObject({ method: 'kept', changedNodes: [], plan: { cells: plan.cells } });
  });
});

test.each([
  ['--without s', '"s" is the plan\'s sink'],
  ['--without A', 'unknown --without node "A"; did you mean "a"?'],
  ['--period 1min', '--period: does not apply to a plan of format 1'],
])('%s is refused', async (flags, message) => {
  const { status, stderr } = await (await planned([])).repair(...flags.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
