import { readingKey } from '@motewise/protocol';
import { describe, expect, it } from 'vitest';
import { linePlan, networkOf, rollOut, start, treePlan } from './simulation.fixture.js';

function startTree(network, pairs, options) {
  const site = start(network, options);
  const plan = treePlan(pairs);
  rollOut(site, plan, plan.ids);
  const runFrames = (frames) => site.simulation.run(frames * plan.activate.periodSlots);
  const reportsOf = (id) =>
    site.sent.filter((message) => message.id === id && message.kind === 'report');
  runFrames(30);
  site.sent.length = 0;
  return { ...site, runFrames, reportsOf };
}

describe('a timetable that amends a plan', () => {
  function amended(amends) {
    const site = start(networkOf(['ab', 'bc']));
    rollOut(site, linePlan(1, 0));
    site.simulation.run(1);
    const repair = linePlan(3, 220);
    site.tell('a', repair.configs.a);
    site.tell('a', { ...repair.activate, amends });
    site.simulation.run(230);
    return { ...site, repair, statusOf: (id) => site.simulation.nodes.get(id).status };
  }

  it('keeps the nodes that it was not sent to in their cells, across a restart too', () => {
    const { simulation, statusOf } = amended(1);
    simulation.kill('c');
    simulation.revive('c');
    expect([...'abc'].map(statusOf)).toMatchObject([
      { activeVersion: 3, carriedFrom: undefined },
      { activeVersion: 3, carriedFrom: 1, queued: 0 },
      { activeVersion: 3, carriedFrom: 1 },
    ]);
  });

  it('gives way to a configuration that comes late', () => {
    const { simulation, statusOf, tell, repair } = amended(1);
    tell('c', repair.configs.c);
    simulation.run(1);
    expect(statusOf('c')).toMatchObject({ activeVersion: 3, carriedFrom: undefined });
  });

  it('makes a guest of a node that is given no parent', () => {
    const { simulation, statusOf, tell, repair } = amended(1);
    tell('c', { ...repair.configs.c, parent: 0, transmitCells: [] });
    simulation.run(1);
    expect(statusOf('c')).toMatchObject({
      activeVersion: 0,
      stagedVersion: 0,
      announcedVersion: 3,
    });
  });

  it('makes guests of nodes that are on another plan', () => {
    expect(amended(2).statusOf('b')).toMatchObject({ activeVersion: 0, announcedVersion: 3 });
  });
});

describe('when a parent dies', () => {
  it('its child tells at once, its neighbors a little later, and both when it is back', () => {
    const site = startTree(networkOf(['ab', 'bc']), ['cb', 'ba']);
    site.simulation.kill('b');
    site.runFrames(4);
    expect(site.reportsOf('c')).toMatchObject([
      { parent: { address: 2, tries: 24, acknowledged: 0, silent: true } },
    ]);
    site.runFrames(40);
    expect(site.reportsOf('a')[0].neighbors[0].missed).toBeGreaterThanOrEqual(3);

    site.simulation.revive('b');
    site.runFrames(40);
    expect(site.reportsOf('c').findLast(({ parent }) => parent).parent.silent).toBe(false);
    expect(site.reportsOf('a').at(-1).neighbors).toMatchObject([{ address: 2, missed: undefined }]);
    expect(site.simulation.nodes.get('c').status).toMatchObject({ queued: 0, dropped: 0 });
  });

  it('the readings that it held are told', () => {
    const site = startTree(networkOf(['ab', 'bc']), ['cb', 'ba']);
    site.simulation.run(1);
    expect(site.simulation.kill('b').map(({ origin }) => origin)).toEqual([2, 3]);
    expect(site.simulation.kill('b')).toEqual([]);
  });

  // The tree is e-d-c-b-a, with f under a. Only one orphan hears f, and c hears all of its subtree.
  it.each([...'cde'].flatMap((exit) => [1, 2, 3].map((seed) => [exit, seed])))(
    'every reading of the subtree gets out through %s, seed %i',
    (exit, seed) => {
      const network = networkOf(['ab', 'bc', 'cd', 'de', 'ce', 'af', `f${exit}`], 0.95);
      const site = startTree(network, ['ed', 'dc', 'cb', 'ba', 'fa'], { seed });
      for (const id of 'cde') site.tell(id, { kind: 'sampling', periodSlots: 400 });
      const [deathSlot, takenBefore] = [site.simulation.slot, site.state.taken];
      site.simulation.kill('b');
      site.runFrames(100);
      site.state.sensing = false;
      site.runFrames(20);
      const arrived = new Set(
        site
          .readings()
          .filter(({ slot }) => slot >= deathSlot)
          .map(readingKey),
      );
      expect(arrived.size).toBe(site.state.taken - takenBefore);
    },
  );

  it('a subtree without a way out keeps its readings, and sends none around in a loop', () => {
    const site = startTree(networkOf(['ab', 'bc', 'cd', 'de', 'ce']), ['ed', 'dc', 'cb', 'ba']);
    site.simulation.kill('b');
    site.runFrames(200);
    const statuses = [...'cde'].map((id) => site.simulation.nodes.get(id).status);
    expect(statuses).toMatchObject([{ queued: 600, dropped: 0 }, { queued: 0 }, { queued: 0 }]);
  });
});

it('a link that fades is reported, and one that stays is not', () => {
  const network = networkOf(['ab']);
  const site = startTree(network, ['ba']);
  const samples = () => site.reportsOf('b').flatMap(({ parent }) => parent ?? []);
  site.runFrames(200);
  expect(samples()).toEqual([]);
  network.links[1].pdr = 0.3;
  site.runFrames(40);
  const { tries, acknowledged, silent } = samples().at(-1);
  expect([acknowledged / tries < 0.6, silent]).toEqual([true, false]);
});

it('a meshed node that has started takes its clock from a beacon, and is silent until then', () => {
  const { simulation } = start(networkOf(['ab', 'bc']), { wiring: 'mesh' });
  simulation.run(5000);
  for (const id of 'abc') simulation.kill(id);
  for (const id of 'bc') simulation.revive(id);
  const { transmissions } = simulation.counts;
  simulation.run(500);
  expect([simulation.nodes.get('c').status.slot, simulation.counts.transmissions]).toEqual([
    500,
    transmissions,
  ]);
  simulation.revive('a');
  simulation.run(500);
  expect(simulation.nodes.get('c').status.slot).toBe(6000);
});
