import { expect, it } from 'vitest';
import { watchPacketLengths } from './packet-limit.js';

it('finds the oversized packet, and no other, wherever the stream is split', () => {
  const fine = Uint8Array.of(0xc0, 0, 0x30, 0xc8, 1, ...Array(200).fill(0xff), 0x30, 1, 0xff);
  for (let split = 0; split <= fine.length; split++) {
    const isWithinLimit = watchPacketLengths(200);
    const chunks = [
      fine.subarray(0, split),
      fine.subarray(split),
      Uint8Array.of(0x30, 0xc9),
      Uint8Array.of(1),
    ];
    expect(chunks.map(isWithinLimit)).toEqual([true, true, true, false]);
  }
});
