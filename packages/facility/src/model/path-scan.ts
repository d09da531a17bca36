import { indexIds } from '@motewise/graph';
import FlatQueue from 'flatqueue';
import type { SiteLink, SiteNode } from '../problem.js';
import type { Scan } from './metric.js';

/** Dijkstra's algorithm, which touches no more of the network than the caller asks for. */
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
  const distances = new Float64Array(nodes.length).fill(Infinity);
  const queue = new FlatQueue<number>();

  return (source, visit) => {
    const touched = [source];
    distances[source] = 0;
    queue.clear();
    queue.push(source, 0);
    while (queue.length > 0) {
      const distance = queue.peekValue() as number;
      const node = queue.pop() as number;
      if (distance > distances[node]) continue;
      if (!visit(node, distance)) break;
      const others = neighbors[node];
      const steps = lengths[node];
      for (let at = 0; at < others.length; at++) {
        const other = others[at];
        if (distance + steps[at] >= distances[other]) continue;
        if (distances[other] === Infinity) touched.push(other);
        distances[other] = distance + steps[at];
        queue.push(other, distances[other]);
      }
    }
    for (const node of touched) distances[node] = Infinity;
  };
}
