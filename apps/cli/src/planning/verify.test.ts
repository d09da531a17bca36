import { expect, test } from 'vitest';
import { SITE, workspace } from '../command.fixture.js';

test('a plan passes on its own network, and fails with exit 1 once a node is in two cells', async () => {
  const { run, save } = workspace(SITE);
  const { stdout } = await run('plan', 'links.csv', '--sink', 's', '--json');
  save('plan.json', stdout);
  const passed = await run('verify', 'plan.json', 'links.csv', '--json');
  expect([passed.status, JSON.parse(passed.stdout)]).toMatchObject([
    0,
    { valid: true, faults: [] },
  ]);

  const plan = JSON.parse(stdout);
  plan.cells[1].slot = plan.cells[0].slot;
  save('plan.json', JSON.stringify(plan));
  const failed = await run('verify', 'plan.json', 'links.csv', '--svg', 'plan.svg');
  expect([failed.status, failed.stderr]).toEqual([1, '']);
  expect(failed.stdout).toMatch(/^The plan is not valid.\nRule +Fault\n2 +.*"a"/);
});

test.each([
  ['{\n"sink": ', 'plan.json:2: is not valid JSON'],
  ['{"formatVersion": 3}', 'plan.json: plan.formatVersion: must be 1'],
])('a plan that cannot be read exits 2: %j', async (content, message) => {
  const { run } = workspace({ ...SITE, 'plan.json': content });
  const { status, stderr } = await run('verify', 'plan.json', 'links.csv');
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
