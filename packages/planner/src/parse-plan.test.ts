import { expect, test } from 'vitest';
import { parsePlan, planNetwork } from './index.js';
import { line } from './networks.fixture.js';

const saved = () => JSON.parse(JSON.stringify(planNetwork(line(2), { sink: '0' })));

test('a saved plan reads back whole', () => {
  expect(parsePlan(saved())).toEqual(saved());
});

test("another tool's fields and report are dropped", () => {
  const plan = parsePlan({ ...saved(), author: 'x', report: { seconds: 1 } });
  expect(plan).toEqual({ ...saved(), report: undefined });
});

test.each([
  [(plan) => (plan.formatVersion = 3), 'plan.formatVersion: must be 1'],
  [(plan) => (plan.nodes[1].id = 7), 'plan.nodes[1].id: must be a node id in quotes; found 7'],
  [(plan) => (plan.cells[2].slot = 0.5), 'plan.cells[2].slot: must be a whole number; found 0.5'],
  [(plan) => delete plan.cells, 'plan.cells: must be a list; found nothing'],
])('a damaged plan is refused with the place and the cause: %#', (damage, message) => {
  const plan = saved();
  damage(plan);
  expect(() => parsePlan(plan, { file: 'plan.json' })).toThrow(`plan.json: ${message}`);
});
