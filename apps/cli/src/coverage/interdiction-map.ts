import type { Graph } from '@motewise/graph';
import type { Evader, Placement } from '@motewise/interdiction';
import type { NetworkNode } from '@motewise/radio';

function stepsOf(evader: Evader): [string, string][] {
  if ('route' in evader) return evader.route.slice(1).map((to, at) => [evader.route[at], to]);
  if (!('moves' in evader)) return [];
  return Object.entries(evader.moves)
    .filter(([from]) => from !== evader.target)
    .flatMap(([from, row]) =>
      Object.keys(row)
        .filter((to) => row[to] > 0)
        .map((to): [string, string] => [from, to]),
    );
}

function startsOf(evader: Evader): string[] {
  if ('route' in evader) return [evader.route[0]];
  const { start = {} } = evader;
  return typeof start === 'string' ? [start] : Object.keys(start).filter((id) => start[id] > 0);
}

/** Draws the network, if there is one, with the moves of evaders that have been checked. */
export async function prepareMap(
  evaders: readonly Evader[],
  site?: { graph: Graph; nodes: readonly NetworkNode[] },
): Promise<(placement: Omit<Placement, 'cost'>, title: string) => string> {
  const { createGraph, neighborsOf } = await import('@motewise/graph');
  const { interdictionSvg } = await import('@motewise/formats');
  return (placement, title) => {
    const steps = evaders.flatMap(stepsOf);
    const nodes = site?.nodes ?? [...new Set(steps.flat())].map((id) => ({ id }));
    const ids = nodes.map(({ id }) => id);
    const links = site
      ? ids.flatMap((id, node) =>
          Array.from(neighborsOf(site.graph, node), (other): [string, string] => [id, ids[other]]),
        )
      : [];
    const targets = evaders.map((evader) =>
      'route' in evader ? evader.route[evader.route.length - 1] : evader.target,
    );
    return interdictionSvg(
      createGraph(ids, [...links, ...steps]),
      { ...placement, title, targets, starts: evaders.flatMap(startsOf) },
      nodes,
    );
  };
}
