import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Console } from './console.js';
import { encodeRadioMessage, RadioMessageFilter } from './radio-messages.js';

/** A console on a rig's time, whose board prints one of these pieces in each slot. */
function consoleOf(...pieces) {
  let slot = 0;
  const runSlot = async () => console.receive(Buffer.from(pieces[slot++] ?? ''));
  const clock = { runSlot, nowMs: () => 10 * slot };
  const console = new Console({ name: 'board "a"', write() {}, onLine() {}, clock });
  return console;
}

it('finds what came before the wait, and consumes it up to the end of the match', async () => {
  const console = consoleOf();
  console.receive(Buffer.from('boot (v1.0)\r\nn=1\r\nn=2\r\n> '));
  expect((await console.expect('(v1.0)'))[0]).toBe('(v1.0)');
  const pattern = /n=(?<n>\d)/g;
  const values = [await console.expect(pattern), await console.expect(pattern)];
  expect(values.map(({ groups }) => groups.n)).toEqual(['1', '2']);
  expect(console.unread).toBe('\r\n> ');
  await console.expect(/> $/);
});

it('gives the same match wherever the bytes split, and through binary noise', async () => {
  const bytes = Buffer.concat([Buffer.of(0, 0xff, 0xe2, 0x1b), Buffer.from('grün t=21.5\r\n')]);
  for (let at = 0; at <= bytes.length; at++) {
    const console = consoleOf(bytes.subarray(0, at), '', bytes.subarray(at));
    expect((await console.expect(/grün t=([\d.]+)/))[1]).toBe('21.5');
  }
});

it('shows the last lines after a timeout, with controls made visible', async () => {
  const lines = Array.from({ length: 50 }, (_, at) => `line ${at}\r\n`).join('');
  const console = consoleOf(`${lines}\x1b[31mred\x1b[0m\x00\nlogin: `);
  const { message } = await console.expect('ready', { timeoutMs: 20 }).catch((error) => error);
  expect(message).toMatch(
    /^board "a" did not print "ready" in 20 ms. Its last lines:\n {2}\| line 31\n/,
  );
  expect(message).toMatch(/line 49\n {2}\| red\\x00\n {2}\| login: $/);
});

it('fails expectNone at a match, and only then', async () => {
  const console = consoleOf('fine\n', '', '', '', 'panic\n');
  await console.expectNone('panic', { timeoutMs: 30 });
  await expect(console.expectNone(/pa.ic/)).rejects.toThrow('printed /pa.ic/');
});

it('holds a bounded part of a flood, and says so', async () => {
  const console = consoleOf();
  for (let count = 0; count < 100; count++) console.receive(Buffer.alloc(100_000, 'x'));
  expect(console.unread.length).toBeLessThanOrEqual(4_000_000);
  await expect(console.expect('y', { timeoutMs: 0 })).rejects.toThrow(/oldest \d+ unread/);
});

it('parts radio messages from console text, wherever the reads split', () => {
  const part = fc.tuple(
    fc.uint8Array({ maxLength: 8 }),
    fc.uint8Array({ minLength: 2, maxLength: 128 }),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 3 }), fc.nat(), (parts, place) => {
      const line = Buffer.concat(
        parts.flatMap(([text, sent]) => [text, encodeRadioMessage([...sent])]),
      );
      const [messages, at] = [[], place % (line.length + 1)];
      const filter = new RadioMessageFilter((message) => messages.push([...message]));
      const rest = Buffer.concat([
        filter.push(line.subarray(0, at)),
        filter.push(line.subarray(at)),
      ]);
      expect(messages).toEqual(parts.map(([, sent]) => [...sent]));
      expect(rest).toEqual(Buffer.concat(parts.map(([text]) => text)));
    }),
  );
});
