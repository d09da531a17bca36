import { createRandom, InputError, quote, type Random } from '@motewise/core';
import { graphFromPairs, neighborsOf, type Graph } from '@motewise/graph';
import { readOptions } from './input.js';

/** It happens before the step of its number. The neighbors of a node that fails notice at once. */
export type ScenarioEvent = { readonly step: number } & (
  | { readonly kind: 'change'; readonly id: string; readonly value: number }
  | { readonly kind: 'fail'; readonly id: string }
  | { readonly kind: 'cut' | 'link'; readonly ids: readonly [string, string] }
);

export interface Scenario {
  readonly graph: Graph;
  /** What each node reads at first, in the order of `graph.ids`. */
  readonly values: readonly number[];
  /** In each step one node, drawn at random, sends. */
  readonly steps: number;
  readonly events?: readonly ScenarioEvent[];
}

export type ScenarioName = 'static' | 'creeping' | 'step' | 'failure';

// The paper's settings, for its 100 nodes. Times and counts scale with the size of another network.
const NODES = 100;
const STEPS = { static: 2000, dynamic: 10_000 };
const CREEP = { everySteps: 10, nodes: 5, by: 0.01 };
const JUMP = { step: 2500, nodes: 10, by: 10 };
const FAILURE = { range: 0.7, decayStep: 3000, decayedNodes: 10, decay: 0.99, crashStep: 5000 };
/** In a network of your own, about as many links go as in the paper's: seven. */
const CUT_LINKS_PER_NODE = 0.07;

interface Site {
  readonly graph: Graph;
  /** The links that the decay of batteries takes. */
  readonly weakLinks: () => [number, number][];
}

const pairsAmong = (count: number): [number, number][] =>
  Array.from({ length: count }, (_, a) =>
    Array.from({ length: a }, (__, b): [number, number] => [a, b]),
  ).flat();

function paperSite(name: ScenarioName, random: Random): Site {
  const ids = Array.from({ length: NODES }, (_, at) => String(at));
  const points = ids.map(() => [random.float(), random.float()]);
  const lengthOf = ([a, b]: [number, number]): number =>
    Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]);
  const links = pairsAmong(NODES).filter(
    (pair) => name !== 'failure' || lengthOf(pair) <= FAILURE.range,
  );
  // Positions are random, so the first nodes are as good as any.
  const isWeak = (pair: [number, number]): boolean =>
    Math.min(...pair) < FAILURE.decayedNodes && lengthOf(pair) > FAILURE.decay * FAILURE.range;
  return { graph: graphFromPairs(ids, links.flat()), weakLinks: () => links.filter(isWeak) };
}

function ownSite(graph: Graph, random: Random): Site {
  const links = (): [number, number][] =>
    graph.ids.flatMap((_, a) =>
      [...neighborsOf(graph, a)].filter((b) => b < a).map((b): [number, number] => [a, b]),
    );
  return {
    graph,
    weakLinks: () => random.shuffle(links()).slice(0, CUT_LINKS_PER_NODE * graph.ids.length),
  };
}

/** A scenario of the LiMoSense paper, on its 100 nodes or on your `graph`. Values start standard normal. */
export function paperScenario(
  name: ScenarioName,
  options: { seed?: number; graph?: Graph } = {},
): Scenario {
  options = readOptions(options);
  const random = createRandom(options.seed, 1);
  const { graph, weakLinks } = options.graph
    ? ownSite(options.graph, random)
    : paperSite(name, random);
  const { ids } = graph;
  if (ids.length === 0) throw new InputError('has no node', { item: 'graph' });
  const scaled = (count: number): number => Math.ceil((count * ids.length) / NODES);
  const values = ids.map(() => random.normal());
  const current = [...values];
  function raise(step: number, { nodes, by }: { nodes: number; by: number }): ScenarioEvent[] {
    const chosen = new Set<number>();
    while (chosen.size < nodes) chosen.add(random.int(ids.length));
    return [...chosen].map((node) => ({
      step,
      kind: 'change',
      id: ids[node],
      value: (current[node] += by),
    }));
  }

  const steps = scaled(STEPS.dynamic);
  switch (name) {
    case 'static':
      return { graph, values, steps: scaled(STEPS.static) };
    case 'creeping': {
      const creep = { ...CREEP, nodes: Math.min(CREEP.nodes, ids.length) };
      const times = Array.from(
        { length: steps / CREEP.everySteps },
        (_, at) => (at + 1) * CREEP.everySteps,
      );
      return { graph, values, steps, events: times.flatMap((step) => raise(step, creep)) };
    }
    case 'step':
      return {
        graph,
        values,
        steps,
        events: raise(scaled(JUMP.step), { ...JUMP, nodes: scaled(JUMP.nodes) }),
      };
    case 'failure': {
      const step = scaled(FAILURE.decayStep);
      const cuts = weakLinks().map(([a, b]): ScenarioEvent => ({
        step,
        kind: 'cut',
        ids: [ids[a], ids[b]],
      }));
      const crash: ScenarioEvent = {
        step: scaled(FAILURE.crashStep),
        kind: 'fail',
        id: ids[ids.length - 1],
      };
      return { graph, values, steps, events: ids.length > 1 ? [...cuts, crash] : [] };
    }
    default:
      throw new InputError(
        `must be static, creeping, step or failure; found ${quote(String(name))}`,
        { item: 'scenario' },
      );
  }
}
