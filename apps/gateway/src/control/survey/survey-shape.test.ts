import { expect, it } from 'vitest';
import { surveyShape } from './survey-shape.js';

function minutes(count, neighbors, { periodMs = 60_000, table = 512 } = {}) {
  const capacity = { neighbors: table, kept: 10 };
  const nodes = Array.from({ length: count }, (_, at) => ({
    sink: at === 0,
    capacity,
    status: { neighbors },
  }));
  const site = {
    settings: { surveyRounds: 256 },
    demands: { site: { periodMs } },
    links: { heardBy: () => [] },
  };
  const { rounds, roundSlots, spread = false } = surveyShape(site, nodes);
  return [Math.round((rounds * roundSlots) / 6000), spread];
}

it("makes a survey as long as the site's density needs, whatever its size", () => {
  expect([minutes(1000, 40), minutes(2000, 40), minutes(2000, 200)]).toEqual([
    [3, true],
    [3, true],
    [6, true],
  ]);
});

it('allows for a dense site while the nodes have told of no neighbors', () => {
  expect([minutes(1000, undefined), minutes(300, undefined)]).toEqual([
    [8, true],
    [5, false],
  ]);
});

it('gives each node a slot of its own if a neighbor table is full', () => {
  expect(minutes(1000, 32, { table: 32 })).toEqual([16, false]);
});
