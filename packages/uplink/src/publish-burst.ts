const PUBLISH_QOS_0 = 0x30;
const RETAIN = 1;
const CHUNK_BYTES = 64 * 1024;
/** The packet's type, its length and the topic's length. */
const MAX_HEADER_BYTES = 7;
const MAX_TOPIC_BYTES = 65_535;

/**
 * Lays QoS 0 messages end to end, and writes those of one tick together. MQTT.js makes five writes
 * of each, which costs a gateway more than storing the reading that the message acknowledges.
 */
export class PublishBurst {
  private chunk = Buffer.alloc(0);
  private start = 0;
  private end = 0;

  constructor(private readonly write: (packets: Buffer) => void) {}

  add(topic: string, payload: Uint8Array, retain = false): void {
    const topicBytes = Buffer.byteLength(topic);
    if (topicBytes > MAX_TOPIC_BYTES)
      throw new RangeError(`a topic has at most ${MAX_TOPIC_BYTES} bytes`);
    this.makeRoom(MAX_HEADER_BYTES + topicBytes + payload.length);
    if (this.end === this.start) process.nextTick(() => this.flush());
    const { chunk } = this;
    let at = this.end;
    chunk[at++] = retain ? PUBLISH_QOS_0 | RETAIN : PUBLISH_QOS_0;
    let rest = 2 + topicBytes + payload.length;
    for (; rest > 127; rest >>= 7) chunk[at++] = (rest & 127) | 128;
    chunk[at++] = rest;
    at = chunk.writeUInt16BE(topicBytes, at);
    at += chunk.write(topic, at);
    chunk.set(payload, at);
    this.end = at + payload.length;
  }

  flush(): void {
    if (this.end > this.start) this.write(this.chunk.subarray(this.start, this.end));
    this.start = this.end;
  }

  /** Chunks grow with use, so that thousands of quiet connections stay small. */
  private makeRoom(bytes: number): void {
    if (this.end + bytes <= this.chunk.length) return;
    this.flush();
    this.chunk = Buffer.allocUnsafe(Math.max(bytes, Math.min(2 * this.chunk.length, CHUNK_BYTES)));
    this.start = this.end = 0;
  }
}
