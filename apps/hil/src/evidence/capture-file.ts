import { appendFileSync, closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { InputError } from '@motewise/core';
import type { AirRecord } from '../rig/air.js';
import { PCAP_HEADER, PcapEncoder } from './pcap.js';

const PACKET_HEADER_BYTES = 16;

/** Starts the file if it is new. Gives the second after its last packet, since time must not go back in a capture. */
function nextSecondOf(file: string): number {
  const descriptor = openSync(file, 'a+');
  try {
    const { size } = fstatSync(descriptor);
    const header = Buffer.alloc(PCAP_HEADER.length);
    if (size === 0) writeSync(descriptor, PCAP_HEADER);
    readSync(descriptor, header, 0, header.length, 0);
    if (!header.equals(PCAP_HEADER)) throw new Error('it holds something other than a capture');
    let second = 0;
    for (let at = header.length; at < size; at += PACKET_HEADER_BYTES + header.readUInt32LE(8)) {
      readSync(descriptor, header, 0, PACKET_HEADER_BYTES, at);
      second = header.readUInt32LE(0) + 1;
    }
    return second;
  } finally {
    closeSync(descriptor);
  }
}

/** Returns the function that adds frames to a capture file. They are written at once, so a crash loses none. */
export function openCaptureFile(
  file: string,
  ids: readonly string[],
): (records: readonly AirRecord[]) => void {
  try {
    const encoder = new PcapEncoder(ids, 1e6 * nextSecondOf(file));
    let hasWarned = false;
    return (records) => {
      appendFileSync(file, encoder.encode(records));
      if (hasWarned || !records.some(({ framing }) => framing === 'other')) return;
      hasWarned = true;
      process.emitWarning(`${file}: packets that are not IEEE 802.15.4 are left out`);
    };
  } catch (error) {
    throw new InputError(`cannot be written: ${(error as Error).message}`, { file });
  }
}
