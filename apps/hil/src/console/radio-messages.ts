// The bench's side of the messages in `c/bench_radio.c`.
const MARK = '\x10';
/** Two bytes of head, the channel, the longest frame and the CRC, in hex. */
const MAX_DIGITS = 2 * (2 + 1 + 125 + 2);
const MESSAGE = new RegExp(`${MARK}((?:[\\da-f]{2}){4,${MAX_DIGITS / 2}})\\r*\\n`, 'g');
const UNFINISHED = new RegExp(`${MARK}[\\da-f]{0,${MAX_DIGITS}}\\r{0,2}$`);

function crcOf(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

export function encodeRadioMessage(message: readonly number[]): Buffer {
  const crc = crcOf(message);
  return Buffer.from(`${MARK}${Buffer.from([...message, crc >> 8, crc]).toString('hex')}\n`);
}

/** Takes the radio's messages out of a board's output, which arrives in any pieces. */
export class RadioMessageFilter {
  private held = '';

  constructor(private readonly onMessage: (message: Buffer) => void) {}

  /** Returns the rest, which is the console's. A damaged message is part of that. */
  push(bytes: Uint8Array): Uint8Array {
    const text = this.held + Buffer.from(bytes).toString('latin1');
    this.held = UNFINISHED.exec(text)?.[0] ?? '';
    const rest = text.slice(0, text.length - this.held.length).replace(MESSAGE, (whole, hex) => {
      const message = Buffer.from(hex as string, 'hex');
      if (crcOf(message) !== 0) return whole;
      this.onMessage(message.subarray(0, -2));
      return '';
    });
    return Buffer.from(rest, 'latin1');
  }
}
