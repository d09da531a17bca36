import { graphFromPairs, type Graph } from '@motewise/graph';

/** One measurement between two nodes: a range in meters, or an RSSI in dBm. */
export interface Reading {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly isRssi: boolean;
}

/** The measured pairs as a graph. `values` and `isRssi` run parallel to `targets`. */
export interface Survey extends Graph {
  readonly dimensions: number;
  readonly values: Float64Array;
  readonly isRssi: Uint8Array;
  /** Scratch for numbering a few nodes without touching the rest; -1 between uses. */
  readonly slots: Int32Array;
}

/** Three coordinates for each node. On a plane the third is a height that never moves. */
export interface Layout {
  readonly xyz: Float64Array;
  readonly placed: Uint8Array;
  /** What each node adds to the RSSI of all its links. */
  readonly gainsDb: Float64Array;
}

export type Vector = [number, number, number];

/** Where `to` stands in the row of `from`, or -1. */
export function findEdge({ offsets, targets }: Graph, from: number, to: number): number {
  let [low, high] = [offsets[from], offsets[from + 1] - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (targets[middle] === to) return middle;
    if (targets[middle] < to) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

export function createSurvey(
  ids: readonly string[],
  readings: readonly Reading[],
  dimensions: number,
): Survey {
  const pairs = new Int32Array(2 * readings.length);
  readings.forEach(({ from, to }, at) => {
    pairs[2 * at] = from;
    pairs[2 * at + 1] = to;
  });
  const graph = graphFromPairs(ids, pairs);
  const values = new Float64Array(graph.targets.length);
  const isRssi = new Uint8Array(graph.targets.length);
  for (const reading of readings) {
    const forth = findEdge(graph, reading.from, reading.to);
    const back = findEdge(graph, reading.to, reading.from);
    values[forth] = values[back] = reading.value;
    isRssi[forth] = isRssi[back] = Number(reading.isRssi);
  }
  return { ...graph, dimensions, values, isRssi, slots: new Int32Array(ids.length).fill(-1) };
}

/** The survey among `nodes`, which are renumbered in their order. */
export function subSurvey(survey: Survey, nodes: readonly number[]): Survey {
  const { offsets, targets, slots, values, isRssi } = survey;
  const readings: Reading[] = [];
  nodes.forEach((node, from) => {
    slots[node] = from;
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const to = slots[targets[edge]];
      if (to >= 0) readings.push({ from, to, value: values[edge], isRssi: isRssi[edge] === 1 });
    }
  });
  for (const node of nodes) slots[node] = -1;
  const ids = nodes.map((node) => survey.ids[node]);
  return createSurvey(ids, readings, survey.dimensions);
}

export function degree({ offsets }: Graph, node: number): number {
  return offsets[node + 1] - offsets[node];
}

export function pointOf({ xyz }: Layout, node: number): Vector {
  return [xyz[3 * node], xyz[3 * node + 1], xyz[3 * node + 2]];
}

export function place({ xyz, placed }: Layout, node: number, point: Vector): void {
  xyz.set(point, 3 * node);
  placed[node] = 1;
}

export function gap(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

export function copyLayout({ xyz, placed, gainsDb }: Layout): Layout {
  return { xyz: xyz.slice(), placed: placed.slice(), gainsDb: gainsDb.slice() };
}

/** The same heights, with nothing placed. */
export function blankLayout(layout: Layout): Layout {
  return { ...copyLayout(layout), placed: new Uint8Array(layout.placed.length) };
}

/** The reading on an edge of `node`, less the gains of its ends. */
export function valueOf(survey: Survey, { gainsDb }: Layout, node: number, edge: number): number {
  const value = survey.values[edge];
  return survey.isRssi[edge] ? value - gainsDb[node] - gainsDb[survey.targets[edge]] : value;
}

export function subLayout(layout: Layout, nodes: readonly number[]): Layout {
  return {
    xyz: Float64Array.from(nodes.flatMap((node) => pointOf(layout, node))),
    placed: Uint8Array.from(nodes, (node) => layout.placed[node]),
    gainsDb: Float64Array.from(nodes, (node) => layout.gainsDb[node]),
  };
}

/** Up to `size` nodes that pass `keep`, breadth first from `center`. */
export function ball(
  { offsets, targets }: Graph,
  center: number,
  size: number,
  keep: (node: number) => boolean = () => true,
): number[] {
  const found = new Set([center]);
  for (const node of found) {
    for (let edge = offsets[node]; edge < offsets[node + 1] && found.size < size; edge++) {
      if (keep(targets[edge])) found.add(targets[edge]);
    }
  }
  return [...found];
}

export function nodesWhere({ ids }: Graph, keep: (node: number) => unknown): number[] {
  return [...ids.keys()].filter(keep);
}
