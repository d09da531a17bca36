import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNetwork } from '@motewise/formats';
import { createReport } from '@motewise/report';
import { scratchFolder } from '@motewise/test-support';
import { connectBroker } from '@motewise/uplink';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plugDevice } from '../../../../packages/meshtastic/src/device.fixture.js';
import * as make from '../../../../packages/meshtastic/src/packets.fixture.js';
import { eventually, freePort, openGateway, usePostgres } from '../gateway.fixture.js';
import { startBroker } from '../mqtt/embedded-broker.js';
import { settingsFromEnvironment } from '../settings/settings-environment.js';
import { parseSettings } from '../settings/settings-file.js';
import { BRIDGE, distanceM, introductions, KEY, NODES, UPLINK, uplinked } from './mesh.fixture.js';

const TOPIC = `msh/EU_868/hills/2/e/farm/${UPLINK.id}`;
const [keys, HOUR_MS] = [[KEY.toString('base64')], 3_600_000];
const postgres = usePostgres();

/** The nodes' broker. `send` resolves once the gateway has seen the envelopes. */
async function openAir() {
  const [broker, topics] = [await startBroker(), new Set()];
  const client = connectBroker({
    url: broker.url,
    subscriptions: ['#'],
    onConnect() {},
    onMessage: (topic) => topics.add(topic),
  });
  onTestFinished(async () => (await client.close(), broker.close()));
  await eventually(() => client.connected);
  async function send(gateway, envelopes) {
    await gateway.until(() => gateway.status().healthy);
    const wanted = gateway.status().messages + envelopes.length;
    for (const envelope of envelopes) client.publish(TOPIC, envelope);
    await gateway.until(() => gateway.status().messages === wanted);
  }
  return { url: broker.url, topics, client, send };
}

function useClock() {
  vi.useFakeTimers({ toFake: ['Date'], now: 500_000 * HOUR_MS });
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => vi.setSystemTime(Date.now() + ms);
}

const ask = async (gateway, path) => (await fetch(`${gateway.httpUrl}/api/${path}`)).json();

it('stores, maps, locates, fuses and advises on a mesh, and sends it nothing', async () => {
  const [air, pass] = [await openAir(), useClock()];
  const sensors = NODES.slice(0, 4);
  const nodes = sensors.map(({ id }) => id);
  let log = '';
  const gateway = await openGateway({
    meshtastic: { broker: air.url.replace('//', '//me:hunter2@'), keys },
    groups: [
      { name: 'south', quantity: 'temperatureC', nodes, roundSlots: 180_000, tolerance: 0.5 },
    ],
    locateMs: 1000,
    logLevel: 'debug',
    onLog: (line) => (log += line),
  });
  air.client.publish('msh/2/json/farm/!a0000005', Buffer.from('{}'));
  const stranger = uplinked({ ...BRIDGE, number: 77 }, make.text(), { key: make.PUBLIC_KEY });
  await air.send(gateway, [Buffer.from('junk'), stranger, ...introductions()]);
  for (let round = 0; round < 12; round++, pass(HOUR_MS / 2)) {
    const values = [20.1, 19.9, 20, 45].map((value) => make.environment({ 1: value + round }));
    const sent = sensors.map((node, at) => uplinked(node, values[at]));
    await air.send(gateway, [...sent, ...sent]);
  }
  await gateway.until(() => gateway.status().storedReadings === 48);
  expect(gateway.status()).toMatchObject({
    phase: 'observing',
    nodes: 33,
    online: 33,
    duplicateReadings: 0,
    dropped: { malformed: 1, encrypted: 1 },
  });
  expect(await gateway.readings({ node: nodes[0], limit: 1 })).toMatchObject([
    { measurements: [{ name: 'temperatureC', value: 31.1 }] },
  ]);

  await eventually(async () => (await gateway.fused('south')).length === 10);
  expect(Math.abs(gateway.groups()[0].value - 29)).toBeLessThan(0.5);
  expect(gateway.groups()[0].sensors.map(({ reputation }) => reputation > 0.5)).toEqual([
    true,
    true,
    true,
    false,
  ]);

  await gateway.until(() => gateway.links().some(({ to }) => to === BRIDGE.id));
  await gateway.until(() => gateway.positions()?.positions.length === 33);
  const map = await ask(gateway, 'map');
  expect(map.nodes[5]).toMatchObject({ id: UPLINK.id, name: 'Field 5', sink: true });
  expect(map.links).toContainEqual([0, 1, 100]);
  const [origin] = map.nodes.map(({ position }) => position);
  for (const [at, { position }] of map.nodes.entries()) {
    const found = { x: position.x - origin.x, y: position.y - origin.y };
    expect(position.errorM === 0).toBe(NODES[at].hasGps);
    expect(distanceM(found, NODES[at])).toBeLessThan(NODES[at].hasGps ? 20 : 200);
  }

  const file = join(scratchFolder(), 'mesh.json');
  writeFileSync(file, JSON.stringify(await ask(gateway, 'network')));
  const network = await readNetwork([file]);
  expect(network.nodes[0]).toMatchObject({ name: 'Field 0', role: 'leaf', lat: 45, lon: 7 });
  const { findings } = await createReport(network);
  const named = (wanted) =>
    findings.find(({ kind }) => kind === wanted).rows.flatMap((row) => row.nodes);
  expect(named('single-points')).toEqual([BRIDGE.id]);
  expect(named('relays')).toContain(BRIDGE.id);
  expect(named('relays')).not.toContain(nodes[0]);

  expect(() => gateway.resurvey()).toThrow('only observes');
  await expect(gateway.broadcast(Buffer.of(1))).rejects.toThrow('only observes');
  expect([...air.topics]).toEqual(['msh/2/json/farm/!a0000005', TOPIC]);
  for (const secret of ['hunter2', keys[0]])
    expect(log + JSON.stringify(gateway.status())).not.toContain(secret);
});

it('remembers a mesh across a restart, and lets its nodes and links age', async () => {
  const [air, pass, data] = [await openAir(), useClock(), scratchFolder()];
  const open = (more) =>
    openGateway({ data, meshtastic: { broker: air.url, keys, silentMs: 1000, ...more } });
  const [near, other] = [NODES[1], NODES[4]];
  const telemetry = uplinked(near, make.device(80, { 2: 3.9, 3: 5, 4: 1 }), { snr: -17.5 });
  const first = await open();
  await air.send(first, [telemetry, uplinked(other, make.owner('Shed'))]);
  await first.until(() => first.links().length === 2);
  expect(first.links()[0]).toMatchObject({ from: near.id, to: UPLINK.id, pdr: 0.5 });
  expect((await first.network()).links[1]).toMatchObject({ to: near.id, pdr: 0.5, assumed: true });
  await first.close();

  const gateway = await open({ snrFloorDb: -7.5 });
  expect(gateway.nodes()).toMatchObject([{ online: true }, { name: 'Shed' }, { sink: true }]);
  expect(gateway.links()[0].pdr).toBe(0.001);
  await air.send(gateway, [
    telemetry,
    uplinked(near, make.neighbors(near.number, [[other.number, 1]])),
  ]);
  await gateway.until(
    () => gateway.status().duplicateReadings === 1 && gateway.links().length === 3,
  );
  const assumed = (await gateway.network()).links.filter((link) => link.assumed);
  expect(assumed.map(({ to }) => to)).toEqual([other.id, other.id]);

  pass(1000);
  await gateway.until(() => gateway.status().online === 0);
  await gateway.removeNode(other.id);
  expect(gateway.links()).toHaveLength(1);
  pass(3000);
  await gateway.until(() => gateway.links().length === 0);
  await air.send(gateway, [uplinked(other, make.text())]);
  expect(gateway.node(other.id)).toMatchObject({ online: true, name: undefined });
});

it('holds a flooding node and made-up ones to their allowances, and still hears the others', async () => {
  // The window in which messages are counted never ends.
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const air = await openAir();
  const gateway = await openGateway({
    meshtastic: { broker: air.url, keys },
    maxMessagesPerSecond: 1,
  });
  const [loud, quiet] = NODES;
  const telemetry = (node) => uplinked(node, make.environment({ 1: 20 }));
  await air.send(gateway, [uplinked(loud, make.text()), uplinked(quiet, make.text())]);
  await air.send(gateway, [
    ...Array.from({ length: 100 }, () => telemetry(loud)),
    ...Array.from({ length: 100 }, (_, at) => uplinked({ ...loud, number: 100 + at }, make.text())),
    telemetry(quiet),
  ]);
  await gateway.until(() => gateway.status().storedReadings >= 11);
  // Of the ten messages for strangers, the two nodes' first ones took two.
  expect(gateway.status()).toMatchObject({ nodes: 3 + 8, dropped: { rate: 90 + 92 } });
  expect(await gateway.readings({ node: loud.id })).toHaveLength(10);
  expect(await gateway.readings({ node: quiet.id })).toHaveLength(1);
});

it('hands the listening to a second gateway, which knows the mesh and stores no copy', async (context) => {
  const [air, { url: database }] = [await openAir(), await postgres(context)];
  const open = () => openGateway({ database, meshtastic: { broker: air.url, keys } });
  const [first, second] = [await open(), await open()];
  const [before, after] = [20, 21].map((value) =>
    uplinked(NODES[1], make.environment({ 1: value })),
  );
  await air.send(first, [uplinked(NODES[1], make.owner('Shed')), before]);
  await second.until(() => second.status().storedReadings === 1 && second.status().online === 2);
  expect(second.status()).toMatchObject({ leader: false, messages: 0 });

  await first.close();
  await second.until(() => second.status().leader);
  expect(second.node(NODES[1].id)).toMatchObject({ name: 'Shed', online: true });
  expect(second.links()).toMatchObject([{ from: NODES[1].id, to: UPLINK.id }]);
  await air.send(second, [before, after]);
  await second.until(() => second.status().storedReadings === 2);
  const stored = await second.readings();
  expect(stored.map(({ measurements }) => measurements[0].value).sort()).toEqual([20, 21]);
});

it('listens on a serial port, and says which of its sources fails', async () => {
  const port = join(scratchFolder(), 'tty');
  const broker = `mqtt://me:hunter2@127.0.0.1:${await freePort()}`;
  const gateway = await openGateway({ meshtastic: { port, broker }, maxNodes: 2 });
  await gateway.until(() => /does not exist/.test(gateway.status().problem));
  expect(gateway.status().healthy).toBe(false);
  const device = plugDevice(port, 50);
  await gateway.until(() => gateway.status().healthy && gateway.status().problem);
  expect(gateway.status().problem).toMatch(/^the Meshtastic broker cannot be used: [^@]*$/);
  for (const node of [60, 70]) device.send(make.fromRadio.packet(node, make.environment({ 1: 5 })));
  await gateway.until(() => gateway.status().dropped.full && gateway.status().storedReadings);
  expect(await gateway.readings()).toMatchObject([{ node: '!0000003c' }]);
});

it('takes node ids without quotes, which YAML would read as tags', () => {
  const text = `groups: [{ name: g, quantity: 1, nodes: [!a0000001, !00000002] }]
anchors:
  - id: !a0000001
    x: 1
    y: 2`;
  expect(parseSettings(text, 'a.yaml')).toMatchObject({
    groups: [{ nodes: ['!a0000001', '!00000002'] }],
    anchors: [{ id: '!a0000001', x: 1 }],
  });
});

it.each([
  ['{}', 'needs a broker or a port'],
  ['hunter2', 'must be a map'],
  ['{ broker: "me:hunter2@localhost" }', 'must look like'],
  ['{ port: a, topic: msh/#/2 }', 'must be a topic'],
  ['{ port: a, keys: [hunter2!] }', 'must be a channel key'],
  ['{ port: a, keys: AQ==, hunter2= }', 'must be a list'],
])('refuses the setting %s, and repeats no secret', (text, cause) => {
  for (const read of [
    () => parseSettings(`meshtastic: ${text}`, 'a.yaml'),
    () => settingsFromEnvironment({ MOTEWISE_MESHTASTIC: text }),
  ]) {
    expect(read).toThrow(cause);
    expect(read).not.toThrow('hunter2');
  }
});
