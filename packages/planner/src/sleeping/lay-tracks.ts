import { modulo, type Occupancy } from './occupancy.js';
import type { Problem, TrafficClass } from './problem.js';
import { cellsFor } from './retry-cells.js';
import { loadsOf, type TreeShape } from './tree-shape.js';

/** A plan is laid out to use this much of the allowed share of late readings. The rest is for links that change. */
const ALLOWANCE_SHARE = 1 / 4;
/** The places in its period that are tried for a track, before it is split. */
const ATTEMPTS = 50;
/** Spreads the tracks over their period, however many there come to be. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Past this many nodes without room, the search for more is of no use to anyone. */
const MAX_UNSERVED = 20;

/** When a node takes its reading, and the track that carries it. */
export interface Sampling {
  readonly sampleSlot: number;
  readonly track: number;
}

/** The chance that one link of a route may fall short. */
export function linkRisk(
  { allowance }: Problem,
  { hops }: TreeShape,
  sources: readonly number[],
): number {
  return (
    (ALLOWANCE_SHARE * allowance) / sources.reduce((most, node) => Math.max(most, hops[node]), 1)
  );
}

/**
 * Lays the cells for readings that travel together. Each link's cells come just before those of the
 * next, from the sink backward, so readings are taken at the last moment and wait nowhere for long.
 */
export class TrackLayer {
  readonly sampling = new Map<number, Sampling>();
  /** The nodes for which there was no room. */
  readonly unserved: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly tree: TreeShape,
    private readonly air: Occupancy,
    private nextTrack: number,
  ) {}

  /** A track has nodes of one class below one child of the sink, and `most` at most. */
  layAll(sources: ReadonlySet<number>, most: number): void {
    const { classes, classOf } = this.problem;
    const { order, hops } = this.tree;
    classes.forEach((traffic, kind) => {
      const branches: number[][] = [];
      for (const node of order) {
        if (hops[node] === 1) branches.push([]);
        if (sources.has(node) && classOf[node] === kind) branches[branches.length - 1].push(node);
      }
      for (const branch of branches.sort((a, b) => b.length - a.length)) {
        const size = Math.ceil(branch.length / Math.ceil(branch.length / most));
        for (let at = 0; at < branch.length; at += size)
          this.layOrSplit(branch.slice(at, at + size), traffic);
      }
    });
  }

  private layOrSplit(sources: number[], traffic: TrafficClass): void {
    if (this.unserved.length >= MAX_UNSERVED || this.lay(sources, traffic)) return;
    if (sources.length === 1) return void this.unserved.push(sources[0]);
    this.layOrSplit(sources.splice(0, sources.length >> 1), traffic);
    this.layOrSplit(sources, traffic);
  }

  private lay(sources: readonly number[], traffic: TrafficClass): boolean {
    const { problem, tree, air } = this;
    const { hops, parent, uplink } = tree;
    const risk = linkRisk(problem, tree, sources);
    const cells = new Map<number, number>();
    for (const [node, packets] of loadsOf(tree, sources))
      cells.set(node, cellsFor(packets, problem.uplinks.success[uplink[node]], risk));
    // The child with the longest way below it goes last in time, and so is laid first.
    const below = new Map<number, number>();
    const upward = [...cells.keys()].sort((a, b) => hops[b] - hops[a]);
    for (const node of upward) {
      below.set(node, (below.get(node) ?? 0) + (cells.get(node) as number));
      below.set(parent[node], Math.max(below.get(parent[node]) ?? 0, below.get(node) as number));
    }
    if ((below.get(problem.uplinks.sink) as number) > traffic.deadlineSlots) return false;
    const senders = upward.sort(
      (a, b) => hops[a] - hops[b] || (below.get(b) as number) - (below.get(a) as number),
    );

    const track = this.nextTrack;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const end = Math.floor(traffic.periodSlots * (track * GOLDEN + attempt / ATTEMPTS));
      const laid = air.bundles.length;
      const starts = this.layBackward(senders, cells, traffic, end);
      if (!starts) {
        air.truncate(laid);
        continue;
      }
      for (const node of sources)
        this.sampling.set(node, {
          track,
          sampleSlot: modulo(starts.get(node) as number, traffic.periodSlots),
        });
      this.nextTrack++;
      return true;
    }
    return false;
  }

  /** Gives the slot of each sender's first cell, if all lie within the deadline before the last at the sink. */
  private layBackward(
    senders: readonly number[],
    cells: ReadonlyMap<number, number>,
    { periodSlots, deadlineSlots }: TrafficClass,
    latest: number,
  ): Map<number, number> | undefined {
    const { air, nextTrack: track } = this;
    const { sink } = this.problem.uplinks;
    const arrival = air.lastFree(
      [senders[0], sink],
      periodSlots,
      latest,
      latest - periodSlots,
    )?.end;
    if (arrival === undefined) return undefined;
    const starts = new Map([[sink, arrival]]);
    for (const sender of senders) {
      const receiver = this.tree.parent[sender];
      let end = starts.get(receiver) as number;
      const earliest = Math.max(arrival - deadlineSlots, end - periodSlots);
      for (let left = cells.get(sender) as number; left > 0;) {
        const free = air.lastFree([sender, receiver], periodSlots, end, earliest);
        if (!free) return undefined;
        const count = Math.min(left, free.count, free.end - earliest);
        end = free.end - count;
        const stretch = { slot: modulo(end, periodSlots), count, periodSlots };
        const [channelOffset] = air.quietOffsets(sender, receiver, stretch);
        if (channelOffset === undefined) continue;
        air.add({ ...stretch, sender, receiver, channelOffset, track });
        left -= count;
      }
      starts.set(sender, end);
    }
    return starts;
  }
}
