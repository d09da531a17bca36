import { join } from 'node:path';
import { startBroker, startGateway } from '@motewise/gateway';
import {
  decodeUplink,
  encodeAirFrame,
  encodeDownlink,
  REFUSALS,
  siteTopics,
} from '@motewise/protocol';
import { scratchFolder } from '@motewise/test-support';
import { connectBroker } from '@motewise/uplink';
import Database from 'libsql';
import { expect, it, onTestFinished, vi } from 'vitest';
import { plugBoard, usbTree } from './bridge.fixture.js';
import { setUpBoard, startBridge } from './index.js';

const SINK = { id: 'row/1', address: 1, sink: true, seed: 1 };

const eventually = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

function closing(thing) {
  onTestFinished(() => thing.close());
  return thing;
}

async function openSite() {
  const { url } = closing(await startBroker());
  const [data, spool, problems] = [scratchFolder(), scratchFolder(), []];
  const onProblem = (problem) => problems.push(problem);
  return {
    url,
    spool,
    onProblem,
    problem: (pattern) => eventually(() => problems.find((problem) => pattern.test(problem))),
    gateway: async () =>
      closing(await startGateway({ data, broker: url, httpPort: 0, logLevel: 'silent' })),
    bridge: (options) => closing(startBridge({ url, spool, onProblem, ...options })),
  };
}

const online = (gateway) => gateway.nodes().flatMap(({ id, online }) => (online ? [id] : []));

/** Hands a sink readings as its radio would, and returns how many it acknowledged. */
async function feed(attachment, count) {
  let accepted = 0;
  for (let sequence = 0; sequence < count; sequence++) {
    const reading = {
      origin: 9,
      boot: 1,
      sequence,
      slot: 2 ** 39,
      measurements: [{ quantity: 1, value: 0.5 }],
    };
    const frame = encodeAirFrame({
      kind: 'data',
      sender: 9,
      receiver: 1,
      version: 0,
      hops: 1,
      reading,
    });
    if ((await attachment.exchange({ kind: 'hear', frame })).acknowledges) accepted++;
  }
  return accepted;
}

it('follows a board through unplugging and renumbering', async () => {
  const [site, usb] = [await openSite(), usbTree()];
  const gateway = await site.gateway();
  site.bridge().attach({ serialNumber: 'abc' }, { onProblem: site.onProblem });
  await site.problem(/^serial:abc: is not plugged in/);

  for (const name of ['ttyACM0', 'ttyACM7']) {
    const board = plugBoard();
    await setUpBoard(board.port, SINK);
    usb.plug(name, '1-1', { serial: 'ABC', target: board.port.path });
    await eventually(() => online(gateway).includes('row/1'));
    usb.unplug(name);
    await board.close();
    await eventually(() => online(gateway).length === 0);
  }
  await site.problem(/was unplugged/);
});

it('announces each start of a board, and takes a silent one offline', async () => {
  const [site, board] = [await openSite(), plugBoard()];
  const gateway = await site.gateway();
  site.bridge().attach(board.port, {
    setup: { ...SINK, boot: 5 },
    patienceMs: 1500,
    onProblem: site.onProblem,
  });
  const hasBoot = (boot) =>
    eventually(() => gateway.nodes().some((node) => node.online && node.boot === boot));
  await hasBoot(5);
  await board.reset();
  await hasBoot(6);
  await board.power(false);
  await site.problem(/gave no answer for 1.5 s: check that it has power/);
  await eventually(() => online(gateway).length === 0);
  await board.power(true);
  await hasBoot(7);
});

it('sends what an earlier bridge spooled, though the board is gone', async () => {
  const site = await openSite();
  const [firstGateway, first] = [await site.gateway(), site.bridge()];
  const attachment = first.attach(plugBoard().port, { setup: SINK });
  await eventually(() => online(firstGateway).length === 1);
  await firstGateway.close();
  expect(await feed(attachment, 150)).toBe(150);
  await first.close();

  const [gateway, second] = [await site.gateway(), site.bridge()];
  expect(second.spooled).toBe(150);
  await eventually(() => second.spooled === 0);
  const readings = await gateway.readings({ limit: 1000 });
  expect(readings.map(({ sequence }) => sequence)).toEqual([...Array(150).keys()]);
  expect(readings[0]).toMatchObject({ slot: 2 ** 39, measurements: [{ value: 0.5 }] });
  expect(online(gateway)).toEqual([]);
});

it('leaves readings on the board while the spool is full, and loses none that was acknowledged', async () => {
  const site = await openSite();
  const bridge = site.bridge({ maxSpooled: 10 });
  const attachment = bridge.attach(plugBoard().port, { setup: SINK });
  await eventually(() => attachment.online);
  expect(await feed(attachment, 80)).toBe(10 + 48);
  expect(bridge.spooled).toBe(10);
  await site.problem(/the spool is full at 10/);

  const gateway = await site.gateway();
  await eventually(
    async () =>
      (await attachment.exchange({ kind: 'poll' })) && gateway.status().storedReadings === 58,
  );
});

it('refuses a second board with the same id', async () => {
  const site = await openSite();
  const bridge = site.bridge();
  const first = bridge.attach(plugBoard().port, { setup: SINK });
  await eventually(() => first.online);
  bridge.attach(plugBoard().port, { setup: SINK, onProblem: site.onProblem });
  await site.problem(/is node "row\/1", and so is another board/);
  expect(first.online).toBe(true);
});

it('refuses for a board a configuration that it has no room to read', async () => {
  const [site, topics, receipts] = [await openSite(), siteTopics(), []];
  const attachment = site.bridge().attach(plugBoard().port, { setup: SINK });
  const client = closing(
    connectBroker({
      url: site.url,
      subscriptions: [topics.up(SINK.id, 'receipt')],
      onConnect() {},
      onMessage: (_, payload) => receipts.push(decodeUplink(payload)),
    }),
  );
  await eventually(() => attachment.online && client.connected);
  const cells = {
    transmitCells: [],
    receiveCells: Array.from({ length: 9000 }, (_, slot) => 16 * slot),
  };
  const rest = {
    version: 1,
    parent: 0,
    beaconPosition: 0,
    beaconFrames: 1,
    relayFor: [],
    clusterHead: 1,
    txPowerDbm: 0,
  };
  client.publish(
    topics.down(SINK.id, 'config'),
    encodeDownlink({ kind: 'config', address: 1, request: 8, ...cells, ...rest }),
  );
  await eventually(() => receipts.length > 0);
  expect(receipts).toMatchObject([{ request: 8, refusal: REFUSALS.tooLarge }]);
});

it('logs the text between frames, with its control characters made visible', async () => {
  const [site, lines] = [await openSite(), []];
  const text = Buffer.from('ready\r\n\x1b[2Jgrün\n');
  const distort = (bytes) => (bytes[0] === 0 ? Buffer.concat([text, bytes]) : bytes);
  const attachment = site
    .bridge()
    .attach(plugBoard().port, { distort, onLog: (line) => lines.push(line) });
  await eventually(() => attachment.online);
  expect(lines.slice(0, 2)).toEqual(['ready', '\\x1b[2Jgrün']);
});

it('keeps a spool to one bridge, and to the formats that it knows', async () => {
  const site = await openSite();
  const first = site.bridge();
  expect(() => site.bridge()).toThrow('another bridge is using it');
  await first.close();
  new Database(join(site.spool, 'default.spool')).exec('PRAGMA user_version = 2');
  expect(() => site.bridge()).toThrow('format 2, from a later Motewise');
});
