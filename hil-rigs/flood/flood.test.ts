import { expect, test } from '@motewise/hil/vitest';

test('a message reaches every board', async ({ rig }) => {
  rig.node('a').console.write('hello\n');
  await Promise.all(['b', 'c', 'd'].map((id) => rig.node(id).console.expect('got "hello" from 1')));
  await rig.node('e').console.expect('got "hello" from 1 in 3 hops');
});

test('it goes around a cut link', async ({ rig }) => {
  rig.cut('a', 'b');
  rig.node('a').console.write('hello\n');
  const [, hops] = await rig.node('b').console.expect(/"hello" from 1 in (\d+) hops/);
  expect(hops).toBe('3');
});

test('a board that is cut off gets nothing until its link is back', async ({ rig }) => {
  const mend = rig.cut('d', 'e');
  rig.node('a').console.write('lost\n');
  await rig.node('d').console.expect('"lost"');
  await rig.node('e').console.expectNone('"lost"', { timeoutMs: 1000 });

  mend();
  rig.node('a').console.write('found\n');
  await rig.node('e').console.expect('"found"');
});

test('a relay works again after a power cut', async ({ rig }) => {
  await rig.node('d').powerOff();
  await rig.node('d').powerOn();
  rig.node('e').console.write('back\n');
  await rig.node('a').console.expect('got "back" from 5');
});
