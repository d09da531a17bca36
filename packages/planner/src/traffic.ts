import type { Random } from '@motewise/core';
import type { RoutingTree } from './routing-tree.js';
import type { Schedule } from './schedule.js';

/** Readings are told apart for this many frames, a power of two. */
const MAX_AGE_FRAMES = 16;

/** Readings on their way to the sink, frame by frame. */
export class Traffic {
  /** How many readings took each number of slots, counting from one. */
  readonly arrivals: Float64Array;
  private readonly success: Float64Array;
  /** A packet's number is its node times `MAX_AGE_FRAMES`, plus its frame modulo that. */
  private readonly queues: PacketQueues;
  private readonly inFlight = new Int32Array(MAX_AGE_FRAMES);

  constructor(
    private readonly tree: RoutingTree,
    private readonly schedule: Schedule,
    private readonly random: Random,
  ) {
    this.arrivals = new Float64Array(MAX_AGE_FRAMES * schedule.frameSlots);
    this.success = Float64Array.from(tree.uplink, (link) => tree.uplinks.success[link]);
    this.queues = new PacketQueues(tree.parent.length, MAX_AGE_FRAMES * tree.parent.length);
  }

  /** Returns the readings that became late; Infinity, and the run is over, if one is hopelessly so. */
  runFrame(frame: number): number {
    const { queues, inFlight, arrivals, success, random } = this;
    const { frameSlots, slot, sender } = this.schedule;
    const { parent, uplinks } = this.tree;
    const mask = MAX_AGE_FRAMES - 1;
    if (inFlight[frame & mask] > 0) return Infinity;
    inFlight[frame & mask] = uplinks.sensors.length;
    for (const node of uplinks.sensors) queues.push(node, node * MAX_AGE_FRAMES + (frame & mask));

    for (let cell = 0; cell < sender.length; cell++) {
      const node = sender[cell];
      if (queues.isEmpty(node) || random.float() >= success[node]) continue;
      const packet = queues.shift(node);
      if (parent[node] === uplinks.sink) {
        inFlight[packet & mask]--;
        arrivals[((frame - packet) & mask) * frameSlots + slot[cell]]++;
      } else {
        queues.push(parent[node], packet);
      }
    }
    return inFlight[(frame - 1) & mask];
  }
}

/** One linked list of packet numbers for each node. */
class PacketQueues {
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  private readonly next: Int32Array;

  constructor(nodes: number, packets: number) {
    this.head = new Int32Array(nodes).fill(-1);
    this.tail = new Int32Array(nodes);
    this.next = new Int32Array(packets);
  }

  isEmpty(node: number): boolean {
    return this.head[node] < 0;
  }

  push(node: number, packet: number): void {
    if (this.isEmpty(node)) this.head[node] = packet;
    else this.next[this.tail[node]] = packet;
    this.tail[node] = packet;
    this.next[packet] = -1;
  }

  shift(node: number): number {
    const packet = this.head[node];
    this.head[node] = this.next[packet];
    return packet;
  }
}
