import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FrameDecoder, frameOf } from './index.js';
import { MAX_SERIAL_BYTES } from './serial-frame.js';

const hex = (bytes) => Buffer.from(bytes).toString('hex');

function decode(...pieces) {
  const [messages, stray] = [[], []];
  const decoder = new FrameDecoder({
    onMessage: (message) => messages.push(hex(message)),
    onStray: (bytes) => stray.push(bytes),
  });
  for (const piece of pieces) decoder.push(piece);
  return { messages, stray: Buffer.concat(stray).toString('latin1'), decoder, pieces: stray };
}

const message = fc.oneof(
  fc.uint8Array({ maxLength: 40 }),
  fc.uint8Array({ max: 1, maxLength: 10 }),
  fc.uint8Array({ min: 1, minLength: 248, maxLength: 260 }),
);
const text = fc.string({ maxLength: 20 });

it('frames the CRC-32 check string as the standards say', () => {
  expect(hex(frameOf(Buffer.from('123456789')))).toBe('000e3132333435363738392639f4cb00');
});

it('carries a message of any length around the block size, with no zero inside the frame', () => {
  for (const length of [...Array(600).keys(), MAX_SERIAL_BYTES]) {
    const sent = Buffer.alloc(length, 7);
    const frame = frameOf(sent);
    expect(frame.subarray(1, -1).includes(0)).toBe(false);
    expect(decode(frame).messages).toEqual([hex(sent)]);
  }
});

it('parts messages from log text, wherever the reads split', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(text, message), { maxLength: 3 }), (parts) => {
      const line = Buffer.concat(parts.flatMap(([log, sent]) => [Buffer.from(log), frameOf(sent)]));
      const expected = [parts.map(([, sent]) => hex(sent)), parts.map(([log]) => log).join('')];
      for (let at = 0; at <= line.length; at++) {
        const { messages, stray } = decode(line.subarray(0, at), line.subarray(at));
        if (String([messages, stray]) !== String(expected)) return false;
      }
      return true;
    }),
    { numRuns: 60 },
  );
});

it('loses only the frame that a changed, added or missing byte falls in', () => {
  const damage = fc.tuple(fc.nat(), fc.nat(1), fc.uint8Array({ maxLength: 3 }));
  fc.assert(
    fc.property(message, message, damage, (first, second, [place, removed, added]) => {
      const damaged = [...frameOf(first)];
      damaged.splice(place % damaged.length, removed, ...added);
      const { messages } = decode(Uint8Array.from(damaged), frameOf(second));
      expect([[hex(second)], [hex(first), hex(second)]]).toContainEqual(messages);
    }),
    { numRuns: 2000 },
  );
});

it('hands an endless line to the log in bounded pieces, and finds the next frame', () => {
  const { messages, stray, pieces } = decode(Buffer.alloc(100_000, 'x'), frameOf(Buffer.of(1)));
  expect(stray).toHaveLength(100_000);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(MAX_SERIAL_BYTES + 64);
  expect(messages).toEqual(['01']);
});

it('gives up unfinished text when it is flushed', () => {
  const { decoder, pieces } = decode(Buffer.from('login: '));
  expect(pieces).toEqual([]);
  decoder.flush();
  expect(pieces.map(String)).toEqual(['login: ']);
});
