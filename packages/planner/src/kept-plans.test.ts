import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkPlan, parsePlan, repairPlan } from './index.js';

const PAIRS = ['sink hall', 'hall lab', 'hall yard', 'lab shed', 'yard shed'].map((pair) =>
  pair.split(' '),
);

function networkWithout(gone) {
  const ids = ['sink', 'hall', 'lab', 'yard', 'shed', 'far'].filter((id) => id !== gone);
  const pairs = PAIRS.filter((pair) => !pair.includes(gone));
  const links = [...pairs, ...pairs.map((pair) => pair.toReversed())];
  return {
    nodes: ids.map((id) => ({ id })),
    links: links.map(([from, to]) => ({ from, to, pdr: 0.95 })),
  };
}

it('opens, passes and repairs a plan of format 1 as the first release wrote it', () => {
  const kept = JSON.parse(
    readFileSync(new URL('../kept-plans/plan-1.json', import.meta.url), 'utf8'),
  );
  const plan = parsePlan(kept);
  expect({ ...plan, report: kept.report }).toEqual(kept);
  expect(checkPlan(plan, networkWithout()).faults).toEqual([]);
  const repaired = repairPlan(plan, networkWithout('lab')).plan;
  expect([repaired.formatVersion, repaired.nodes.length]).toEqual([1, 4]);
});
