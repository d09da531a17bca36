import { expect, test } from 'vitest';
import { checkStreams, planStreams, simulateStreams } from '../index.js';
import { circle, line } from '../sites.fixture.js';
import { exchangeOf, RATES } from './wifi.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const BRIEF = { seconds: 5, flowControl: false };

/** One-hop streams that want all they can get, on one channel, between nodes at these places. */
function saturate(places, pairs, rateMbps) {
  const nodes = places.map((x, id) => ({ id: `${id}`, x, y: 0 }));
  const requests = pairs.map(([from, to]) => ({ from: `${from}`, to: `${to}` }));
  const plan = {
    model: 'contention',
    links: requests.map((ends) => ({ ...ends, rateMbps, channel: 0 })),
    paths: requests.map((_, at) => ({ request: at, links: [at], flow: 2000 })),
    cells: [],
  };
  const { streams, failedExchanges } = simulateStreams({ nodes, requests }, plan, BRIEF);
  return { mbps: streams.map(({ throughputMbps }) => throughputMbps), failedExchanges };
}

/** A packet of 16,000 bits takes one exchange, and on average 7.5 backoff slots of 9 µs. */
const aloneMbps = (rate) => 16_000 / (exchangeOf(rate)[3].endUs + 7.5 * 9);

test('a link alone carries what the timing of 802.11g allows', () => {
  const { mbps, failedExchanges } = saturate([0, 50], [[0, 1]], 54);
  expect([mbps[0], failedExchanges]).toEqual([expect.closeTo(aloneMbps(RATES[7]), 0), 0]);
});

test('senders that hear each other share a channel evenly, and far ones each have it', () => {
  const near = saturate(
    [0, 50, 100],
    [
      [0, 1],
      [2, 1],
    ],
    54,
  );
  expect(near.failedExchanges).toBeGreaterThan(0);
  for (const mbps of near.mbps) expect(mbps / aloneMbps(RATES[7])).toBeCloseTo(0.5, 1);
  const far = saturate(
    [0, 50, 5000, 5050],
    [
      [0, 1],
      [2, 3],
    ],
    54,
  );
  for (const mbps of far.mbps) expect(mbps / aloneMbps(RATES[7])).toBeCloseTo(1, 1);
});

test('CTS lets senders that cannot hear each other share a receiver', () => {
  const { mbps } = saturate(
    [0, 400, 800],
    [
      [0, 1],
      [2, 1],
    ],
    6,
  );
  expect(sum(mbps) / aloneMbps(RATES[0])).toBeGreaterThan(0.9);
  expect(sum(mbps) / aloneMbps(RATES[0])).toBeLessThan(1.02);
});

test.each(['mf', 'mf-i', 'mf-s', 'shortp'])(
  '%s delivers a light stream over two hops',
  async (algorithm) => {
    const problem = { ...line(3, 300), requests: [{ from: '0', to: '2', demand: 0.8 }] };
    const plan = await planStreams(problem, { algorithm });
    const [{ throughputMbps, dropped }] = simulateStreams(problem, plan).streams;
    expect([throughputMbps, dropped]).toEqual([expect.closeTo(0.8, 1), 0]);
    expect(checkStreams(problem, plan).faults).toEqual(
      algorithm === 'mf-s' ? [] : [expect.stringContaining('has no table')],
    );
    expect(plan.optimal).toBe(algorithm === 'mf-s');
  },
);

test("under load, flow control keeps every packet only with a scheduler: the paper's finding", async () => {
  const problem = circle(8);
  const run = async (algorithm) =>
    simulateStreams(problem, await planStreams(problem, { algorithm }), { seconds: 10 });
  const droppedIn = ({ streams }) => sum(streams.map(({ dropped }) => dropped));
  const swingOf = ({ queued }) => Math.max(...queued.slice(2)) - Math.min(...queued.slice(2));
  for (const algorithm of ['peeling', 'mf-s', 'shortest-bottleneck']) {
    const scheduled = await run(algorithm);
    expect(droppedIn(scheduled), algorithm).toBe(0);
    expect(swingOf(scheduled), algorithm).toBeLessThan(10);
  }
  for (const algorithm of ['mf', 'shortp']) {
    const unscheduled = await run(algorithm);
    expect(droppedIn(unscheduled), algorithm).toBeGreaterThan(100);
    expect(swingOf(unscheduled), algorithm).toBeGreaterThan(100);
  }
});

test('a link without a channel is refused', async () => {
  const problem = line(2, 50);
  const plan = await planStreams(problem, { algorithm: 'shortp' });
  const links = plan.links.map((link) => ({ ...link, channel: 3 }));
  expect(() => simulateStreams(problem, { ...plan, links })).toThrow('needs a channel');
});
