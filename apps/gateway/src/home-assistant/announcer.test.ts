import { scratchFolder } from '@motewise/test-support';
import { encodeUplink } from '@motewise/protocol';
import { connectBroker } from '@motewise/uplink';
import { expect, it, onTestFinished } from 'vitest';
import {
  eventually,
  freePort,
  hello,
  openClient,
  openGateway,
  reading,
  topics,
} from '../gateway.fixture.js';
import { startBroker } from '../mqtt/embedded-broker.js';
import { addCredential } from '../security/credentials.js';
import { authority, pem, secureMosquitto } from '../security/security.fixture.js';
import { Discovery } from './discovery.js';

const ODD = '{{ 7 }}/#+é';
const GATEWAY = topics.out('gateway', 'availability');

/** Holds what Home Assistant would. `count` is of the configs that came. */
async function openHome(url, tls, prefix = 'homeassistant') {
  const home = { held: new Map(), count: 0 };
  const client = connectBroker({
    url,
    tls,
    subscriptions: [`${prefix}/device/+/config`, 'motewise/v1/default/out/#'],
    onConnect() {},
    onMessage(topic, payload) {
      home.count += Number(topic.endsWith('/config'));
      if (payload.length > 0) home.held.set(topic, String(payload));
      else home.held.delete(topic);
    },
  });
  onTestFinished(() => client.close());
  await eventually(() => client.connected);
  const configs = () => [...home.held].filter(([topic]) => topic.endsWith('/config'));
  const sensors = () => configs().flatMap(([, text]) => Object.values(JSON.parse(text).components));
  function stateOf({ availability, state_topic, value_template }) {
    if (availability.some(({ topic }) => home.held.get(topic) !== 'online')) return 'unavailable';
    const [, field] = /^{{ value_json\.(\w+) }}$/.exec(value_template);
    return JSON.parse(home.held.get(state_topic))[field];
  }
  const shows = (...states) =>
    expect.poll(() => sensors().map(stateOf), { timeout: 20_000, interval: 5 }).toEqual(states);
  return Object.assign(home, { client, configs, sensors, shows });
}

const measured = (origin, sequence, quantity, value) => ({
  ...reading(origin, sequence),
  measurements: [{ quantity, value }],
});

it.for(['the embedded broker', 'Mosquitto'])(
  'on %s with logins and TLS, announces a node, again at a restart, and clears it',
  async (kind, context) => {
    const settings = { data: scratchFolder(), homeAssistant: { prefix: 'ha/found' } };
    const roles = ['read', 'bridge', 'gateway'];
    const secrets = roles.map((role) => addCredential(settings, { name: role, role }));
    const as = (role, url) => url.replace('//', `//${role}:${secrets[roles.indexOf(role)]}@`);
    const { url, ca, issue } =
      kind === 'Mosquitto' ? await secureMosquitto(context, settings) : authority(context);
    const gateway = await openGateway({
      ...settings,
      ...(url ? { broker: as('gateway', url), brokerTls: { ca } } : { mqttTls: issue('server') }),
    });
    await gateway.until(() => gateway.status().healthy);
    const open = (role) => openHome(as(role, gateway.mqttUrl), pem({ ca }), 'ha/found');
    const bridge = connectBroker({
      url: as('bridge', gateway.mqttUrl),
      tls: pem({ ca }),
      subscriptions: [topics.everyNode],
      onConnect() {},
      onMessage() {},
    });
    onTestFinished(() => bridge.close());
    await eventually(() => bridge.connected);
    const send = (message) => bridge.publish(topics.up(ODD, message.kind), encodeUplink(message));
    const home = await open('read');
    home.client.publish('ha/found/device/forged/config', Buffer.from('{}'));
    send(hello(ODD, 1));
    send({ kind: 'readings', address: 1, readings: [measured(1, 0, 1, 21.3)] });
    await home.shows(21.3);
    send({ kind: 'readings', address: 1, readings: [measured(1, 1, 200, 0)] });
    await home.shows(21.3, 0);
    const [[topic, config], ...others] = home.configs();
    expect([topic, others]).toEqual([
      expect.stringMatching(/^ha\/found\/device\/[\w-]+\/config$/),
      [],
    ]);
    expect(JSON.parse(config).device.name).toBe(ODD);
    expect(home.sensors()[0]).toMatchObject({
      device_class: 'temperature',
      unit_of_measurement: '°C',
    });
    await (await open('read')).shows(21.3, 0);

    home.held.clear();
    home.client.publish('ha/found/status', Buffer.from('online'));
    await home.shows(21.3, 0);
    send({ kind: 'goodbye', address: 1, connection: 1 });
    await home.shows('unavailable', 'unavailable');
    await gateway.removeNode(ODD);
    await eventually(() => home.held.size === 1);
    const later = await open('read');
    await eventually(() => later.held.has(GATEWAY));
    expect([...later.held]).toEqual([[GATEWAY, 'online']]);
    send(hello(ODD, 1));
    await home.shows(21.3, 0);
  },
);

it('on a broker of its own, catches up after a flood, a lost broker and a restart', async () => {
  const [port, data] = [await freePort(), scratchFolder()];
  let broker = await startBroker({ port });
  onTestFinished(() => broker.close());
  const open = () => openGateway({ data, homeAssistant: { broker: broker.url } });
  const [gateway, home] = [await open(), await openHome(broker.url)];
  const client = await openClient(gateway.mqttUrl);
  client.send('calm', hello('calm', 1));
  client.send('busy', hello('busy', 2));
  client.send('calm', { kind: 'readings', address: 1, readings: [measured(1, 0, 2, 55)] });
  for (let first = 0; first < 10_000; first += 250) {
    const readings = Array.from({ length: 250 }, (_, at) => measured(2, first + at, 1, first + at));
    client.send('busy', { kind: 'readings', address: 2, readings });
  }
  await home.shows(55, 9999);
  expect(home.count).toBe(2);

  home.client.publish(GATEWAY, Buffer.from('offline'));
  home.held.delete(GATEWAY);
  await home.shows(55, 9999);
  await broker.close();
  broker = await startBroker({ port });
  const next = await openHome(broker.url);
  await next.shows(55, 9999);
  await gateway.close();
  await next.shows('unavailable', 'unavailable');

  const restarted = await open();
  await restarted.removeNode('busy');
  (await openClient(restarted.mqttUrl)).send('calm', hello('calm', 1));
  await next.shows(55);
});

it('gives no two nodes or sites one id', () => {
  const pairs = [
    ['a', 'b-c'],
    ['a-b', 'c'],
    ['a', 'b_2d_c'],
    ['a', 'b/c'],
    ['a', 'b c'],
  ];
  const configs = pairs.map(([site, id]) => new Discovery(site, 'ha').topicsOf(id).config);
  expect(new Set(configs).size).toBe(pairs.length);
});
