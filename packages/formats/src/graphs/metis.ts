import { InputError, quote } from '@motewise/core';
import type { Fragment } from '../network/fragment.js';
import type { Source } from '../source.js';
import { graphFragment, type NumberedGraph } from './plain-graph.js';

const HEADER = /^\s*(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?\s*$/;
const START =
  /^(?:[ \t]*(?:%.*)?\n)*[ \t]*\d+[ \t]+\d+(?:[ \t]+[01]{1,3}(?:[ \t]+\d+)?)?[ \t]*\n[\d\s]*(?:%|$)/;

/** A blank line is a node without neighbors, so every line counts. */
function rowsOf({ text }: Source): { text: string; line: number }[] {
  const rows = text
    .split('\n')
    .map((content, at) => ({ text: content.trim(), line: at + 1 }))
    .filter((row) => !row.text.startsWith('%'));
  return rows.slice(
    Math.max(
      0,
      rows.findIndex((row) => row.text !== ''),
    ),
  );
}

function parseGraph(source: Source): NumberedGraph & { hasEdgeWeights: boolean } {
  const { file } = source;
  const [first = { text: '', line: 1 }, ...rows] = rowsOf(source);
  const fault = (reason: string, line: number): InputError =>
    new InputError(`as a METIS graph, ${reason}`, { file, line });
  const [, nodes, edges, code = '0', constraints = '1'] = HEADER.exec(first.text) ?? [];
  if (!nodes)
    throw fault(
      `it must start with the counts of nodes and edges; found ${quote(first.text)}`,
      first.line,
    );
  const [hasSizes, hasWeights, hasEdgeWeights] = [...code.padStart(3, '0')].map(
    (digit) => digit === '1',
  );
  const nodeCount = Number(nodes);
  const [ends, weights]: number[][] = [[], []];
  rows.forEach(({ text, line }, at) => {
    if (text === '') return;
    if (at >= nodeCount) throw fault(`it has more lines than its ${nodeCount} nodes`, line);
    const numbers = text.split(/\s+/).map(Number).slice(Number(hasSizes));
    if (hasWeights) [weights[at]] = numbers.splice(0, Number(constraints));
    for (let place = 0; place < numbers.length; place += hasEdgeWeights ? 2 : 1) {
      const other = numbers[place];
      if (!Number.isInteger(other) || other < 1 || other > nodeCount)
        throw fault(`neighbors are numbers from 1 to ${nodeCount}; found ${quote(text)}`, line);
      ends.push(at + 1, other);
    }
  });
  if (ends.length !== 4 * Number(edges))
    throw fault(`it declares ${edges} edges but lists ${ends.length / 4}`, first.line);
  const listed = new Set<number>();
  for (let at = 0; at < ends.length; at += 2) listed.add(ends[at] * nodeCount + ends[at + 1]);
  for (let at = 0; at < ends.length; at += 2) {
    if (listed.has(ends[at + 1] * nodeCount + ends[at])) continue;
    throw fault(
      `node ${ends[at]} lists ${ends[at + 1]}, which does not list it`,
      rows[ends[at] - 1].line,
    );
  }
  return { nodeCount, ends, weights: hasWeights ? weights : undefined, hasEdgeWeights };
}

/** An edge list starts with two numbers too, so rows of one width count as METIS only if they add up. */
export function isMetis(source: Source): boolean {
  const head = { ...source, text: source.text.slice(0, 20_000) };
  if (!START.test(head.text)) return false;
  const widths = rowsOf(head)
    .slice(1, -1)
    .filter(({ text }) => text)
    .map(({ text }) => text.split(/\s+/).length);
  if (new Set(widths).size > 2 || widths.some((width) => width > 3)) return true;
  try {
    parseGraph(source);
    return true;
  } catch (error) {
    if (error instanceof InputError) return new Set(widths).size > 1 && widths.includes(1);
    throw error;
  }
}

/** The counts of nodes and edges, then a line of neighbors for each node. */
export function parseMetis(source: Source): Fragment {
  const graph = parseGraph(source);
  if (graph.hasEdgeWeights) source.warn('edge weight', 'edge weights are ignored');
  source.tell('read as a METIS graph: each line after the counts lists the neighbors of one node');
  return graphFragment(source, graph);
}
