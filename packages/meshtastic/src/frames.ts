const MARKER = Buffer.from([0x94, 0xc3]);
const HEADER_BYTES = 4;
const MAX_BODY_BYTES = 512;

export function frameOf(body: Uint8Array): Buffer {
  return Buffer.from([...MARKER, body.length >> 8, body.length & 0xff, ...body]);
}

/** Finds the frames among a device's log text. It holds less than one frame's bytes. */
export class FrameReader {
  private held = Buffer.alloc(0);

  /**
   * Frames have no checksum, so `take` says whether a body made sense. If not, the frame may have been
   * cut short, and the next is looked for within it.
   */
  constructor(private readonly take: (body: Uint8Array) => boolean) {}

  get heldBytes(): number {
    return this.held.length;
  }

  push(chunk: Uint8Array): void {
    const bytes = Buffer.concat([this.held, chunk]);
    let at = 0;
    for (;;) {
      const start = bytes.indexOf(MARKER, at);
      if (start < 0) {
        at = Math.max(at, bytes.length - Number(bytes.at(-1) === MARKER[0]));
        break;
      }
      at = start;
      if (bytes.length < start + HEADER_BYTES) break;
      const length = bytes.readUInt16BE(start + MARKER.length);
      const end = start + HEADER_BYTES + length;
      if (length <= MAX_BODY_BYTES && bytes.length < end) break;
      const isTaken = length <= MAX_BODY_BYTES && this.take(bytes.subarray(end - length, end));
      at = isTaken ? end : start + MARKER.length;
    }
    this.held = Buffer.from(bytes.subarray(at));
  }
}
