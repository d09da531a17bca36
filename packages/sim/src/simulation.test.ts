import { packCell, REFUSALS } from '@motewise/protocol';
import { generateSite } from '@motewise/radio';
import { describe, expect, it } from 'vitest';
import { linePlan, networkOf, rollOut, start } from './simulation.fixture.js';

/** Runs frames of the line's plan from the start of one, and counts the collisions in their cells. */
function collisionsInCells({ simulation }, frames) {
  let count = 0;
  for (let frame = 0; frame < frames; frame++) {
    const { collisions } = simulation.counts;
    simulation.run(9);
    count += simulation.counts.collisions - collisions;
    simulation.run(2);
  }
  return count;
}

describe('without a plan', () => {
  it('readings find their way over several hops', () => {
    const site = start(networkOf(['ab', 'bc', 'cd', 'de']));
    site.simulation.run(20_000);
    site.state.sensing = false;
    site.simulation.run(1000);
    expect(site.state.taken).toBe(80);
    expect(site.readings()).toHaveLength(80);
  });

  it('a detour over good links is preferred to one bad hop', () => {
    const network = networkOf(['ab', 'bc']);
    network.links.push(...networkOf(['ac'], 0.2).links);
    const site = start(network);
    site.simulation.run(10_000);
    site.tell('c', { kind: 'sampling', periodSlots: 100 });
    const { dropped } = site.simulation.nodes.get('c').status;
    site.simulation.run(20_000);
    expect(site.simulation.nodes.get('c').status.dropped).toBe(dropped);
    expect(site.readings().filter(({ origin }) => origin === 3).length).toBeGreaterThan(195);
  });

  it('hidden terminals collide', () => {
    const site = start(networkOf(['ab', 'ac']));
    for (const id of 'bc') site.tell(id, { kind: 'sampling', periodSlots: 3 });
    site.simulation.run(2000);
    expect(site.simulation.counts.collisions).toBeGreaterThan(20);
  });

  it('a seed fixes the run', () => {
    const run = (seed) => {
      const site = start(generateSite({ nodes: 20 }), { seed });
      site.simulation.run(5000);
      return [site.simulation.counts, site.sent];
    };
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });
});

describe('a survey', () => {
  const survey = (position) => ({
    kind: 'survey',
    id: 9,
    startSlot: 100,
    rounds: 1000,
    roundSlots: 3,
    position,
  });

  it('reports the counts, strength and range of each link heard', () => {
    const network = networkOf(['ab', 'bc'], 0.6);
    Object.assign(network.links[1], { rssiDbm: -71.3, distanceM: 4.25 });
    const site = start(network);
    [...'abc'].forEach((id, position) => site.tell(id, survey(position)));
    site.simulation.run(3101);
    const { neighbors } = site.sent.find(
      ({ id, finishedSurvey }) => id === 'a' && finishedSurvey === 9,
    );
    expect(neighbors).toMatchObject([{ address: 2, sent: 1000, rangeMm: 4250 }]);
    expect(Math.abs(neighbors[0].received - 600)).toBeLessThan(50);
    expect(Math.abs(neighbors[0].rssiDeciDbm + 713)).toBeLessThan(3);
  });

  it('is not disturbed by a node that was not told of it', () => {
    const site = start(networkOf(['ab', 'bc', 'ac']));
    [...'ab'].forEach((id, position) => site.tell(id, survey(position)));
    site.simulation.run(3101);
    const { neighbors } = site.sent.find(
      ({ id, finishedSurvey }) => id === 'a' && finishedSurvey === 9,
    );
    expect(neighbors.find(({ address }) => address === 2).received).toBeGreaterThanOrEqual(999);
  });

  it('is refused once its start has passed', () => {
    const site = start(networkOf(['ab']));
    site.simulation.run(101);
    expect(site.tell('b', survey(1)).refusal).toBe(REFUSALS.tooLate);
  });
});

describe('with a plan', () => {
  it('all nodes change in the agreed slot', () => {
    const site = start(networkOf(['ab', 'bc']));
    rollOut(site, linePlan(1, 700));
    const versions = () =>
      [...site.simulation.nodes.values()].map(({ status }) => status.activeVersion);
    site.simulation.run(700);
    expect(versions()).toEqual([0, 0, 0]);
    site.simulation.run(1);
    expect(versions()).toEqual([1, 1, 1]);
  });

  it('each reading arrives once, though acknowledgements are lost', () => {
    const site = start(networkOf(['ab', 'bc'], 0.8));
    rollOut(site, linePlan(1, 0));
    site.simulation.run(11 * 500);
    site.state.sensing = false;
    site.simulation.run(200);
    expect(
      new Set(site.readings().map(({ origin, sequence }) => `${origin}/${sequence}`)).size,
    ).toBe(1000);
    expect(site.readings()).toHaveLength(1000);
    expect(site.simulation.counts.collisions).toBe(0);
  });

  it('readings stay in the mesh while the sink has no room for them', () => {
    const site = start(networkOf(['ab', 'bc']));
    rollOut(site, linePlan(1, 0));
    site.state.hasRoom = false;
    site.simulation.run(11 * 100);
    Object.assign(site.state, { hasRoom: true, sensing: false });
    site.simulation.run(11 * 100);
    expect(site.readings()).toHaveLength(200);
  });

  it('a node that missed only the start learns it from beacons', () => {
    const site = start(networkOf(['ab', 'bc']));
    site.simulation.run(300);
    const plan = linePlan(1, 900);
    rollOut(site, plan, 'ab');
    site.tell('c', plan.configs.c);
    site.simulation.run(601);
    expect(site.simulation.nodes.get('c').status.activeVersion).toBe(1);
  });

  it.each([
    ['no plan', false],
    ['an older plan', true],
  ])('a node that missed it, and has %s, jams nobody', (_, hadPlan) => {
    const site = start(networkOf(['ab', 'bc', 'ac']));
    if (hadPlan) rollOut(site, linePlan(1, 0, 3));
    // A guest has one shared slot a frame, for its beacons too, so it cannot send a reading in each.
    site.tell('c', { kind: 'sampling', periodSlots: 44 });
    rollOut(site, linePlan(2, 704), 'ab');
    site.simulation.run(704);
    expect(collisionsInCells(site, 200)).toBe(0);
    const from = (address) =>
      site.readings().filter(({ origin, slot }) => origin === address && slot >= 704);
    expect(from(2)).toHaveLength(200);
    expect(from(3).length).toBeGreaterThanOrEqual(49);
  });

  it('a node that slept through the change stops using its old cells', () => {
    const old = linePlan(1, 0, 3);
    const memory = { boot: 4, plan: { config: old.configs.c, timetable: old.activate } };
    const identify = (id) => ({
      address: ' abc'.indexOf(id),
      memory: id === 'c' ? memory : undefined,
    });
    const site = start(networkOf(['ab', 'bc', 'ac']), { identify });
    rollOut(site, linePlan(2, 0), 'ab');
    expect(collisionsInCells(site, 50)).toBe(0);
    expect(site.simulation.nodes.get('c').status).toMatchObject({
      activeVersion: 0,
      announcedVersion: 2,
    });
    expect(site.tell('c', { kind: 'identify' }).boot).toBe(5);
  });

  it('a broadcast travels over the relays', () => {
    const site = start(networkOf(['ab', 'bc']));
    rollOut(site, linePlan(1, 0));
    site.tell('a', { kind: 'broadcast', id: 5, payload: new Uint8Array(1) });
    site.simulation.run(11 * 6);
    expect(site.simulation.nodes.get('c').status.broadcast).toBe(5);
  });

  it('a configuration with two cells in one slot is refused', () => {
    const site = start(networkOf(['ab', 'bc']));
    const clash = { ...linePlan(1, 0).configs.b, receiveCells: [packCell(3, 7)] };
    expect(site.tell('b', clash)).toMatchObject({
      refusal: REFUSALS.invalid,
      status: { stagedVersion: 0 },
    });
  });
});
