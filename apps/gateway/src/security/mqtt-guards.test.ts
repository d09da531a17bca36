import { encodeDownlink, encodeUplink } from '@motewise/protocol';
import { scratchFolder } from '@motewise/test-support';
import { connectBroker } from '@motewise/uplink';
import mqtt from 'mqtt';
import { describe, expect, it, onTestFinished } from 'vitest';
import { eventually, hello, openClient, openGateway, reading, topics } from '../gateway.fixture.js';
import { addCredential, removeCredential } from './credentials.js';
import { authority, call, pem, secureMosquitto } from './security.fixture.js';

const ODD = 'a/# b';

function credentials() {
  const data = scratchFolder();
  const secrets = {
    one: addCredential({ data }, { name: 'one', role: 'node', nodes: [ODD] }),
    two: addCredential({ data }, { name: 'two', role: 'node' }),
    shed: addCredential({ data }, { name: 'shed', role: 'bridge', nodes: ['sink', 'far'] }),
    gateway: addCredential({ data }, { name: 'gateway', role: 'gateway' }),
  };
  return {
    data,
    secrets,
    as: (name, url, secret = secrets[name]) => url.replace('//', `//${name}:${secret}@`),
  };
}

/** Resolves once it is in, or has been turned away. */
async function tryClient(url, subscriptions, tls) {
  const client = { heard: [], isDropped: false };
  const connection = connectBroker({
    url,
    tls,
    subscriptions,
    onConnect: () => (client.isIn = true),
    onError: () => (client.isIn ??= false),
    onDisconnect: () => (client.isDropped = true),
    onMessage: (topic) => client.heard.push(topic),
  });
  onTestFinished(() => connection.close());
  await eventually(() => client.isIn !== undefined);
  return Object.assign(client, {
    publish: connection.publish,
    subscribe: (filter) => new Promise((resolve) => connection.subscribe(filter, resolve)),
    send: (id, message) => connection.publish(topics.up(id, message.kind), encodeUplink(message)),
  });
}

describe.each(['the embedded broker', 'Mosquitto, with the generated files and TLS'])(
  'on %s',
  (kind) => {
    it('each node and bridge can use only its own topics, and no secret reaches the log', async (context) => {
      const { data, secrets, as } = credentials();
      const outside = kind.startsWith('Mosq')
        ? await secureMosquitto(context, { data })
        : undefined;
      let log = '';
      const gateway = await openGateway({
        data,
        ...(outside && { broker: as('gateway', outside.url), brokerTls: { ca: outside.ca } }),
        logLevel: 'debug',
        onLog: (line) => (log += line),
      });
      await gateway.until(() => gateway.status().healthy);
      const [url, tls] = [gateway.mqttUrl, outside && pem({ ca: outside.ca })];
      for (const wrong of [
        as(secrets.one, url, 'one'),
        url,
        as('two', url, secrets.one),
        as('gateway', url, 'x'),
      ])
        expect((await tryClient(wrong, [topics.everyNode], tls)).isIn).toBe(false);

      const one = await tryClient(as('one', url), [topics.downlinksOf(ODD)], tls);
      const two = await tryClient(as('two', url), [topics.downlinksOf('two')], tls);
      const shed = await tryClient(as('shed', url), [topics.downlinksOf('sink')], tls);
      for (const filter of [
        '#',
        topics.allUplinks,
        topics.downlinksOf('two'),
        'motewise/v1/default/down/+/ack',
      ])
        await one.subscribe(filter);
      const acknowledged = async (client, id, address, origin = address) => {
        client.send(id, hello(id, address));
        client.send(id, { kind: 'readings', address, readings: [reading(origin, 0)] });
        await eventually(() => client.heard.includes(topics.down(id, 'ack')));
      };
      one.send('far', hello('far', 9));
      one.publish(
        topics.down('two', 'ping'),
        encodeDownlink({ kind: 'ping', address: 2, request: 1 }),
      );
      one.send(ODD, hello(ODD, 1, { sink: true }));
      one.send(ODD, hello(ODD, 1));
      one.send(ODD, { kind: 'readings', address: 1, readings: [reading(2, 5)] });
      await acknowledged(one, ODD, 1);
      await acknowledged(two, 'two', 2);
      await acknowledged(shed, 'sink', 3, 4);

      expect(gateway.nodes().map(({ id }) => id)).toEqual([ODD, 'two', 'sink']);
      expect(
        (await gateway.readings()).map(({ address, sequence }) => [address, sequence]),
      ).toEqual([
        [1, 0],
        [2, 0],
        [4, 0],
      ]);
      expect([one.heard, two.heard]).toEqual([
        [topics.down(ODD, 'ack')],
        [topics.down('two', 'ack')],
      ]);
      expect(gateway.status().dropped.forbidden).toBeGreaterThanOrEqual(2);
      const shown = log + url + (await call(`${gateway.httpUrl}/api/status`)).content;
      expect(log).toContain('forbidden');
      for (const secret of Object.values(secrets)) expect(shown).not.toContain(secret.slice(12));
    });

    it("a node's own login gains nothing from a bridge that covers it too", async (context) => {
      const { data, as } = credentials();
      const secret = addCredential({ data }, { name: 'far', role: 'node' });
      const outside = kind.startsWith('Mosq')
        ? await secureMosquitto(context, { data })
        : undefined;
      const gateway = await openGateway({
        data,
        ...(outside && { broker: as('gateway', outside.url), brokerTls: { ca: outside.ca } }),
      });
      await gateway.until(() => gateway.status().healthy);
      const tls = outside && pem({ ca: outside.ca });
      const far = await tryClient(
        as('far', gateway.mqttUrl, secret),
        [topics.downlinksOf('far')],
        tls,
      );
      far.send('far', hello('far', 1));
      far.send('far', hello('far', 1, { sink: true }));
      for (const origin of [2, 1])
        far.send('far', { kind: 'readings', address: 1, readings: [reading(origin, 0)] });
      await eventually(() => far.heard.includes(topics.down('far', 'ack')));
      expect((await gateway.readings()).map(({ address }) => address)).toEqual([1]);
      expect([gateway.node('far').sink, gateway.status().dropped.forbidden]).toEqual([false, 2]);
    });
  },
);

it('lets no login throw another off by taking its client id', async () => {
  const { data, as } = credentials();
  const secret = addCredential({ data }, { name: 'viewer', role: 'read' });
  const { mqttUrl } = await openGateway({ data });
  const clients = [];
  for (const url of [as('two', mqttUrl), as('viewer', mqttUrl, secret)]) {
    clients.push(await mqtt.connectAsync(url, { clientId: 'two', reconnectPeriod: 0 }));
    onTestFinished(() => clients.forEach((client) => client.end(true)));
  }
  expect(await clients[0].subscribeAsync(topics.downlinksOf('two'))).toMatchObject([{ qos: 0 }]);
});

it('with mutual TLS takes a client by its certificate, until its credential is removed', async (context) => {
  const [{ ca, issue }, { data, as }] = [authority(context), credentials()];
  const gateway = await openGateway({ data, mqttTls: { ...issue('server'), clientCa: ca } });
  const connect = (paths, url = gateway.mqttUrl) =>
    tryClient(url, [topics.downlinksOf('two')], pem({ ca, ...paths }));
  expect((await connect(issue('stranger'))).isIn).toBe(false);
  expect((await connect(issue('one'))).isIn).toBe(false);
  expect((await connect({}, as('two', gateway.mqttUrl))).isIn).toBe(false);

  const two = await connect(issue('two'));
  two.send('two', hello('two', 2));
  await gateway.until(() => gateway.status().online === 1);
  removeCredential({ data }, 'two');
  await eventually(() => two.isDropped);
});

it('drops what one node sends past its rate, and still hears the others', async () => {
  const gateway = await openGateway({ maxMessagesPerSecond: 1 });
  const client = await openClient(gateway.mqttUrl);
  for (const [id, address, count] of [
    ['loud', 1, 100],
    ['quiet', 2, 1],
  ]) {
    client.send(id, hello(id, address));
    for (let sequence = 0; sequence < count; sequence++)
      client.send(id, { kind: 'readings', address, readings: [reading(address, sequence)] });
  }
  await eventually(async () => (await gateway.readings({ node: 'quiet' })).length === 1);
  expect(gateway.status().dropped.rate).toBeGreaterThanOrEqual(80);
});

it.each(['broker', 'database'])('does not repeat the password in a bad %s URL', async (setting) => {
  const error = await openGateway({ [setting]: 'http://me:hunter2@127.0.0.1' }).catch(
    (thrown) => thrown,
  );
  expect(error.message).toContain(`${setting}: must look like`);
  expect(error.stack).not.toContain('hunter2');
});
