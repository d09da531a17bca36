import { join } from 'node:path';
import { needTool, scratchFolder } from '@motewise/test-support';
import { beforeEach, expect, it } from 'vitest';
import { benchOf, exampleFiles, PAIR, tshark } from '../rig.fixture.js';

const files = exampleFiles('flood');
const FLOOD = 'protocol: console, radio: serial, driver: host, command: build/flood';

beforeEach((context) => ['make', 'gcc'].forEach((tool) => needTool(context, tool)));

it("repeats a lossy run of the user's protocol from its seed, through noise on the line", async () => {
  const bench = await benchOf(files['host.yaml'], files);
  async function airOf(seed, noise) {
    const rig = await bench.start({ seed });
    rig.degrade('a', 'b', 0.5);
    rig.node('a').console.write('hello\n');
    await rig.run(1);
    if (noise) rig.node('e').corruptSerial(0.003);
    await rig.run(60);
    return rig.frames;
  }
  const first = await airOf(5);
  expect(first).toHaveLength(15);
  expect(await airOf(5, true)).toEqual(first);
  expect(await airOf(6)).not.toEqual(first);
});

it("plays a trace's channels and a jammer", async () => {
  const links = 'src,dst,pdr11,pdr15\na,b,0,1\na,c,1,0\na,d,1,1\n';
  const boards = [...'abcd'].map((id) => `{ id: ${id} }`);
  const text = `build: make host\nmedium: { files: l.csv }\ndefaults: { ${FLOOD} }\nboards: [${boards}]`;
  const rig = await (await benchOf(text, { ...files, 'l.csv': links })).start();
  rig.jam({ nodes: ['d'], channels: [15] });
  rig.node('a').console.write('hello\n');
  await rig.runUntil(() => rig.frames.length > 0);
  expect(rig.frames[0]).toMatchObject({ from: 'a', channel: 15, heardBy: ['b'] });
});

it('blames the rig for firmware without the radio, and the test for firmware that hangs', async () => {
  const rigOf = (command) =>
    `build: make host\nboards: [{ id: a, radio: serial, driver: host, timeoutSeconds: 2, command: ${command} }]`;
  await expect((await benchOf(rigOf('sleep 99'), files)).start()).rejects.toMatchObject({
    name: 'RigError',
    message: expect.stringContaining('bench_radio_input'),
  });
  const rig = await (await benchOf(rigOf(`[sh, -c, 'echo $$; exec build/flood']`), files)).start();
  process.kill(Number((await rig.node('a').console.expect(/\d+/))[0]), 'SIGSTOP');
  await expect(rig.run(1)).rejects.toMatchObject({
    name: 'Error',
    message: expect.stringMatching(/has not answered the radio[^]*board 1 is up/),
  });
});

it("captures the user's frames and Motewise's from several rigs, as tshark reads them", async (context) => {
  needTool(context, 'tshark');
  const pcap = join(scratchFolder(), 'air.pcap');
  const bench = await benchOf(
    `${PAIR}  - { id: own, x: 0, y: 5, ${FLOOD} }\nbuild: make host`,
    files,
  );
  const frames = [];
  for (const seed of [1, 2]) {
    const rig = await bench.start({ seed, pcap });
    rig.node('own').console.write('hello\n');
    await rig.run(100);
    frames.push(...rig.frames);
  }
  expect(new Set(frames.map(({ from }) => from)).size).toBe(3);
  const fields = ['wpan-tap.asn', 'wpan-tap.ch_num', 'data.data', '_ws.malformed'];
  expect(tshark(pcap, fields, '-Y', 'wpan.frame_type == 1')).toEqual(
    frames.map(({ slot, channel, bytes }) => [
      `${slot}`,
      `${channel}`,
      Buffer.from(bytes).toString('hex'),
      '',
    ]),
  );
  expect(tshark(pcap, ['frame.number'], '-Y', 'frame.time_delta < 0')).toEqual([]);
});
