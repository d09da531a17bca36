import type { Uplinks } from '../uplinks.js';

export interface TreeShape {
  /** By node: its link to its parent and that parent, or -1; its children; its hops to the sink. */
  readonly uplink: Int32Array;
  readonly parent: Int32Array;
  readonly children: readonly (readonly number[])[];
  readonly hops: Int32Array;
  /** The sink, then depth first, so that each subtree is in one piece. */
  readonly order: readonly number[];
}

export function shapeOf({ index, sink, sensors }: Uplinks, uplink: Int32Array): TreeShape {
  const parent = uplink.map((link) => (link < 0 ? -1 : index.to[link]));
  const children = index.ids.map((): number[] => []);
  for (const node of sensors) children[parent[node]].push(node);
  const hops = new Int32Array(uplink.length);
  const order: number[] = [];
  for (const open = [sink]; open.length > 0;) {
    const node = open.pop() as number;
    order.push(node);
    for (const child of children[node]) {
      hops[child] = hops[node] + 1;
      open.push(child);
    }
  }
  return { uplink, parent, children, hops, order };
}

/** By sender, the readings of `sources` that cross its link. */
export function loadsOf({ parent }: TreeShape, sources: readonly number[]): Map<number, number> {
  const loads = new Map<number, number>();
  for (const source of sources)
    for (let node = source; parent[node] >= 0; node = parent[node])
      loads.set(node, (loads.get(node) ?? 0) + 1);
  return loads;
}
