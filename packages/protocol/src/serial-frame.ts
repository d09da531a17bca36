import { crc32 } from 'node:zlib';
import { InputError } from '@motewise/core';

/** The longest message on a serial port. A board may take less, and says so. */
export const MAX_SERIAL_BYTES = 8192;

const CRC_BYTES = 4;
/** COBS: a block is a length byte and up to this many bytes that are not zero. */
const BLOCK_BYTES = 254;

const stuffedLength = (length: number): number => length + 1 + Math.floor(length / BLOCK_BYTES);

/** A zero, then the message and its CRC-32 in COBS, then a zero. */
export function frameOf(message: Uint8Array): Uint8Array {
  if (message.length > MAX_SERIAL_BYTES) {
    const reason = `has ${message.length} bytes; the limit is ${MAX_SERIAL_BYTES}`;
    throw new InputError(reason, { item: 'serial message' });
  }
  const plain = Buffer.concat([message], message.length + CRC_BYTES);
  plain.writeUInt32LE(crc32(plain.subarray(0, message.length)), message.length);
  const frame = Buffer.alloc(stuffedLength(plain.length) + 2);
  let [blockAt, end] = [1, 2];
  for (const byte of plain) {
    if (byte !== 0) frame[end++] = byte;
    if (byte !== 0 && end - blockAt <= BLOCK_BYTES) continue;
    frame[blockAt] = end - blockAt;
    blockAt = end++;
  }
  frame[blockAt] = end - blockAt;
  return frame.subarray(0, end + 1);
}

/** The message in the bytes between two zeros, or undefined if they are not a frame. */
function unframe(stuffed: Buffer): Buffer | undefined {
  const plain = Buffer.alloc(stuffed.length);
  let length = 0;
  for (let at = 0; at < stuffed.length; at += stuffed[at]) {
    const next = at + stuffed[at];
    if (next > stuffed.length) return undefined;
    length += stuffed.copy(plain, length, at + 1, next);
    if (stuffed[at] <= BLOCK_BYTES && next < stuffed.length) length++;
  }
  if (length < CRC_BYTES) return undefined;
  const message = plain.subarray(0, length - CRC_BYTES);
  return crc32(message) === plain.readUInt32LE(message.length) ? message : undefined;
}

export interface FrameListener {
  readonly onMessage: (message: Uint8Array) => void;
  /** Gets whatever is not a frame: a board's log text, noise, a damaged frame. */
  readonly onStray: (bytes: Uint8Array) => void;
}

/** Finds frames in bytes that arrive in any pieces. It holds at most one frame, and resynchronizes at each zero. */
export class FrameDecoder {
  private readonly held = Buffer.alloc(stuffedLength(MAX_SERIAL_BYTES + CRC_BYTES));
  private length = 0;

  constructor(private readonly listener: FrameListener) {}

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (byte === 0) {
        this.endFrame();
        continue;
      }
      if (this.length === this.held.length) this.flush();
      this.held[this.length++] = byte;
    }
  }

  /** Gives up what it holds as stray. Call when the line has gone quiet. */
  flush(): void {
    if (this.length === 0) return;
    const stray = Buffer.from(this.held.subarray(0, this.length));
    this.length = 0;
    this.listener.onStray(stray);
  }

  private endFrame(): void {
    if (this.length === 0) return;
    const message = unframe(this.held.subarray(0, this.length));
    if (message === undefined) return this.flush();
    this.length = 0;
    this.listener.onMessage(message);
  }
}
