import { InputError, quote, requireNumber } from '@motewise/core';
import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import {
  interferenceTopology,
  toNodes,
  unitDiskGraph,
  withRanges,
  type NetworkNode,
  type RangedNode,
  type Ranges,
} from '@motewise/radio';
import { chainCover } from './chain-cover.js';
import { toColoring, type Coloring } from './coloring.js';
import { degeneracyOrder, terminalClique } from './degeneracy.js';
import { firstFit, UNCOLORED } from './first-fit.js';
import { readOptions } from './input.js';
import { stripsBetween } from './strip-height.js';

/** A node on the line between two strips belongs to the lower, however its height was rounded. */
const ON_THE_LINE = 1e-7;

/**
 * Beacon slots for nodes that share one range and one interference range (Wan and others, 2009).
 * Colors each horizontal strip optimally, and reuses colors in strips too far apart to conflict.
 * On the plane that takes at most 3 to 6 times the largest clique, depending on the ranges' ratio.
 */
export function stripColoring(nodes: readonly NetworkNode[], ranges: Ranges = {}): Coloring {
  nodes = toNodes(nodes);
  ranges = readOptions(ranges);
  const ranged = withRanges(nodes, ranges);
  const { rangeM, interferenceRangeM } = sharedRanges(ranged);
  const graph = interferenceTopology(ranged);
  const between = stripsBetween(interferenceRangeM / rangeM);
  // The paper assumes that every node has a neighbor; the others get their color at the end.
  const { offsets } = unitDiskGraph(ranged, rangeM);
  const connected = [...ranged.keys()].filter((node) => offsets[node + 1] > offsets[node]);
  const strips = cutIntoStrips(ranged, connected, (rangeM + interferenceRangeM) / between);

  const colors = new Int32Array(ranged.length).fill(UNCOLORED);
  let clique = terminalClique(degeneracyOrder(graph));
  for (let palette = 0, firstColor = 0; palette <= between; palette++) {
    let paletteSize = 0;
    for (const [strip, members] of strips) {
      if (strip % (between + 1) !== palette) continue;
      const { chainOf, antichain } = chainCover(inducedGraph(graph, members));
      members.forEach((node, at) => (colors[node] = firstColor + chainOf[at]));
      paletteSize = Math.max(paletteSize, antichain.length);
      if (antichain.length > clique.length) clique = antichain.map((at) => members[at]);
    }
    firstColor += paletteSize;
  }
  return toColoring(graph, colorTheRest(graph, colors), clique);
}

function sharedRanges(nodes: readonly RangedNode[]): Required<Ranges> {
  const { rangeM = 1, interferenceRangeM = 1 } = nodes.at(0) ?? {};
  const odd = nodes.find(
    (node) => node.rangeM !== rangeM || node.interferenceRangeM !== interferenceRangeM,
  );
  if (odd) {
    const reason = `its ranges differ from those of node ${quote(nodes[0].id)}; strip coloring needs them equal, the default coloring does not`;
    throw new InputError(reason, { item: `node ${quote(odd.id)}` });
  }
  return { rangeM: requireNumber(rangeM, 'range', { above: 0 }), interferenceRangeM };
}

/** The members of each strip, counted from the top, from left to right. */
function cutIntoStrips(
  nodes: readonly RangedNode[],
  members: readonly number[],
  heightM: number,
): Map<number, number[]> {
  const topM = nodes.reduce((most, { y }) => Math.max(most, y), -Infinity);
  const strips = new Map<number, number[]>();
  const leftToRight = (a: number, b: number): number =>
    nodes[a].x - nodes[b].x || nodes[a].y - nodes[b].y;
  for (const node of members.toSorted(leftToRight)) {
    const strip = Math.floor((topM - nodes[node].y) / heightM + ON_THE_LINE);
    if (!strips.get(strip)?.push(node)) strips.set(strip, [node]);
  }
  return strips;
}

/** The graph among `members`, numbered in their order. */
function inducedGraph(graph: Graph, members: readonly number[]): Graph {
  const placeOf = new Map(members.map((node, at) => [node, at]));
  const pairs: number[] = [];
  members.forEach((node, at) => {
    for (const other of neighborsOf(graph, node)) {
      const place = placeOf.get(other);
      if (place !== undefined && place > at) pairs.push(at, place);
    }
  });
  return graphFromPairs(
    members.map((node) => graph.ids[node]),
    pairs,
  );
}

/** Also recolors where a chain holds two neighbors, which nodes at different heights can cause. */
function colorTheRest(graph: Graph, colors: Int32Array): Int32Array {
  const rest = Int32Array.from(colors.keys()).filter((node) => {
    const clashes = neighborsOf(graph, node).some((other) => colors[other] === colors[node]);
    if (clashes) colors[node] = UNCOLORED;
    return colors[node] === UNCOLORED;
  });
  const used = [...new Set(firstFit(graph, rest, colors))].sort((a, b) => a - b);
  const renumbered = new Map(used.map((color, rank) => [color, rank]));
  return colors.map((color) => renumbered.get(color) ?? UNCOLORED);
}
