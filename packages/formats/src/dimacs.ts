import { InputError, quote } from '@motewise/core';
import { graphFromPairs, type Graph } from '@motewise/graph';
import type { ReadTextOptions } from './read-options.js';
import { linesOf, readSource, type Source } from './source.js';

export interface DimacsGraph {
  /** Its ids are the file's node numbers, from "1". */
  readonly graph: Graph;
  /** In the order of the ids, if the file has `n` lines. A node without one weighs 1. */
  readonly weights?: number[];
}

const MAX_NODES = 10_000_000;
const GRAPH_KINDS = ['edge', 'edges', 'col'];

/** Reads a DIMACS graph: `p edge NODES EDGES`, then `e NODE NODE` and any `n NODE WEIGHT`. */
export async function readDimacs(file: string, options?: ReadTextOptions): Promise<DimacsGraph> {
  return parseDimacs(await readSource(file, options));
}

const COMMENT = /^\s*(?:c(?:\W|$)|[#%])/i;

/** Whether the first line that is no comment declares a graph. */
export function isDimacs(source: Source): boolean {
  for (const { text } of linesOf(source)) {
    if (COMMENT.test(text)) continue;
    const [tag, kind] = text.trim().toLowerCase().split(/\s+/, 2);
    return tag === 'p' && GRAPH_KINDS.includes(kind);
  }
  return false;
}

export function parseDimacs(source: Source): DimacsGraph {
  const { file } = source;
  const pairs: number[] = [];
  let header: { nodes: number; edges: number; line: number } | undefined;
  let weights: number[] | undefined;

  for (const { line, text } of linesOf(source)) {
    if (COMMENT.test(text)) continue;
    const [tag, ...fields] = text.trim().toLowerCase().split(/\s+/);
    const fault = (reason: string): InputError => new InputError(reason, { file, line });
    const whole = (name: string, field: string, min: number, max: number): number => {
      if (/^\d+$/.test(field) && Number(field) >= min && Number(field) <= max) return Number(field);
      throw fault(`${name} must be a whole number from ${min} to ${max}; found ${quote(field)}`);
    };

    if (!header) {
      if (tag !== 'p' || fields.length !== 3 || !GRAPH_KINDS.includes(fields[0])) {
        throw fault(`expected "p edge NODES EDGES"; found ${quote(text)}`);
      }
      const nodes = whole('the number of nodes', fields[1], 0, MAX_NODES);
      header = { nodes, edges: whole('the number of edges', fields[2], 0, 2 ** 30), line };
    } else if (tag === 'e' && (fields.length === 2 || fields.length === 3)) {
      const { nodes } = header;
      const [from, to] = fields.slice(0, 2).map((field) => whole('a node', field, 1, nodes) - 1);
      if (from === to) source.warn('loop', 'edges from a node to itself are left out', line);
      if (fields.length === 3) source.warn('edge weight', 'edge weights are ignored', line);
      pairs.push(from, to);
    } else if (tag === 'n' && fields.length === 2) {
      const weight = /^[\d.e+-]+$/.test(fields[1]) ? Number(fields[1]) : NaN;
      if (!Number.isFinite(weight) || weight < 0) {
        throw fault(`a weight must be a number, at least 0; found ${quote(fields[1])}`);
      }
      weights ??= new Array<number>(header.nodes).fill(1);
      weights[whole('a node', fields[0], 1, header.nodes) - 1] = weight;
    } else {
      throw fault(`expected "e NODE NODE" or "n NODE WEIGHT"; found ${quote(text)}`);
    }
  }

  if (!header) throw new InputError('has no line "p edge NODES EDGES"', { file });
  checkEdgeCount(source, header.edges, pairs.length / 2, header.line);
  const ids = Array.from({ length: header.nodes }, (_, node) => String(node + 1));
  return { graph: graphFromPairs(ids, pairs), ...(weights && { weights }) };
}

/** Some writers count or list each edge in both directions, so half or double is no fault. */
function checkEdgeCount(source: Source, declared: number, listed: number, line: number): void {
  if (listed === declared || listed === 2 * declared || 2 * listed === declared) return;
  const reason = `declares ${declared} edges but lists ${listed}`;
  if (listed > declared) return source.warn('edge count', reason, line);
  throw new InputError(`${reason}; the file may be truncated`, { file: source.file, line });
}
