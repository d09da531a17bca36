import type { AirFrame, Capacity, Downlink, Reading } from '@motewise/protocol';
import { MAX_SHARED_HOPS } from './constants.js';

export interface Packet {
  readonly reading: Reading;
  readonly hops: number;
  /** 0 for none. */
  readonly track: number;
}

/** The readings that a node answers for, its own and relayed ones, oldest first. */
export class ReadingQueue {
  dropped = 0;
  private readonly packets: Packet[] = [];
  /** A sender repeats its frame until it is acknowledged, so only its last can come twice. */
  private readonly lastFrom = new Map<number, Omit<Packet, 'track'>>();
  /** Its own latest readings that the next hop has taken, in case they are lost further on. */
  private readonly kept: Reading[] = [];

  /** On the sink, `handOver` takes each reading in place of the queue; false means no room. */
  constructor(
    private readonly capacity: Pick<Capacity, 'kept' | 'neighbors' | 'queue'>,
    private readonly handOver?: (reading: Reading) => boolean,
  ) {}

  get length(): number {
    return this.packets.length;
  }

  /** The oldest packet of a track; without one, the oldest of all. */
  oldest(track?: number): Packet | undefined {
    return track === undefined
      ? this.packets[0]
      : this.packets.find((packet) => packet.track === track);
  }

  get readings(): Reading[] {
    return this.packets.map(({ reading }) => reading);
  }

  addOwn(reading: Reading, track: number): void {
    if (!this.add({ reading, hops: 0, track })) this.dropped++;
  }

  /** Whether to acknowledge the frame. Without room the reading stays with its sender. */
  accept({ sender, reading, hops, track = 0 }: AirFrame<'data'>, mayDrop: boolean): boolean {
    const last = this.lastFrom.get(sender);
    const isRepeat =
      last?.hops === hops &&
      last.reading.origin === reading.origin &&
      last.reading.boot === reading.boot &&
      last.reading.sequence === reading.sequence;
    if (isRepeat) return true;
    if (mayDrop && hops >= MAX_SHARED_HOPS && !this.handOver) this.dropped++;
    else if (!this.add({ reading, hops, track })) return false;
    this.lastFrom.set(sender, { reading, hops });
    // A sender that is forgotten may get a repeat through, which the gateway drops.
    if (this.lastFrom.size > this.capacity.neighbors)
      this.lastFrom.delete(this.lastFrom.keys().next().value as number);
    return true;
  }

  /** The next hop has taken the packet, or it is given up. */
  remove(packet: Packet, isOwn: boolean): void {
    if (packet === this.packets[0]) this.packets.shift();
    else this.packets.splice(this.packets.indexOf(packet), 1);
    if (isOwn && packet.hops === 0 && this.kept.push(packet.reading) > (this.capacity.kept ?? 0))
      this.kept.shift();
  }

  /** Queues kept readings again, as far as there is room. Their extra hop tells them from a repeat. */
  resend({ boot, firstSequence, count }: Downlink<'resend'>): void {
    for (const reading of this.kept) {
      const isAsked =
        reading.boot === boot &&
        reading.sequence >= firstSequence &&
        reading.sequence - firstSequence < count;
      if (isAsked) this.add({ reading, hops: 1, track: 0 });
    }
  }

  private add(packet: Packet): boolean {
    if (this.handOver) return this.handOver(packet.reading);
    if (this.packets.length >= this.capacity.queue) return false;
    this.packets.push(packet);
    return true;
  }
}
