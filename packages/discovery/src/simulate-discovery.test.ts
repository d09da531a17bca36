import { diskNetwork } from '@motewise/test-graphs';
import { expect, test } from 'vitest';
import { checkDiscovery, planDiscovery, sectorAt, simulateDiscovery } from './index.js';
import { clique, scheduleWithDelays } from './networks.fixture.js';

test('the nodes of the paper’s Example 1 never meet, and the checker says so', () => {
  const schedule = scheduleWithDelays(2, 1);
  const run = simulateDiscovery(clique(2), schedule, { compass: true });
  expect(run).toEqual({ steps: null, meanSteps: 0, meetings: [{ ids: ['0', '1'], steps: null }] });
  expect(checkDiscovery(clique(2), schedule).faults).toEqual([
    '"0" and "1" may not meet in 1000 steps',
  ]);
  expect(simulateDiscovery(clique(2), scheduleWithDelays(4, 1), { compass: true }).steps).toBe(3);
});

test.each(['default', 'power', 'prime', 'random-mechanism', 'mixed-mechanism'])(
  '%s takes as long as turning the beams step by step does',
  (algorithm) => {
    const network = diskNetwork({ nodes: 25, degree: 4 });
    const beamWidthDeg = Object.fromEntries(
      network.nodes.map(({ id }, at) => [id, [90, 100, 170][at % 3]]),
    );
    const schedule = planDiscovery(network, { algorithm, beamWidthDeg, effort: 0.01 });
    const covers = (from, to, step) => {
      const { rotation, sectors, beamWidthDeg } = schedule.antennas[from];
      const angle = (2 * Math.PI * sectorAt(schedule.rotations[rotation], sectors, step)) / sectors;
      const [dx, dy] = ['x', 'y'].map(
        (axis) => network.nodes[to][axis] - network.nodes[from][axis],
      );
      const cosine = (dx * Math.cos(angle) + dy * Math.sin(angle)) / Math.hypot(dx, dy);
      return cosine >= Math.cos((beamWidthDeg * Math.PI) / 360);
    };
    const { meetings } = simulateDiscovery(network, schedule, { compass: true });
    expect(meetings).toHaveLength(network.links.length / 2);
    for (const { ids, steps } of meetings) {
      let step = 0;
      while (!covers(ids[0], ids[1], step) || !covers(ids[1], ids[0], step)) step++;
      expect(steps).toBe(step + 1);
    }
  },
);

test('the checker finds gaps between sectors', () => {
  const schedule = scheduleWithDelays(4, 1);
  schedule.antennas[1].beamWidthDeg = 80;
  expect(checkDiscovery(clique(2), schedule).faults).toEqual(['the sectors of "1" leave gaps']);
});

test('a schedule that does not fit the network, or is too long to follow, is refused', () => {
  expect(() => simulateDiscovery(clique(3), scheduleWithDelays(1, 4))).toThrow(
    'node "2": has no antenna',
  );
  expect(() => simulateDiscovery(clique(2), scheduleWithDelays(0, 4))).toThrow(
    'delay of rotation 0: must be',
  );
  const long = planDiscovery(clique(9), { algorithm: 'mixed-mechanism', beamWidthDeg: 2 });
  expect(() => simulateDiscovery(clique(9), long)).toThrow('use wider beams');
  expect(() => checkDiscovery(clique(9), long)).toThrow('limit of 1000000000 steps');
});
