import { describe, expect, it } from 'vitest';
import { Medium } from './medium.js';

function mediumOf(links, options = {}) {
  const nodes = ['0', '1', '2', '3'].map((id) => ({ id }));
  return new Medium(
    {
      nodes,
      links: links.map(([from, to, more]) => ({ from: `${from}`, to: `${to}`, pdr: 1, ...more })),
    },
    options,
  );
}

/** Runs one slot in which node 0 listens on offset 0; returns whom it received. */
function heardBy0(medium, senders, slot = 0) {
  const heard = [];
  medium.listen(0, 0);
  for (const [node, offset = 0] of senders) medium.transmit(node, offset, 0);
  medium.resolve(slot, (_, sender) => heard.push(sender));
  return heard;
}

it('follows links that change, come and go', () => {
  const medium = mediumOf([[1, 0]]);
  expect([heardBy0(medium, [[1]]), heardBy0(medium, [[2]])]).toEqual([[1], []]);
  medium.setLinks([{ from: '2', to: '0', pdr: 1 }]);
  expect(() => medium.setLinks([{ from: '9', to: '0', pdr: 1 }])).toThrow(/unknown node/);
  expect([heardBy0(medium, [[1]]), heardBy0(medium, [[2]])]).toEqual([[], [2]]);
});

describe('lower power', () => {
  it('weakens a signal, until a rival captures the receiver', () => {
    const medium = mediumOf([
      [1, 0, { rssiDbm: -60 }],
      [2, 0, { rssiDbm: -66 }],
    ]);
    const heard = [];
    medium.listen(0, 0);
    medium.transmit(1, 0, 0, -10);
    medium.transmit(2, 0, 0);
    medium.resolve(0, (_, sender) => heard.push(sender));
    expect(heard).toEqual([2]);
  });

  it('loses half the acknowledgements that it takes down to -90 dBm', () => {
    const medium = mediumOf([[0, 1, { rssiDbm: -70 }]]);
    medium.listen(0, 0, -20);
    const arrived = Array.from({ length: 4000 }, (_, slot) => medium.carriesAck(0, 1, slot, 0));
    expect(arrived.filter(Boolean).length / 4000).toBeCloseTo(0.5, 1);
  });
});

describe('capture', () => {
  const at = (...levels) => mediumOf(levels.map((rssiDbm, sender) => [sender + 1, 0, { rssiDbm }]));

  it('lets through a frame that is 3 dB above the other', () => {
    const medium = at(-64, -60.9);
    expect(heardBy0(medium, [[1], [2]])).toEqual([2]);
    expect(medium.counts).toEqual({ transmissions: 2, collisions: 1, radioOnSlots: 3 });
  });

  it('loses both of two frames of like strength', () => {
    const medium = at(-60, -62);
    expect(heardBy0(medium, [[1], [2]])).toEqual([]);
    expect(medium.counts.collisions).toBe(2);
  });

  it('adds the interferers up', () => {
    expect(heardBy0(at(-60, -65, -65), [[1], [2]])).toEqual([1]);
    expect(heardBy0(at(-60, -65, -65), [[1], [2], [3]])).toEqual([]);
  });

  it('needs a clear channel where an RSSI is unknown', () => {
    expect(heardBy0(at(-30, undefined), [[1], [2]])).toEqual([]);
    expect(heardBy0(at(-30, undefined), [[2]])).toEqual([2]);
  });

  it('is not disturbed from another channel offset, nor by the slot before', () => {
    const medium = at(-60, -60);
    heardBy0(medium, [[1], [2]]);
    expect(heardBy0(medium, [[1], [2, 5]])).toEqual([1]);
  });
});

it('gives nothing to a node that is sending or asleep', () => {
  const medium = mediumOf([
    [0, 1],
    [1, 0],
    [0, 2],
    [0, 3],
  ]);
  const receivers = [];
  medium.transmit(0, 0);
  medium.transmit(1, 0);
  medium.listen(3, 0);
  medium.resolve(0, (receiver) => receivers.push(receiver));
  expect(receivers).toEqual([3]);
});

it('loses frames and acknowledgements at the rates of their own directions', () => {
  const medium = mediumOf([
    [1, 0, { pdr: 0.7 }],
    [0, 1, { pdr: 0.4 }],
  ]);
  const slots = Array.from({ length: 20_000 }, (_, slot) => slot);
  const share = (test) => slots.filter(test).length / slots.length;
  expect(share((slot) => heardBy0(medium, [[1]], slot).length > 0)).toBeCloseTo(0.7, 1.7);
  expect(share((slot) => medium.carriesAck(0, 1, slot, 0))).toBeCloseTo(0.4, 1.7);
  expect(medium.counts.collisions).toBe(0);
});

it('hops, so that a link good on channel 26 alone works in one slot of 16', () => {
  const channelPdr = [...Array(15).fill(0), 1];
  const medium = mediumOf([[1, 0, { pdr: 1 / 16, channelPdr }]]);
  const slots = Array.from({ length: 32 }, (_, slot) => slot);
  expect(slots.filter((slot) => heardBy0(medium, [[1]], slot).length > 0)).toEqual([4, 20]);
});
