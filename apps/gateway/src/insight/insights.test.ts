import { scratchFolder } from '@motewise/test-support';
import { connectBroker } from '@motewise/uplink';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, hello, openClient, openGateway } from '../gateway.fixture.js';
import { ROUTES } from '../http/routes.js';
import { addReading, noRounds } from './group-rounds.js';

const IDS = ['a', 'b', 'c', 'd'];
const groups = [{ name: 'hall/1', quantity: 'temperatureC', nodes: IDS, roundSlots: 10 }];

async function siteOf(settings) {
  const gateway = await openGateway(settings);
  const [client, published] = [await openClient(gateway.mqttUrl), new Map()];
  const watcher = connectBroker({
    url: gateway.mqttUrl,
    subscriptions: ['motewise/v1/default/out/#'],
    onConnect() {},
    onMessage: (topic, payload) =>
      published.set(topic.split('/out/')[1], JSON.parse(String(payload))),
  });
  onTestFinished(() => watcher.close());
  await eventually(() => watcher.connected);
  IDS.forEach((id, at) => client.send(id, hello(id, at + 1)));
  async function served(path, query = '') {
    const body = await (await fetch(gateway.httpUrl + path + query)).json();
    expect(ROUTES.find((route) => route.path === path).response.parse(body)).toEqual(body);
    return body;
  }
  /** Sensor d sticks at 20. */
  async function read(from, to) {
    for (let sequence = from; sequence < to; sequence++) {
      const valueOf = (at) => (at === 3 ? 20 : 20 + sequence / 8 + at / 64);
      const readings = IDS.map((_, at) => ({
        origin: at + 1,
        boot: 1,
        sequence,
        slot: 10 * sequence + at,
        measurements: [{ quantity: 1, value: valueOf(at) }],
      }));
      client.send('a', { kind: 'readings', address: 1, readings });
    }
    await eventually(() => gateway.groups()[0].slot === 10 * (to - 3));
  }
  return { gateway, client, published, served, read };
}

it('fuses a group, distrusts its stuck sensor, and stores, serves and publishes that', async () => {
  const { read, served, published } = await siteOf({ groups });
  await read(0, 100);
  const [group] = await served('/api/groups');
  expect(group.value).toBeCloseTo(20 + 97 / 8, 1);
  expect(group.sensors.map(({ reputation }) => Math.round(reputation))).toEqual([1, 1, 1, 0]);
  expect(group.redundant).toContainEqual({ id: 'b', explainedBy: ['a'] });
  await expect.poll(() => published.get('group/hall%2F1')).toEqual(group);
  expect(await served('/api/fused', '?group=hall/1&limit=2')).toMatchObject([
    { slot: 960 },
    { slot: 970, value: group.value },
  ]);
});

it('gives the same values across a restart, with readings that come twice', async () => {
  const history = async ({ gateway }) =>
    (await gateway.fused('hall/1')).map(({ slot, value }) => [slot, value]);
  const unbroken = await siteOf({ groups });
  await unbroken.read(0, 40);

  const data = scratchFolder();
  const before = await siteOf({ groups, data });
  await before.read(0, 25);
  await before.gateway.close();
  const after = await siteOf({ groups, data });
  await after.read(20, 40);
  expect(await history(after)).toEqual(await history(unbroken));
  expect(await history(after)).toHaveLength(38);
});

it('places a node from its reported ranges, again when it moves, and keeps that', async () => {
  const anchors = [
    { id: 'a', x: 0, y: 0 },
    { id: 'b', x: 10, y: 0 },
    { id: 'c', x: 0, y: 10 },
  ];
  const settings = {
    anchors: [...anchors, { id: 'typo', x: 1, y: 1 }],
    locateMs: 0,
    data: scratchFolder(),
  };
  const { gateway, client, published, served } = await siteOf(settings);
  for (const [x, y] of [
    [3, 4],
    [8, 6],
  ]) {
    const neighbors = anchors.map((anchor, at) => ({
      address: at + 1,
      sent: 99,
      received: 99,
      rangeMm: Math.round(1000 * Math.hypot(anchor.x - x, anchor.y - y)),
    }));
    client.send('d', { kind: 'report', address: 4, neighbors, finishedSurvey: 0 });
    await expect
      .poll(() => published.get('position/d'), { timeout: 60_000 })
      .toMatchObject({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0) });
  }
  const result = await served('/api/positions');
  expect(result.warnings).toContain('anchor "typo" has never said hello');
  await gateway.close();
  expect((await openGateway(settings)).positions()).toEqual(result);
});

it("leaves out one sensor's backlog, and starts over when the clock goes back for most", () => {
  const rounds = noRounds();
  const add = (sensor, number) =>
    addReading(rounds, 3, sensor, number, number).map(({ values }) => values);
  expect([add(0, 500), add(1, 7), add(1, 8), add(2, 502)]).toEqual([
    [],
    [],
    [],
    [[500, null, null]],
  ]);
  expect([add(0, 1), add(1, 1), add(0, 3)]).toEqual([[], [[null, null, 502]], [[null, 1, null]]]);
});
