import { InputError } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import { meetCircles } from '../estimate/spheres.js';
import { degree, type Vector } from '../estimate/survey.js';
import { brief, lengthBetween, named, type LengthGraph, type Outcome } from './length-graph.js';

function walk(graph: LengthGraph): number[] {
  const odd = [...graph.ids.keys()].find((node) => degree(graph, node) !== 2);
  if (odd !== undefined) {
    const reason = `is not a cycle: node ${named(graph, [odd])} has ${degree(graph, odd)} neighbors`;
    throw new InputError(reason, { item: 'network' });
  }
  const order = [0];
  for (let next = neighborsOf(graph, 0)[0]; next !== 0;) {
    const [a, b] = neighborsOf(graph, next);
    order.push(next);
    next = a === order[order.length - 2] ? b : a;
  }
  if (order.length === graph.ids.length) return order;
  throw new InputError('is not one cycle but several', { item: 'network' });
}

/**
 * Theorem 3.1: in two dimensions or more, a cycle fits unless one edge is longer than all the rest.
 * It is bent into a triangle, one side of which is the edge that passes the halfway mark. O(nodes).
 */
export function embedCycle(graph: LengthGraph): Outcome {
  const order = walk(graph);
  const lengths = order.map((node, at) =>
    lengthBetween(graph, node, order[(at + 1) % order.length]),
  );
  const marks = [0];
  for (const length of lengths) marks.push(marks[marks.length - 1] + length);
  const total = marks[order.length];
  const long = lengths.findIndex((length) => length > total - length + graph.toleranceM);
  if (long >= 0) {
    const ends = named(graph, [order[long], order[(long + 1) % order.length]]);
    return {
      reason: `the ${brief(lengths[long])} m between nodes ${ends} exceed the ${brief(total - lengths[long])} m of all other edges`,
    };
  }
  const middle = marks.findIndex((mark) => mark >= total / 2 && mark > 0) - 1;
  const [out, back] = [marks[middle] ?? 0, total - marks[middle + 1]];
  const base: Vector = [lengths[middle] ?? 0, 0, 0];
  const [apex = base] = meetCircles(
    { center: [0, 0, 0], radius: out },
    { center: base, radius: back },
    0,
  );
  const points = new Array<number[]>(order.length);
  order.forEach((node, at) => {
    const cornerX = at <= middle ? 0 : base[0];
    const share = (at <= middle ? marks[at] / out : (total - marks[at]) / back) || 0;
    const flat = [apex[0] + share * (cornerX - apex[0]), apex[1] * (1 - share)];
    points[node] = Array.from({ length: graph.dimensions }, (_, axis) => flat[axis] ?? 0);
  });
  return { points };
}
