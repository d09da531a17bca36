import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { generateSite } from '@motewise/radio';
import { report } from '@motewise/test-support/bench';
import { Store } from '../src/store/store.js';
import { rollUpNext } from '../src/store/upkeep.js';
import { hellos, openPublisher } from './load.js';
import { scratch, startConsumer, startMosquitto } from './stand.js';

const TARGET = { atMost: 100 };
const READINGS = 10_000_000;
const [HOUR_MS, DAY_MS] = [3_600_000, 86_400_000];
const CAPACITY = { neighbors: 8, queue: 8, cells: 8, relays: 8 };

async function timeOf(url: string): Promise<number> {
  const startMs = performance.now();
  const response = await fetch(url);
  const body = await response.text();
  if (!response.ok || body.includes('"series":[]')) throw new Error(`${url}: ${body}`);
  return performance.now() - startMs;
}

async function whilePlanning(nodes: number): Promise<void> {
  const broker = await startMosquitto();
  if (!broker) return;
  const data = scratch();
  const store = await Store.open({ site: 'default', data });
  const heard = Array.from(
    { length: nodes },
    (): Parameters<Store['links']['save']>[1][number][] => [],
  );
  for (const { from, to, pdr, rssiDbm = 0 } of generateSite({ nodes }).links)
    heard[Number(to)].push({
      address: Number(from) + 1,
      sent: 1024,
      received: Math.round(1024 * pdr),
      rssiDeciDbm: Math.round(10 * rssiDbm),
    });
  heard.forEach((neighbors, at) => store.links.save(at + 1, neighbors, Date.now(), 1));
  store.facts.set('surveyed', 1);
  await store.close();

  const settings = {
    broker: broker.url,
    data,
    expectedNodes: nodes,
    approval: 'manual',
    maxRequestsPerSecond: 1e6,
  } as const;
  const gateway = await startConsumer(settings);
  const url = `${(await gateway.until(() => true)).httpUrl}/api/status`;
  await timeOf(url);
  const publisher = await openPublisher(broker.port);
  publisher.write(hellos(nodes));
  await gateway.until(({ online }) => online > nodes / 2);
  const times: number[] = [];
  while ((await gateway.until(() => true)).phase !== 'proposed') {
    times.push(await timeOf(url));
    await setTimeout(10);
  }
  times.sort((one, other) => other - one);
  const name = `answer while ${nodes.toLocaleString('en-US')} nodes are planned`;
  report(
    `${name}, 99th percentile of ${times.length}`,
    times[Math.floor(times.length / 100)],
    'ms',
    TARGET,
  );
  report(`${name}, slowest`, times[0], 'ms', TARGET);
  publisher.destroy();
  await gateway.stop();
  broker.stop();
}

/** The readings end now, and each node has one every `periodMs`. */
async function fill(data: string, nodes: number, periodMs: number): Promise<void> {
  const store = await Store.open({ site: 'default', data });
  for (let address = 1; address <= nodes; address++)
    store.nodes.save({
      address,
      id: `n${address}`,
      boot: 1,
      sink: false,
      firmware: '',
      capacity: CAPACITY,
    });
  await store.committer.flush();
  const rounds = READINGS / nodes;
  const roundsPerCommit = Math.max(1, Math.floor(60_000 / periodMs));
  const startMs = Date.now() - rounds * periodMs;
  for (let first = 0; first < rounds; first += roundsPerCommit) {
    const readings = Array.from({ length: roundsPerCommit * nodes }, (_, at) => {
      const sequence = first + Math.floor(at / nodes);
      return {
        origin: 1 + (at % nodes),
        boot: 1,
        sequence,
        slot: sequence,
        measurements: [{ quantity: 1, value: sequence % 40 }],
      };
    });
    const { lastId } = await store.database.commit({
      statements: [],
      readings,
      receivedMs: startMs + first * periodMs,
      asLeader: true,
    });
    if (lastId - store.counters.rolledId < 50_000) continue;
    await store.loadCounters();
    await rollUpNext(store);
  }
  await store.close();
}

async function charting(nodes: number, periodMs: number): Promise<void> {
  const data = scratch();
  await fill(data, nodes, periodMs);
  const name = `ten million readings of ${nodes.toLocaleString('en-US')} nodes`;
  report(
    `${name}: size`,
    Math.round(statSync(join(data, 'motewise.db')).size / READINGS),
    'bytes a reading',
  );
  const startMs = performance.now();
  const gateway = await startConsumer({ data, mqttPort: 0 });
  report(`${name}: start, with the check for damage`, (performance.now() - startMs) / 1000, 's');
  const { httpUrl } = await gateway.until(() => true);
  await timeOf(`${httpUrl}/api/status`);
  const times: number[] = [];
  for (const node of [1, nodes / 2, nodes]) {
    for (const spanMs of [HOUR_MS, DAY_MS, 2 * DAY_MS, 30 * DAY_MS, 365 * DAY_MS])
      times.push(await timeOf(`${httpUrl}/api/chart?node=n${node}&fromMs=${Date.now() - spanMs}`));
    times.push(await timeOf(`${httpUrl}/api/readings?node=n${node}`));
  }
  report(`${name}: slowest of ${times.length} charts and pages`, Math.max(...times), 'ms', TARGET);
  await gateway.stop();
}

await whilePlanning(1000);
await whilePlanning(10_000);
await charting(50, 1000);
await charting(10_000, 300_000);
