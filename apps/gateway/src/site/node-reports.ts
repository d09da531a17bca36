import type { Neighbor, ParentLink } from '@motewise/protocol';

/** A node's last word on its cells toward its parent, and the slot in which it came. */
export interface ParentSample extends ParentLink {
  readonly slot: number;
  /** The silences that have ended since its last ordinary sample. */
  readonly recoveries: number;
}

/** A listener has missed `cycles` beacons of a neighbor in a row, as of `slot`. */
export interface Silence {
  readonly cycles: number;
  readonly slot: number;
}

/**
 * What the nodes have lately reported of trouble, by address, and how far the slots have run. It is
 * not stored: a node repeats that its parent is silent, and a dead one greets no gateway that restarts.
 */
export class NodeReports {
  /** The latest slot known to have come. */
  slot = 0;
  readonly samples = new Map<number, ParentSample>();
  /** By the neighbor that is missed, then by listener. */
  readonly silences = new Map<number, Map<number, Silence>>();
  /** Those that have reported any silence. */
  readonly listeners = new Set<number>();
  /** The meshed nodes that have yet to answer whether they live, and the slot in which each was asked. */
  readonly probes = new Map<number, number>();

  /** The share of time that each sleeping node last said its radio was on, and when that came. */
  readonly duties = new Map<number, { readonly dutyCycle: number; readonly atMs: number }>();

  /** A reading shows that its slot has come. The sink's own word replaces this, even if it is lower. */
  advanceTo(slot: number): void {
    if (slot > this.slot) this.slot = slot;
  }

  noteReport(listener: number, neighbors: readonly Neighbor[], parent?: ParentLink): void {
    const { slot, samples, silences } = this;
    for (const { address, missed: cycles } of neighbors) {
      const listeners = silences.get(address) ?? new Map<number, Silence>();
      if (cycles) listeners.set(listener, { cycles, slot });
      else listeners.delete(listener);
      if (cycles) this.listeners.add(listener);
      if (listeners.size > 0) silences.set(address, listeners);
      else silences.delete(address);
    }
    if (!parent) return;
    const former = samples.get(listener);
    const last = former?.address === parent.address ? former : undefined;
    const earlier = last?.recoveries ?? 0;
    samples.set(listener, {
      ...parent,
      slot: parent.silent && last?.silent ? last.slot : slot,
      recoveries: parent.silent ? earlier : last?.silent ? earlier + 1 : 0,
    });
  }

  /** For a node that has restarted, and so will take back nothing that it reported. */
  forget(listener: number): void {
    this.samples.delete(listener);
    if (!this.listeners.delete(listener)) return;
    for (const listeners of this.silences.values()) listeners.delete(listener);
  }

  clear(): void {
    this.samples.clear();
    this.silences.clear();
    this.listeners.clear();
  }
}
