import type { Random } from '@motewise/core';
import type { RoutingTree } from './routing-tree.js';
import type { Schedule } from './schedule.js';

/** Readings are told apart for this many frames, a power of two. */
const MAX_AGE_FRAMES = 16;

/** Readings on their way to the sink, frame by frame. */
export class Traffic {
  /** How many readings took each number of slots, counting from one. */
  readonly arrivals: Float64Array;
  /** By node: the readings that it had no room for. */
  readonly refusals: Float64Array;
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
    this.refusals = new Float64Array(tree.parent.length);
    this.success = Float64Array.from(tree.uplink, (link) => tree.uplinks.success[link]);
    this.queues = new PacketQueues(tree.parent.length, MAX_AGE_FRAMES * tree.parent.length);
  }

  /** Returns the readings that became late or were lost; Infinity, and the run is over, if one is hopelessly so. */
  runFrame(frame: number): number {
    const { queues, inFlight, arrivals, refusals, success, random } = this;
    const { frameSlots, slot, sender } = this.schedule;
    const { parent, uplinks } = this.tree;
    const room = uplinks.limits.queue;
    const mask = MAX_AGE_FRAMES - 1;
    if (inFlight[frame & mask] > 0) return Infinity;
    for (const node of uplinks.sensors) {
      if (queues.length[node] >= room[node]) refusals[node]++;
      else {
        queues.push(node, node * MAX_AGE_FRAMES + (frame & mask));
        inFlight[frame & mask]++;
      }
    }
    const lost = uplinks.sensors.length - inFlight[frame & mask];

    for (let cell = 0; cell < sender.length; cell++) {
      const node = sender[cell];
      if (queues.length[node] === 0 || random.float() >= success[node]) continue;
      const receiver = parent[node];
      if (receiver === uplinks.sink) {
        const packet = queues.shift(node);
        inFlight[packet & mask]--;
        arrivals[((frame - packet) & mask) * frameSlots + slot[cell]]++;
      } else if (queues.length[receiver] < room[receiver]) {
        queues.push(receiver, queues.shift(node));
      } else {
        refusals[receiver]++;
      }
    }
    return lost + inFlight[(frame - 1) & mask];
  }

  /** Visits the readings of one frame that are still on their way. */
  forEachQueued(frame: number, visit: (holder: number, origin: number) => void): void {
    for (const holder of this.tree.uplinks.sensors) {
      this.queues.forEach(holder, (packet) => {
        if ((packet - frame) % MAX_AGE_FRAMES === 0)
          visit(holder, Math.floor(packet / MAX_AGE_FRAMES));
      });
    }
  }
}

/** One linked list of packet numbers for each node. */
class PacketQueues {
  readonly length: Int32Array;
  private readonly head: Int32Array;
  private readonly tail: Int32Array;
  private readonly next: Int32Array;

  constructor(nodes: number, packets: number) {
    this.length = new Int32Array(nodes);
    this.head = new Int32Array(nodes);
    this.tail = new Int32Array(nodes);
    this.next = new Int32Array(packets);
  }

  push(node: number, packet: number): void {
    if (this.length[node]++ === 0) this.head[node] = packet;
    else this.next[this.tail[node]] = packet;
    this.tail[node] = packet;
  }

  forEach(node: number, visit: (packet: number) => void): void {
    let packet = this.head[node];
    for (let left = this.length[node]; left > 0; left--, packet = this.next[packet]) visit(packet);
  }

  shift(node: number): number {
    const packet = this.head[node];
    this.head[node] = this.next[packet];
    this.length[node]--;
    return packet;
  }
}
