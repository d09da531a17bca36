import { requireRoom, type Fragment } from '../network/fragment.js';
import type { Source } from '../source.js';

export interface NumberedGraph {
  readonly nodeCount: number;
  /** The two ends of each directed edge in turn, counting from 1. */
  readonly ends: readonly number[];
  readonly weights?: readonly number[];
}

/** A graph whose nodes are numbered, as a network of perfect links. */
export function graphFragment(
  { file }: Source,
  { nodeCount, ends, weights }: NumberedGraph,
): Fragment {
  requireRoom('nodes', nodeCount - 1, file);
  const ids = Array.from({ length: nodeCount }, (_, node) => String(node + 1));
  const seen = new Set<number>();
  const links = [];
  for (let at = 0; at < ends.length; at += 2) {
    const [from, to] = [ends[at] - 1, ends[at + 1] - 1];
    if (from === to || seen.has(from * nodeCount + to)) continue;
    requireRoom('links', links.length, file);
    seen.add(from * nodeCount + to);
    links.push({ from: ids[from], to: ids[to], pdr: 1 });
  }
  const nodes = ids.map((id, at) => ({ node: weights ? { id, weight: weights[at] } : { id } }));
  return { file, nodes, links, surveyed: new Set(ids), isPlainGraph: true };
}
