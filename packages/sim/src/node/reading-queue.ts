import type { AirFrame, Capacity, Reading } from '@motewise/protocol';
import { MAX_SHARED_HOPS } from './constants.js';

interface Packet {
  readonly reading: Reading;
  readonly hops: number;
}

/** The readings that a node answers for, its own and relayed ones, oldest first. */
export class ReadingQueue {
  dropped = 0;
  private readonly packets: Packet[] = [];
  /** A sender repeats its frame until it is acknowledged, so only its last can come twice. */
  private readonly lastFrom = new Map<number, Packet>();

  /** On the sink, `handOver` takes each reading in place of the queue; false means no room. */
  constructor(
    private readonly capacity: Pick<Capacity, 'neighbors' | 'queue'>,
    private readonly handOver?: (reading: Reading) => boolean,
  ) {}

  get length(): number {
    return this.packets.length;
  }

  get oldest(): Packet {
    return this.packets[0];
  }

  get readings(): Reading[] {
    return this.packets.map(({ reading }) => reading);
  }

  addOwn(reading: Reading): void {
    if (!this.add(reading, 0)) this.dropped++;
  }

  /** Whether to acknowledge the frame. Without room the reading stays with its sender. */
  accept({ sender, reading, hops }: AirFrame<'data'>, mayDrop: boolean): boolean {
    const last = this.lastFrom.get(sender);
    const isRepeat =
      last?.hops === hops &&
      last.reading.origin === reading.origin &&
      last.reading.boot === reading.boot &&
      last.reading.sequence === reading.sequence;
    if (isRepeat) return true;
    if (mayDrop && hops >= MAX_SHARED_HOPS && !this.handOver) this.dropped++;
    else if (!this.add(reading, hops)) return false;
    this.lastFrom.set(sender, { reading, hops });
    // A sender that is forgotten may get a repeat through, which the gateway drops.
    if (this.lastFrom.size > this.capacity.neighbors)
      this.lastFrom.delete(this.lastFrom.keys().next().value as number);
    return true;
  }

  removeOldest(): void {
    this.packets.shift();
  }

  private add(reading: Reading, hops: number): boolean {
    if (this.handOver) return this.handOver(reading);
    if (this.packets.length >= this.capacity.queue) return false;
    this.packets.push({ reading, hops });
    return true;
  }
}
