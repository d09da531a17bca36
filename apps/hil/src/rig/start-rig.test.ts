import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needDataset, needTool, scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { benchOf, PAIR } from '../rig.fixture.js';

it('repeats a lossy run frame for frame from its seed', async () => {
  const bench = await benchOf(PAIR);
  async function airOf(seed) {
    const rig = await bench.start({ seed });
    rig.degrade('a', 'sink', 0.8);
    await rig.rollOut();
    await rig.node('a').reset();
    await rig.runFrames(5);
    return rig.frames;
  }
  const first = await airOf(5);
  expect(await airOf(5)).toEqual(first);
  expect(await airOf(6)).not.toEqual(first);
});

it('plays a measured trace, through a Mosquitto that is killed', async (context) => {
  needTool(context, 'mosquitto');
  const trace = needDataset(context, 'k7/6tisch-grenoble.k7.gz');
  const boards = [0, 7, 18, 28].map((id) => `{ id: ${id} }`);
  const rig = await (
    await benchOf(`broker: mosquitto\nmedium: { files: ${trace} }\nboards: [${boards}]`)
  ).start();
  await rig.rollOut();
  expect(rig.gateway.links().filter(({ rssiDbm }) => !(rssiDbm < 0))).toEqual([]);
  await rig.restartBroker(() => rig.runFrames(5));
  const lost = await rig.drain();
  expect(rig.gateway.status().storedReadings).toBe(rig.taken.length - lost.length);
  expect(rig.gateway.status().storedReadings).toBeGreaterThanOrEqual(5);
});

it('gives the readings that cannot arrive, and writes the air as a capture', async () => {
  const rig = await (await benchOf(PAIR)).start();
  const { startSlot } = await rig.rollOut();
  await rig.drain();
  rig.cut('a', 'sink');
  await rig.runFrames(1);
  expect(await rig.drain()).toEqual([rig.taken.at(-1)]);

  const folder = scratchFolder();
  await rig.close();
  await rig.saveEvidence(folder);
  const capture = readFileSync(join(folder, 'air.pcap'));
  const packets = [];
  for (let at = 24; at < capture.length; at += 16 + packets.at(-1).length) {
    packets.push(capture.subarray(at + 16, at + 16 + capture.readUInt32LE(at + 8)));
  }
  const [first] = rig.frames;
  expect(capture.readUInt32LE(20)).toBe(283);
  expect(packets).toHaveLength(
    rig.frames.length + rig.frames.filter(({ answered }) => answered).length,
  );
  expect([packets[0][16], packets[0].subarray(-first.bytes.length)]).toEqual([
    first.channel,
    Buffer.from(first.bytes),
  ]);
  expect(readFileSync(join(folder, 'log.txt'), 'utf8')).toMatch(
    new RegExp(
      `"hello"[^]*gateway .*surveying[^]*slot ${startSlot} +air +a > sink[^]*fault +cut a - sink`,
    ),
  );
});

it('refuses what a test cannot mean', async () => {
  const rig = await (await benchOf(`${PAIR}  - { id: far, x: 99, y: 0 }`)).start();
  expect(() => rig.node('b')).toThrow('has no board "b"; it has sink, a, far');
  expect(() => rig.cut('a', 'far')).toThrow('has no link from "a" to "far"');
  expect(() => rig.degrade('a', 'sink', 50)).toThrow('pdr');
  expect(() => rig.sink.sense([{ quantity: 1, value: NaN }])).toThrow('value');
  await expect(rig.runFrames(1)).rejects.toThrow('no plan is in effect');
  await expect(rig.runUntil(() => rig.slot > 9, { slots: 3 })).rejects.toThrow(
    'ran 3 slots, and still not () => rig.slot > 9',
  );
  rig.partition(['sink']);
  await expect(rig.plan()).rejects.toThrow('no node has a usable link to the sink');
});

it('starts with a sink alone', async () => {
  const rig = await (
    await benchOf('medium: { range: 1 }\nboards: [{ id: s, x: 0, y: 0 }]')
  ).start();
  await rig.run(3);
  expect(rig.gateway.nodes()).toMatchObject([{ id: 's', online: true }]);
});
