import { once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createRandom } from '@motewise/core';
import { encodeUplink } from '@motewise/protocol';
import { scratchFolder } from '@motewise/test-support';
import { connectNode } from '@motewise/uplink';
import Database from 'libsql';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, hello, openClient, openGateway, reading, topics } from '../gateway.fixture.js';
import { Store } from '../store/store.js';

async function withNode(options = {}) {
  const gateway = await openGateway(options);
  const client = await openClient(gateway.mqttUrl);
  client.send('a', hello('a', 1));
  await gateway.until(() => gateway.status().online === 1);
  return { gateway, client };
}

it('stores a reading once and acknowledges every copy', async () => {
  const { gateway, client } = await withNode();
  client.send('a', { kind: 'readings', address: 1, readings: [reading(1, 0), reading(1, 0)] });
  client.send('a', { kind: 'readings', address: 1, readings: [reading(1, 0), reading(1, 0, 2)] });
  await eventually(() => client.received.flatMap(({ readings }) => readings).length === 4);
  expect(await gateway.readings()).toMatchObject([
    { node: 'a', boot: 1, measurements: [{ name: 'temperatureC', value: 21.3 }] },
    { node: 'a', boot: 2 },
  ]);
  expect(gateway.status()).toMatchObject({ storedReadings: 2, duplicateReadings: 2 });
});

it.each([NaN, Infinity, -Infinity])(
  'loses only the value that is %d, and counts that',
  async (broken) => {
    const { gateway, client } = await withNode();
    const measurements = [
      { quantity: 1, value: 20 },
      { quantity: 2, value: 12345 },
    ];
    const readings = [{ ...reading(1, 0), measurements }, reading(1, 1)];
    const bytes = Buffer.from(encodeUplink({ kind: 'readings', address: 1, readings }));
    bytes.writeFloatLE(broken, bytes.indexOf(Buffer.from(Float32Array.of(12345).buffer)));
    client.publish(topics.up('a', 'readings'), bytes);
    await gateway.until(() => Object.values(gateway.status().dropped).some(Boolean));
    expect(gateway.status().dropped).toMatchObject({ brokenValue: 1, malformed: 0 });
    await eventually(() => client.received.flatMap((ack) => ack.readings).length === 2);
    expect(await gateway.readings()).toMatchObject([
      { measurements: [{ value: 20 }] },
      { sequence: 1 },
    ]);
  },
);

it('acknowledges nothing while it cannot commit, and gets the reading later', async () => {
  const data = scratchFolder();
  const gateway = await openGateway({ data });
  const link = connectNode({
    url: gateway.mqttUrl,
    id: 'a',
    address: 1,
    resendMs: 20,
    onDownlink: ({ kind }) => kind === 'identify' && link.send(hello('a', 1)),
  });
  onTestFinished(() => link.close());
  const other = new Database(join(data, 'motewise.db'));
  other.exec(
    `CREATE TRIGGER fault BEFORE INSERT ON readings BEGIN SELECT raise(FAIL, 'disk trouble'); END`,
  );

  link.send({ kind: 'readings', address: 1, readings: [reading(1, 0)] });
  await gateway.until(() => gateway.status().dropped.storeFault >= 3);
  expect(link.unacknowledged).toBe(1);
  expect((await fetch(`${gateway.httpUrl}/healthz`)).status).toBe(503);

  other.exec('DROP TRIGGER fault');
  await link.drained();
  expect(other.prepare('SELECT count(*) AS count FROM readings').get().count).toBe(1);
  expect(gateway.status().healthy).toBe(true);
});

it('counts and drops bad messages, and carries on', async () => {
  const { gateway, client } = await withNode({ maxNodes: 2 });
  const report = encodeUplink({
    kind: 'report',
    address: 1,
    finishedSurvey: 0,
    neighbors: [{ address: 2, sent: 9, received: 9 }],
  });
  const moreHeardThanSent = Buffer.from(report).fill(10, report.length - 1);
  client.publish(topics.up('a', 'report'), moreHeardThanSent);
  client.publish(topics.up('a', 'report'), new Uint8Array());
  client.publish(topics.up('a', 'report'), new Uint8Array(70_000));
  client.publish(topics.up('a', 'hello'), report);
  client.publish('motewise/v1/default/up/a', report);
  client.send('b', hello('c', 3));
  client.send('b', hello('b', 1));
  client.send('b', { kind: 'readings', address: 1, readings: [reading(1, 0)] });
  client.send('b', { kind: 'readings', address: 2, readings: [reading(2, 0)] });
  client.send('b', hello('b', 2));
  client.send('c', hello('c', 3));
  const random = createRandom();
  for (let junk = 0; junk < 500; junk++) {
    client.publish(
      topics.up('a', 'readings'),
      Uint8Array.from({ length: 30 }, () => random.int(256)),
    );
  }
  client.send('a', { kind: 'readings', address: 1, readings: [reading(1, 7)] });
  await gateway.until(() => gateway.status().storedReadings > 0);
  expect(gateway.status().dropped).toEqual({
    malformed: 502,
    oversized: 1,
    topic: 3,
    conflict: 2,
    unknownNode: 1,
    full: 1,
    retained: 0,
    storeFault: 0,
    brokenValue: 0,
    forbidden: 0,
    rate: 0,
    overloaded: 0,
    encrypted: 0,
  });
  expect(await gateway.readings()).toMatchObject([{ sequence: 7 }]);
});

it('hangs up on a packet that claims to be huge', async () => {
  const { gateway } = await withNode();
  const socket = connect(Number(new URL(gateway.mqttUrl).port), '127.0.0.1').on('error', () => {});
  socket.write(Uint8Array.of(0x10, 0xff, 0xff, 0xff, 0x7f));
  await once(socket.resume(), 'close');
  expect(gateway.status()).toMatchObject({ healthy: true, dropped: { oversized: 1 } });
});

it('takes the last will of the current connection only', async () => {
  const { gateway, client } = await withNode();
  client.send('a', hello('a', 1, { connection: 2 }));
  client.send('a', { kind: 'goodbye', address: 1, connection: 1 });
  await gateway.until(() => gateway.status().messages === 3);
  expect(gateway.nodes()[0].online).toBe(true);
  client.send('a', { kind: 'goodbye', address: 1, connection: 2 });
  await gateway.until(() => gateway.status().messages === 4);
  expect(gateway.nodes()[0].online).toBe(false);
});

it('keeps a large sample of a link when a restarted node reports a small one', async () => {
  const { gateway, client } = await withNode();
  const report = (sent, received, finishedSurvey = 0) =>
    client.send('a', {
      kind: 'report',
      address: 1,
      finishedSurvey,
      neighbors: [{ address: 2, sent, received, rssiDeciDbm: -705 }],
    });
  client.send('b', hello('b', 2));
  report(200, 150);
  report(3, 3);
  client.send('a', { kind: 'readings', address: 1, readings: [reading(1, 0)] });
  await gateway.until(() => gateway.status().storedReadings);
  expect(gateway.links()).toMatchObject([{ from: 'b', to: 'a', pdr: 0.75, rssiDbm: -70.5 }]);
});

it('acknowledges every reading of a flood', async () => {
  const { client } = await withNode();
  for (let sequence = 0; sequence < 6000; sequence++)
    client.send('a', { kind: 'readings', address: 1, readings: [reading(1, sequence)] });
  const acknowledged = () =>
    client.received.flatMap(({ readings }) => readings.map(({ sequence }) => sequence));
  await eventually(() => acknowledged().length >= 6000);
  expect(acknowledged()).toEqual(Array.from({ length: 6000 }, (_, sequence) => sequence));
});

it('deletes readings past keepDays by itself, and keeps their roll-ups', async () => {
  const data = scratchFolder();
  const store = await Store.open({ site: 'default', data });
  for (const [sequence, days] of [3, 1].entries())
    await store.database.commit({
      statements: [],
      readings: [reading(1, sequence)],
      receivedMs: Date.now() - days * 86_400_000,
    });
  await store.close();
  const { gateway } = await withNode({ data, keepDays: 2 });
  await gateway.until(() => gateway.status().storedReadings === 1);
  expect(await gateway.readings()).toMatchObject([{ sequence: 1 }]);
  expect(
    (await gateway.chart({ node: 'a', fromMs: 0, points: 5000 })).series[0].points.reduce(
      (sum, { count }) => sum + count,
      0,
    ),
  ).toBe(2);
});
