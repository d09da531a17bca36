import { createRandom, InputError, type Budget, type Random } from '@motewise/core';
import { separation, type AffineBasis } from './affine-basis.js';
import { chordalCliques, embedChordal, placeClique } from './chordal.js';
import type { Clique } from './elimination.js';
import { named, type LengthGraph, type Outcome } from './length-graph.js';

/** A clique that can turn freely meets another node only by rare chance, unless it does at every angle. */
const ANGLES_TRIED = 8;
const STEPS_PER_NODE = 3000;

/** Placed nodes, by their position along a slanted line. Only those close on it can share a place. */
class Occupancy {
  private readonly cells = new Map<number, number[]>();
  private readonly slant: number[];

  constructor(
    private readonly points: readonly number[][],
    private readonly toleranceM: number,
    dimensions: number,
    random: Random,
  ) {
    this.slant = Array.from({ length: dimensions }, () => (1 + random.float()) / (2 * dimensions));
  }

  private cellOf(node: number): number {
    const along = this.points[node].reduce((sum, value, axis) => sum + value * this.slant[axis], 0);
    return Math.floor(along / (this.toleranceM || 1));
  }

  occupantAt(node: number): number | undefined {
    const cell = this.cellOf(node);
    return [cell - 1, cell, cell + 1]
      .flatMap((near) => this.cells.get(near) ?? [])
      .find((other) => separation(this.points[node], this.points[other]) <= this.toleranceM);
  }

  add(node: number): void {
    if (!this.cells.get(this.cellOf(node))?.push(node)) this.cells.set(this.cellOf(node), [node]);
  }

  /** Nodes leave in the reverse of the order in which they came. */
  remove(node: number): void {
    this.cells.get(this.cellOf(node))?.pop();
  }
}

/**
 * Places the cliques of one connected part. A clique that fills the space has two mirror images, and any
 * other freedom is a turn, which is drawn at random. Two nodes that meet can be parted only by a clique
 * between them in the clique tree, so the search jumps back to the latest of those.
 */
function placePart(
  graph: LengthGraph,
  cliques: readonly Clique[],
  points: number[][],
  random: Random,
  budget: Budget,
): string | undefined {
  const homes = new Map(cliques.flatMap(({ added }, at) => added.map((node) => [node, at])));
  const homeOf = (node: number): number => homes.get(node) ?? -1;
  const parents = cliques.map(({ shared }) => Math.max(-1, ...shared.map(homeOf)));
  const occupancy = new Occupancy(points, graph.toleranceM, graph.dimensions, random);
  const tries = cliques.map(() => ({ sides: [1, -1], blamed: new Set<number>() }));
  let met: [number, number] = [0, 0];

  function tryClique(at: number, side: number): boolean {
    const { added } = cliques[at];
    const [isFirstSide, seen] = [side > 0, { canTurn: true, canMirror: false }];
    const direction = (basis: AffineBasis): number[] => {
      const isLastAxis = basis.rank === graph.dimensions - 1;
      seen[isLastAxis ? 'canMirror' : 'canTurn'] = true;
      return isLastAxis ? basis.normal().map((value) => side * value) : basis.randomNormal(random);
    };
    let isFree = false;
    for (let angle = 0; angle < ANGLES_TRIED && seen.canTurn && !isFree; angle++) {
      seen.canTurn = false;
      placeClique(graph, points, cliques[at], direction);
      budget.spend(STEPS_PER_NODE * added.length);
      isFree = added.every((node) => {
        const other = occupancy.occupantAt(node);
        if (other !== undefined) met = [other, node];
        return other === undefined;
      });
    }
    // The mirror image of the first clique is that of the whole answer.
    if (isFirstSide && (!seen.canMirror || at === 0)) tries[at].sides = [];
    if (isFree) for (const node of added) occupancy.add(node);
    return isFree;
  }

  function blame(at: number): void {
    for (let [a, b] = met.map(homeOf); a !== b && budget.spend(20);) {
      if (a < b) [a, b] = [b, a];
      tries[at].blamed.add(a);
      a = parents[a];
    }
  }

  for (let at = 0; at < cliques.length;) {
    if (!budget.spend(1, 'mirror images')) {
      const reason =
        'has too many mirror images to try for distinct places; give more effort or time';
      throw new InputError(reason, { item: 'network' });
    }
    const side = tries[at].sides.shift();
    if (side !== undefined) {
      if (tryClique(at, side)) at++;
      else blame(at);
      continue;
    }
    const blamed = [...tries[at].blamed].filter((clique) => clique < at);
    if (blamed.length === 0)
      return `every embedding has two nodes in one place, such as ${named(graph, met)}`;
    const back = blamed.reduce((latest, clique) => Math.max(latest, clique));
    budget.spend(20 * blamed.length);
    for (const clique of blamed) tries[back].blamed.add(clique);
    for (; at > back; at--) {
      tries[at] = { sides: [1, -1], blamed: new Set() };
      for (const node of cliques[at - 1].added.toReversed()) occupancy.remove(node);
    }
  }
  return undefined;
}

/** An embedding of a chordal graph in which no two nodes share a place. Exponential at worst. */
export function embedChordalDistinct(graph: LengthGraph, budget: Budget): Outcome {
  const plain = embedChordal(graph);
  if ('reason' in plain) return plain;
  const { points } = plain;
  const parts: Clique[][] = [];
  for (const clique of chordalCliques(graph)) {
    if (clique.shared.length === 0) parts.push([]);
    parts[parts.length - 1].push(clique);
  }
  const random = createRandom();
  // The parts stand side by side.
  const gapM =
    graph.values.reduce((most, length) => Math.max(most, length), 2 * graph.toleranceM) || 1;
  let freeFromM = 0;
  for (const part of parts) {
    const reason = placePart(graph, part, points, random, budget);
    if (reason !== undefined) return { reason };
    const own = part.flatMap(({ added }) => added.map((node) => points[node]));
    const shiftM = freeFromM - own.reduce((least, [x]) => Math.min(least, x), Infinity);
    for (const point of own) freeFromM = Math.max(freeFromM, (point[0] += shiftM) + gapM);
  }
  return { points };
}
