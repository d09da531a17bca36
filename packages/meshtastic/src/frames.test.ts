import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FrameReader } from './frames.js';
import { framed } from './packets.fixture.js';

function readAll(chunks, isSound = () => true) {
  const bodies = [];
  const reader = new FrameReader((body) => isSound(body) && bodies.push([...body]) > 0);
  for (const chunk of chunks) {
    reader.push(chunk);
    if (reader.heldBytes >= 516) throw new Error(`holds ${reader.heldBytes} bytes`);
  }
  return bodies;
}

const awkward = fc.array(fc.constantFrom(0x94, 0xc3, 0, 1, 2, 65), { maxLength: 12 });

it('finds the frames among log text, wherever the bytes are split', () => {
  const noise = fc.constantFrom('', 'INFO | booted\r\n', '\x94', '\x94\xc3\x02\x01', '\x94\xc3');
  const property = fc.property(fc.array(fc.tuple(noise, awkward), { maxLength: 4 }), (parts) => {
    const bytes = Buffer.concat(
      parts.flatMap(([log, body]) => [Buffer.from(log, 'latin1'), framed(body)]),
    );
    const wanted = parts.map(([, body]) => body);
    for (let at = 0; at <= bytes.length; at++)
      expect(readAll([bytes.subarray(0, at), bytes.subarray(at)])).toEqual(wanted);
    expect(readAll([...bytes].map((byte) => Buffer.of(byte)))).toEqual(wanted);
  });
  fc.assert(property, { numRuns: 40 });
});

it('finds the frames that one cut short would have swallowed', () => {
  const cut = framed(Array(12).fill(9)).subarray(0, 6);
  const bytes = Buffer.concat([cut, framed([1, 2]), framed([3]), framed(Array(512).fill(4))]);
  expect(readAll([bytes], (body) => body[0] !== 9)).toEqual([[1, 2], [3], Array(512).fill(4)]);
});

it('is in step again within a frame’s length of any noise', () => {
  const property = fc.property(fc.array(awkward, { maxLength: 80 }), (noise) => {
    const chunks = [...noise.map((bytes) => Buffer.from(bytes)), Buffer.alloc(516), framed([7])];
    expect(readAll(chunks).at(-1)).toEqual([7]);
  });
  fc.assert(property);
});
