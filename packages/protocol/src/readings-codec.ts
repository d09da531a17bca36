// Nearly all traffic is readings and their acknowledgements, so these two have a direct path, several times
// faster than the general one. It takes only the plainest messages, and leaves all else, errors too, to that.
import protobuf from 'protobufjs';
import { MAX_BATCH_READINGS, type Measurement, type Reading, type ReadingId } from './reading.js';

const tag = (field: number, wireType: number): number => (field << 3) | wireType;
const [VARINT, NESTED, FLOAT] = [0, 2, 5];

const UNUSUAL = new Error('not a plain message');

/** Reads fields in the order of their numbers. */
class FieldReader {
  private at = 0;
  private end: number;
  private readonly bytes: Buffer;

  constructor(bytes: Uint8Array) {
    this.bytes = Buffer.isBuffer(bytes)
      ? bytes
      : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length;
  }

  get isDone(): boolean {
    return this.at === this.end;
  }

  has(field: number, wireType: number): boolean {
    const isNext = this.at < this.end && this.bytes[this.at] === tag(field, wireType);
    if (isNext) this.at++;
    return isNext;
  }

  integer(field: number, least: number, most = 0xffff_ffff): number {
    const value = this.has(field, VARINT) ? this.varint() : 0;
    if (value < least || value > most) throw UNUSUAL;
    return value;
  }

  float(field: number): number {
    if (!this.has(field, FLOAT)) return 0;
    const value = this.at + 4 <= this.end ? this.bytes.readFloatLE(this.at) : NaN;
    if (!Number.isFinite(value)) throw UNUSUAL;
    this.at += 4;
    return value;
  }

  /** Reads the message whose tag `has` just took. */
  nested<Message>(read: (reader: FieldReader) => Message): Message {
    const [outerEnd, length] = [this.end, this.varint()];
    this.end = this.at + length;
    if (this.end > outerEnd) throw UNUSUAL;
    const message = read(this);
    if (!this.isDone) throw UNUSUAL;
    this.end = outerEnd;
    return message;
  }

  list<Item>(field: number, most: number, read: (reader: FieldReader) => Item): Item[] {
    const items: Item[] = [];
    while (this.has(field, NESTED)) if (items.push(this.nested(read)) > most) throw UNUSUAL;
    return items;
  }

  private varint(): number {
    for (let value = 0, scale = 1; this.at < this.end && scale < 2 ** 42; scale *= 128) {
      const byte = this.bytes[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw UNUSUAL;
  }
}

const readMeasurement = (reader: FieldReader): Measurement => ({
  quantity: reader.integer(1, 1, 16_383),
  value: reader.float(2),
});

const readReading = (reader: FieldReader): Reading => ({
  origin: reader.integer(1, 1),
  boot: reader.integer(2, 0),
  sequence: reader.integer(3, 0),
  slot: reader.integer(4, 0, 2 ** 40 - 1),
  measurements: reader.list(5, 4, readMeasurement),
});

const readReadings = (reader: FieldReader): Reading[] =>
  reader.list(1, MAX_BATCH_READINGS, readReading);

/** Undefined unless the bytes are a plain, valid uplink of readings. */
export function decodePlainReadings(
  bytes: Uint8Array,
): { kind: 'readings'; address: number; readings: Reading[] } | undefined {
  try {
    const reader = new FieldReader(bytes);
    const address = reader.integer(1, 1);
    const readings = reader.has(5, NESTED) ? reader.nested(readReadings) : undefined;
    return readings && reader.isDone ? { kind: 'readings', address, readings } : undefined;
  } catch (error) {
    if (error === UNUSUAL) return undefined;
    throw error;
  }
}

const isUint32 = (value: number): boolean => value >>> 0 === value;
const isValidId = ({ origin, boot, sequence }: ReadingId): boolean =>
  origin > 0 && isUint32(origin) && isUint32(boot) && isUint32(sequence);

function writeInteger(writer: protobuf.Writer, field: number, value: number): void {
  if (value !== 0) writer.uint32(tag(field, VARINT)).uint32(value);
}

/** Undefined unless it is valid. */
export function encodePlainAck({
  address,
  request,
  readings,
}: {
  address: number;
  request: number;
  readings: readonly ReadingId[];
}): Uint8Array | undefined {
  if (
    !isUint32(address) ||
    request !== 0 ||
    readings.length > MAX_BATCH_READINGS ||
    !readings.every(isValidId)
  )
    return undefined;
  const writer = protobuf.Writer.create();
  writeInteger(writer, 1, address);
  writer.uint32(tag(3, NESTED)).fork();
  for (const { origin, boot, sequence } of readings) {
    writer.uint32(tag(1, NESTED)).fork();
    writeInteger(writer, 1, origin);
    writeInteger(writer, 2, boot);
    writeInteger(writer, 3, sequence);
    writer.ldelim();
  }
  return writer.ldelim().finish();
}
