import type { Random } from '@motewise/core';
import type { RoutingTree } from './routing-tree.js';
import type { Schedule } from './schedule.js';

export interface Forecast {
  /** The share of readings that miss the end of their second frame. */
  readonly late: number;
  readonly meanLatencySlots: number;
  readonly p99LatencySlots: number;
}

const MAX_TRIES = 50_000_000;
const MIN_FRAMES = 60;

/** Readings are told apart for this many frames. One that takes longer condemns the schedule. */
const MAX_AGE_FRAMES = 16;

/**
 * Runs a schedule for about `readings` readings, with first-in first-out queues as nodes keep them.
 * It gives up, with `late` at 1, as soon as more than the share `tolerance` is sure to be late.
 */
export function forecast(
  tree: RoutingTree,
  { frameSlots, slot, sender }: Schedule,
  run: { readonly readings: number; readonly tolerance: number; readonly random: Random },
): Forecast {
  const { sensors, sink } = tree.uplinks;
  if (sensors.length === 0) return { late: 0, meanLatencySlots: 0, p99LatencySlots: 0 };
  const frames = Math.ceil(
    Math.max(MIN_FRAMES, Math.min(run.readings / sensors.length, MAX_TRIES / sender.length)),
  );
  const success = Float64Array.from(tree.uplink, (link) => tree.uplinks.success[link]);
  const queues = new PacketQueues(tree.parent.length, MAX_AGE_FRAMES * sensors.length);
  const takenIn = new Int32Array(MAX_AGE_FRAMES * sensors.length);
  const inFlight = new Int32Array(MAX_AGE_FRAMES);
  const arrivals = new Float64Array(MAX_AGE_FRAMES * frameSlots);
  const failed = { late: 1, meanLatencySlots: Infinity, p99LatencySlots: Infinity };
  let late = 0;

  for (let frame = -Math.ceil(frames / 4); frame < frames; frame++) {
    const batch = frame & (MAX_AGE_FRAMES - 1);
    if (inFlight[batch] > 0) return failed;
    inFlight[batch] = sensors.length;
    for (let at = 0, packet = batch * sensors.length; at < sensors.length; at++, packet++) {
      takenIn[packet] = frame;
      queues.push(sensors[at], packet);
    }
    for (let cell = 0; cell < sender.length; cell++) {
      const node = sender[cell];
      if (queues.isEmpty(node) || run.random.float() >= success[node]) continue;
      const packet = queues.shift(node);
      if (tree.parent[node] !== sink) queues.push(tree.parent[node], packet);
      else {
        inFlight[takenIn[packet] & (MAX_AGE_FRAMES - 1)]--;
        if (frame >= 0) arrivals[(frame - takenIn[packet]) * frameSlots + slot[cell]]++;
      }
    }
    if (frame >= 0) late += inFlight[(frame - 1) & (MAX_AGE_FRAMES - 1)];
    if (late > run.tolerance * frames * sensors.length) return failed;
  }
  return { late: late / (frames * sensors.length), ...latencies(arrivals) };
}

/** `arrivals[n]` readings took `n + 1` slots. */
function latencies(arrivals: Float64Array): Omit<Forecast, 'late'> {
  const total = arrivals.reduce((sum, count) => sum + count, 0);
  let seen = 0;
  return {
    meanLatencySlots: arrivals.reduce((sum, count, at) => sum + count * (at + 1), 0) / total,
    p99LatencySlots: arrivals.findIndex((count) => (seen += count) >= 0.99 * total) + 1,
  };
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
