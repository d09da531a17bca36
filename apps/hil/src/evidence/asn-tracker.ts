// A TSCH frame's nonce holds its absolute slot number (ASN), which is on the air only in beacons.
// A reader of the capture needs it for every frame, so it is counted on from the last beacon, as a node would.

/** The default timeslot of IEEE 802.15.4-2015: its length, and when in it a frame starts. */
const DEFAULT_TIMESLOT = { lengthUs: 10_000, txOffsetUs: 2120 };
const ELEMENT = { headerEnd: 0x7e, mlmeGroup: 1, synchronization: 0x1a, timeslot: 0x1c };
const ADDRESS_BYTES = [0, 0, 2, 8];
const KEY_ID_BYTES = [0, 1, 5, 9];
const MIC_BYTES = [0, 4, 8, 16];

interface Beacon {
  readonly asn: number;
  readonly lengthUs: number;
  readonly txOffsetUs: number;
}

/** How many PAN ids a frame of version 2 has: the standard's table 7-2. */
function panIdsOf(destination: number, source: number, isCompressed: boolean): number {
  if (destination === 0 && source === 0) return isCompressed ? 1 : 0;
  const hasOneAtMost = destination === 0 || source === 0 || (destination === 3 && source === 3);
  return (hasOneAtMost ? 1 : 2) - (isCompressed ? 1 : 0);
}

/** The payload elements of an enhanced beacon, unless they are encrypted. */
function payloadElementsOf(frame: Buffer): Buffer | undefined {
  const control = frame.readUInt16LE(0);
  // A beacon of version 2, with elements.
  if ((control & 0x3207) !== 0x2200) return undefined;
  const [destination, source] = [(control >> 10) & 3, control >> 14];
  let at = control & 0x100 ? 2 : 3;
  at += 2 * panIdsOf(destination, source, (control & 0x40) !== 0);
  at += ADDRESS_BYTES[destination] + ADDRESS_BYTES[source];
  let end = frame.length;
  if (control & 8) {
    const security = frame.readUInt8(at);
    if (security & 4) return undefined;
    at += 1 + (security & 0x20 ? 0 : 4) + KEY_ID_BYTES[(security >> 3) & 3];
    end -= MIC_BYTES[security & 3];
  }
  while (at < end) {
    const descriptor = frame.readUInt16LE(at);
    at += 2 + (descriptor & 0x7f);
    if (descriptor >> 7 === ELEMENT.headerEnd) return frame.subarray(at, end);
  }
  return undefined;
}

function readBeacon(frame: Buffer): Beacon | undefined {
  const elements = payloadElementsOf(frame) ?? Buffer.of();
  let [asn, timeslot] = [undefined as number | undefined, DEFAULT_TIMESLOT];
  for (let at = 0; at + 2 <= elements.length;) {
    const descriptor = elements.readUInt16LE(at);
    const end = at + 2 + (descriptor & 0x7ff);
    for (at += 2; ((descriptor >> 11) & 15) === ELEMENT.mlmeGroup && at < end;) {
      const nested = elements.readUInt16LE(at);
      const length = nested & (nested & 0x8000 ? 0x7ff : 0xff);
      if (nested >> 8 === ELEMENT.synchronization) asn = elements.readUIntLE(at + 2, 5);
      if (nested >> 8 === ELEMENT.timeslot && length === 25) {
        const [txOffsetUs, lengthUs] = [7, 25].map((offset) => elements.readUInt16LE(at + offset));
        if (lengthUs > 0) timeslot = { txOffsetUs, lengthUs };
      }
      at += 2 + length;
    }
    at = end;
  }
  return asn === undefined ? undefined : { asn, ...timeslot };
}

export class AsnTracker {
  private last?: Beacon & { readonly timeUs: number };

  /** Give it every frame, in the order of time. */
  asnOf(frame: Uint8Array, timeUs: number): number | undefined {
    try {
      const beacon = readBeacon(Buffer.from(frame));
      if (beacon) this.last = { ...beacon, timeUs };
    } catch (error) {
      // A frame that ends too soon is no beacon.
      if ((error as NodeJS.ErrnoException).code?.includes('OUT_OF') !== true) throw error;
    }
    const { last } = this;
    return last && last.asn + Math.floor((timeUs - last.timeUs + last.txOffsetUs) / last.lengthUs);
  }
}
