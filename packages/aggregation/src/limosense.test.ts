import { createRandom } from '@motewise/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkConservation, InputError, LiMoSense } from './index.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Nodes with a transport that loses, repeats and reorders, and that the test can meddle with. */
function createSwarm(count, seed) {
  const random = createRandom(seed);
  const values = Array.from({ length: count }, () => 20 + random.normal());
  const create = (at, boot) => new LiMoSense({ id: `${at}`, value: values[at], seed, boot });
  const nodes = values.map((_, at) => create(at, 0));
  const flying = [];
  const any = () => random.int(count);
  let boots = 0;
  return {
    nodes,
    values,
    gossip(loss) {
      const sent = nodes[any()].send();
      if (sent) flying.push(sent);
      while (flying.length > 3) {
        const [message] = flying.splice(random.int(flying.length), 1);
        if (random.float() < 0.1) flying.push(message);
        const answer = random.float() >= loss && nodes[message.to].receive(message);
        if (answer) flying.push(answer);
      }
    },
    meddle() {
      const [at, other] = [any(), any()];
      const kind = random.int(5);
      if (kind === 0) nodes[at].change((values[at] = 20 + 10 * random.normal()));
      else if (kind === 1) nodes[at] = create(at, ++boots);
      else if (kind === 2) nodes[at].removeNeighbor(`${other}`);
      else if (other !== at) nodes[at].addNeighbor(`${other}`);
    },
    linkAll() {
      for (const node of nodes)
        for (const { id } of nodes) if (id !== node.id) node.addNeighbor(id);
    },
    worstError: () => Math.max(...nodes.map(({ estimate }) => Math.abs(estimate - mean(values)))),
  };
}

it('conserves its mass under loss, repeats, restarts and half-open links, and converges once they end', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 7 }), fc.nat(), (count, seed) => {
      const swarm = createSwarm(count, seed);
      for (let step = 0; step < 300; step++) {
        if (step % 3 === 0) swarm.meddle();
        swarm.gossip(0.3);
        if (step % 10 === 0)
          expect(checkConservation(swarm.nodes, swarm.values).faults).toEqual([]);
      }
      swarm.linkAll();
      for (let step = 0; step < 6000; step++) swarm.gossip(0.3);
      expect(swarm.worstError()).toBeLessThan(1e-6);
    }),
    { numRuns: 40 },
  );
});

it('neither drifts nor becomes NaN in a million steps, with more links than it adds up each time', () => {
  const swarm = createSwarm(40, 1);
  swarm.linkAll();
  for (let step = 0; step < 1_000_000; step++) {
    if (step % 1000 === 0 && step < 500_000) swarm.nodes[0].change((swarm.values[0] = step % 77));
    swarm.gossip(0.1);
  }
  expect(swarm.worstError()).toBeLessThan(1e-8);
  expect(checkConservation(swarm.nodes, swarm.values).valid).toBe(true);
});

it('recovers from a spell in which every message was lost', () => {
  const swarm = createSwarm(3, 2);
  swarm.linkAll();
  for (let step = 0; step < 2000; step++) swarm.gossip(step < 500 ? 1 : 0);
  expect(swarm.worstError()).toBeLessThan(1e-9);
});

it('ignores a repeated pull and an overtaken push', () => {
  const [pusher, puller, node] = [0, 1, 0].map(
    (pullShare, at) => new LiMoSense({ id: 'abc'[at], value: 8, pullShare }),
  );
  for (const each of [pusher, puller]) {
    each.addNeighbor('c');
    node.addNeighbor(each.id);
  }
  const [first, second, pull] = [pusher.send(), pusher.send(), puller.send()];
  for (const message of [second, first, pull, pull]) node.receive(message);
  expect(node.mass).toEqual({ sum: 8 * 2.25, weight: 2.25 });
});

it('lets a node without a value learn the average, and not count in it', () => {
  const [sensor, sink] = [
    new LiMoSense({ id: 'a', value: 7, pullShare: 0 }),
    new LiMoSense({ id: 'b' }),
  ];
  sensor.addNeighbor('b');
  sink.addNeighbor('a');
  expect(sink.estimate).toBeUndefined();
  sink.receive(sensor.send());
  expect([sensor.estimate, sink.estimate]).toEqual([7, 7]);
});

it('the checker sees a value that the nodes were not told of', () => {
  const { nodes, values } = createSwarm(3, 1);
  expect(checkConservation(nodes, values.with(0, 0)).faults).toEqual([
    expect.stringContaining('the sum is'),
  ]);
});

it('refuses a value or a message that is not a number, and is none the worse', () => {
  const node = new LiMoSense({ id: 'a', value: 1 });
  node.addNeighbor('b');
  expect(() => node.change(NaN)).toThrow(InputError);
  const message = {
    kind: 'push',
    from: 'b',
    to: 'a',
    boot: 0,
    number: 1,
    sum: Infinity,
    weight: 1,
  };
  expect(() => node.receive(message)).toThrow('message sum');
  expect(node.mass).toEqual({ sum: 1, weight: 1 });
});
