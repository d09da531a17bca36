import { expect, test } from '@motewise/hil/vitest';

/** An IEEE 802.15.4 data frame with sequence number 7, which asks for an acknowledgement. */
const DATA = '618807574d02000100c0ffee';
const ACK = '020007';

test('a frame is heard at its strength, and acknowledged', async ({ rig }) => {
  rig.node('west').console.write(`s ${DATA}\n`);
  // From the delimiter on: the length, 12 bytes and the check sequence, at 32 µs each.
  await rig.node('middle').console.expect(`heard ${DATA} at -70 dBm in 480 us`);
  await rig.node('west').console.expect(`heard ${ACK} at -71 dBm`);
  expect(rig.node('east').console.unread).not.toContain(DATA);
});

test('two senders that cannot hear each other collide', async ({ rig }) => {
  for (const id of ['west', 'east']) rig.node(id).console.write(`s ${DATA}\n`);
  await rig.node('middle').console.expect('bad frame');
  await rig.run(1);
  expect(rig.frames.map(({ heardBy }) => heardBy)).toEqual([[], []]);
});

test('a cut link, another channel and a jammer each keep a frame out', async ({ rig }) => {
  const [west, middle] = [rig.node('west').console, rig.node('middle').console];
  async function sendInVain() {
    west.write(`s ${DATA}\n`);
    await west.expect('sent');
    await middle.expectNone('heard', { timeoutMs: 20 });
  }
  const mend = rig.cut('west', 'middle');
  await sendInVain();
  mend();

  west.write('c 14\n');
  await sendInVain();

  const endJam = rig.jam({ nodes: ['middle'], channels: [20] });
  middle.write('c 14\na\n');
  await middle.expect('busy');
  await sendInVain();
  endJam();

  west.write(`s ${DATA}\n`);
  await middle.expect(`heard ${DATA}`);
});
