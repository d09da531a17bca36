import { packBundles } from '@motewise/protocol';
import { expect, it, vi } from 'vitest';
import { linePlan, networkOf, rollOut, start } from './simulation.fixture.js';

const MINUTE = 6000;

/** The line a-b-c at one reading in 1,000 slots. The slotframe has 100: cells, six for beacons, four shared. */
function sleepingLine() {
  const { configs, activate } = linePlan(1, 0);
  const bundle = (slot, track) => ({ slot, channelOffset: 1, count: 4, periodSlots: 1000, track });
  const part = (id, beaconPosition, sleep, bundles) => ({
    ...configs[id],
    transmitCells: [],
    receiveCells: [],
    beaconPosition,
    sleep: { endDevice: false, ...sleep, bundles: packBundles(bundles) },
  });
  const reads = (sampleSlot, track) => ({ periodSlots: 1000, sampleSlot, track });
  return {
    configs: {
      a: part('a', 90, { ...reads(0, 0), periodSlots: 0, parentSlot: 0, hasChildren: true }, [
        bundle(14, 0),
        bundle(520, 0),
      ]),
      b: part('b', 91, { ...reads(520, 1), parentSlot: 90, hasChildren: true }, [
        bundle(10, 0),
        bundle(14, 2),
        bundle(520, 1),
      ]),
      c: part('c', 92, { ...reads(10, 2), parentSlot: 91, hasChildren: false }, [bundle(10, 2)]),
    },
    activate: { ...activate, periodSlots: 100, cellSlots: 90, beaconSlots: 6, sleeps: true },
  };
}

function life(seed, skips) {
  const site = start(networkOf(['ab', 'bc', 'cd'], 0.7), { seed });
  const { simulation } = site;
  const keepAwake = (id) =>
    skips || vi.spyOn(simulation.nodes.get(id), 'idleSlots', 'get').mockReturnValue(0);
  [...'abcd'].forEach(keepAwake);
  rollOut(site, sleepingLine());
  const dutyCycles = simulation.measureDutyCycles();
  simulation.run(4 * MINUTE + 17);
  simulation.kill('b');
  simulation.run(3 * MINUTE);
  simulation.revive('b');
  keepAwake('b');
  simulation.run(3 * MINUTE);
  return {
    sent: site.sent,
    readings: site.readings().length,
    counts: simulation.counts,
    duty: dutyCycles(),
  };
}

it.each([1, 2, 3])(
  'does the same whether it skips the idle slots or runs them (seed %i)',
  (seed) => {
    const skipped = life(seed, true);
    expect(skipped.readings).toBeGreaterThan(100);
    expect(skipped).toEqual(life(seed, false));
  },
);

it('rests a node that has found no network for ten minutes, and lets it join when one comes', () => {
  const { simulation } = start({ ...networkOf(['ab']), links: [] }, { wiring: 'mesh' });
  const dutyOver = (slots) => {
    const dutyCycles = simulation.measureDutyCycles();
    simulation.run(slots);
    return dutyCycles().get('b');
  };
  expect(dutyOver(10 * MINUTE)).toBeGreaterThan(0.1);
  expect(dutyOver(10 * MINUTE)).toBeLessThan(0.01);
  simulation.setLinks(networkOf(['ab']).links);
  simulation.run(10 * MINUTE);
  expect(simulation.nodes.get('b').status.neighbors).toBe(1);
});
