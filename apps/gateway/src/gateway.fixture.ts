import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { decodeDownlink, encodeUplink, siteTopics } from '@motewise/protocol';
import { connectSite } from '@motewise/sim';
import { needTool, scratchFolder, startPostgres } from '@motewise/test-support';
import { connectBroker } from '@motewise/uplink';
import { afterAll, onTestFinished, vi } from 'vitest';
import { startGateway } from './gateway.js';

export const topics = siteTopics();

export async function openGateway(options = {}) {
  const gateway = await startGateway({
    data: scratchFolder(),
    httpPort: 0,
    mqttPort: 0,
    logLevel: 'silent',
    settleMs: 600_000,
    surveyRounds: 64,
    ...options,
  });
  onTestFinished(() => gateway.close());
  return gateway;
}

export function networkOf(pairs, pdr = 1) {
  const nodes = [...new Set(pairs.flatMap((pair) => [...pair]))].sort().map((id) => ({ id }));
  return {
    nodes,
    links: pairs.flatMap(([a, b]) => [
      { from: a, to: b, pdr },
      { from: b, to: a, pdr },
    ]),
  };
}

/** A simulated site whose first node is the sink. `arrived` holds each reading that reached it. */
export function openSite(network, url, options = {}) {
  const arrived = new Set();
  const site = connectSite(network, {
    url,
    sink: network.nodes[0].id,
    sense: () => [{ quantity: 1, value: 21.3 }],
    onReading: ({ origin, boot, sequence }) => arrived.add(`${origin}/${boot}/${sequence}`),
    ...options,
  });
  onTestFinished(() => site.close());
  return { ...site, arrived };
}

/** Moves virtual time whenever the gateway waits for a slot, until it gets to `phase`. */
export async function runTo(phase, gateway, site) {
  for (;;) {
    const status = await gateway.until(() => {
      const now = gateway.status();
      return (now.phase === phase || now.dueSlot >= site.simulation.slot) && now;
    });
    if (status.phase === phase) return;
    await site.run(status.dueSlot + 1 - site.simulation.slot);
  }
}

export const status = {
  slot: 0,
  activeVersion: 0,
  stagedVersion: 0,
  announcedVersion: 0,
  queued: 0,
  dropped: 0,
  broadcast: 0,
};

export function hello(id, address, more = {}) {
  const capacity = { neighbors: 8, queue: 8, cells: 8, relays: 8 };
  return {
    kind: 'hello',
    id,
    address,
    boot: 1,
    sink: false,
    firmware: 'test',
    capacity,
    status,
    connection: 1,
    ...more,
  };
}

export function reading(origin, sequence, boot = 1) {
  return { origin, boot, sequence, slot: 5, measurements: [{ quantity: 1, value: 21.3 }] };
}

/** A bare MQTT client, to say what a well-behaved node would not. */
export async function openClient(url) {
  const received = [];
  const broker = connectBroker({
    url,
    subscriptions: ['motewise/v1/default/down/#'],
    onConnect() {},
    onMessage: (_, payload) => received.push(decodeDownlink(payload)),
  });
  onTestFinished(() => broker.close());
  await eventually(() => broker.connected);
  return {
    received,
    publish: (topic, payload) => broker.publish(topic, payload),
    send: (id, message) => broker.publish(topics.up(id, message.kind), encodeUplink(message)),
  };
}

export function eventually(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 5 });
}

export { freePort } from '@motewise/test-support';

/** One server for a test file, started by the first test that asks. Gives a function of the test's context. */
export function usePostgres() {
  let starting;
  afterAll(async () => (await starting)?.close());
  return (context) =>
    (starting ??= startPostgres(dirname(needTool(context, 'initdb', 'postgresql'))));
}

/** Mosquitto without a configuration listens on loopback only. */
export function startMosquitto(context, port) {
  const child = spawn(needTool(context, 'mosquitto'), ['-p', String(port)], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  const kill = () => (child.kill('SIGKILL'), exited);
  onTestFinished(kill);
  return kill;
}
