import { Dijkstra, indexIds } from '@motewise/graph';
import type { SiteLink, SiteNode } from '../problem.js';
import type { Scan } from './scan.js';

/** Shortest paths, by a search that touches no more of the network than the caller asks for. */
export function pathScan(nodes: readonly SiteNode[], links: readonly SiteLink[]): Scan {
  const indexOf = indexIds(nodes.map(({ id }) => id));
  const neighbors = nodes.map((): number[] => []);
  const lengths = nodes.map((): number[] => []);
  for (const { from, to, length } of links) {
    const [a, b] = [indexOf.get(from) as number, indexOf.get(to) as number];
    neighbors[a].push(b);
    neighbors[b].push(a);
    lengths[a].push(length);
    lengths[b].push(length);
  }
  const search = new Dijkstra(nodes.length);

  return (source, visit) => {
    search.reach(source, 0);
    for (let node = search.next(); node >= 0; node = search.next()) {
      const distance = search.distances[node];
      if (!visit(node, distance)) break;
      const others = neighbors[node];
      const steps = lengths[node];
      for (let at = 0; at < others.length; at++) search.reach(others[at], distance + steps[at]);
    }
    search.reset();
  };
}
