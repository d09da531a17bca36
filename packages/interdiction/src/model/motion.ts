import { InputError, quote, requireNumber } from '@motewise/core';
import { hopCounts, neighborsOf, type Graph } from '@motewise/graph';
import type { Evader, MarkovEvader, RouteEvader, WalkingEvader } from '../problem.js';
import type { Motion, Steps } from './chain.js';
import { entriesOf, readDistribution, requireFields, requireList } from './fields.js';

/** Gives a node's index, or throws in the name of `item`. */
export type FindNode = (id: unknown, item: string) => number;

function readSteps(value: unknown, item: string, find: FindNode): Steps {
  if (typeof value !== 'object') return [[find(value, item), 1]];
  return readDistribution(value, item).map(([id, probability]) => [find(id, item), probability]);
}

function followRoute(evader: RouteEvader, name: string, find: FindNode): Motion {
  const item = `${name}: route`;
  requireFields(evader, ['id', 'weight', 'route'], name);
  requireList(evader.route, item);
  if (evader.route.length < 2) throw new InputError('needs a start and a target', { item });
  const nodes = evader.route.map((id) => find(id, item));
  const places = new Map(nodes.map((node, at) => [node, at]));
  const repeated = nodes.findIndex((node, at) => places.get(node) !== at);
  if (repeated >= 0)
    throw new InputError(`passes ${quote(evader.route[repeated])} twice`, { item });
  return {
    target: nodes[nodes.length - 1],
    starts: [[nodes[0], 1]],
    stepsFrom: (node) => [[nodes[(places.get(node) ?? 0) + 1], 1]],
  };
}

function followMoves(evader: MarkovEvader, name: string, find: FindNode): Motion {
  requireFields(evader, ['id', 'weight', 'start', 'target', 'moves'], name);
  const rows = new Map<number, Steps>();
  for (const [id, row] of entriesOf(evader.moves, `${name}: moves`)) {
    const item = `${name}: moves from ${quote(id)}`;
    if (id !== evader.target) rows.set(find(id, item), readSteps(row, item, find));
  }
  return {
    target: find(evader.target, `${name}: target`),
    starts: readSteps(evader.start, `${name}: start`, find),
    stepsFrom: (node) => rows.get(node) ?? [],
  };
}

function walkGraph(evader: WalkingEvader, name: string, find: FindNode, graph?: Graph): Motion {
  requireFields(evader, ['id', 'weight', 'start', 'target', 'wander', 'route', 'moves'], name);
  if (!graph) throw new InputError('needs a route, moves, or a network to walk on', { item: name });
  const { wander = 0 } = evader;
  requireNumber(wander, `${name}: wander`, { min: 0, max: 1 });
  const target = find(evader.target, `${name}: target`);
  const hops = hopCounts(graph, target);
  const joined = [...hops.keys()].filter((node) => hops[node] > 0);
  if (joined.length === 0)
    throw new InputError(`its target ${quote(evader.target)} has no neighbor`, { item: name });
  return {
    target,
    starts:
      evader.start === undefined
        ? joined.map((node) => [node, 1 / joined.length])
        : readSteps(evader.start, `${name}: start`, find),
    stepsFrom(node) {
      const neighbors = [...neighborsOf(graph, node)];
      const nearer = neighbors.filter((next) => hops[next] < hops[node]).length;
      return neighbors
        .map(
          (next) =>
            [
              next,
              wander / neighbors.length + (hops[next] < hops[node] ? (1 - wander) / nearer : 0),
            ] as const,
        )
        .filter(([, probability]) => probability > 0);
    },
  };
}

export function readMotion(evader: Evader, name: string, find: FindNode, graph?: Graph): Motion {
  if ('route' in evader) return followRoute(evader, name, find);
  return 'moves' in evader ? followMoves(evader, name, find) : walkGraph(evader, name, find, graph);
}
