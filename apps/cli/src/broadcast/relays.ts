import type { RelaySelection } from '@motewise/broadcast';
import { InputError, quote } from '@motewise/core';
import type { DrawableReach } from '@motewise/formats';
import { Option, type Command } from 'commander';
import {
  describeProblem,
  graphOptions,
  loadProblem,
  type GraphFlags,
  type Problem,
} from '../input/graph-input.js';
import {
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  searchOptions,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { printResult } from '../output/output.js';
import { chooseRelays, RELAY_ALGORITHMS, type RelayAlgorithm } from './relay-algorithms.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface RelaysFlags extends GraphFlags, SearchFlags, OutputFlags {
  readonly algorithm: RelayAlgorithm;
  readonly node?: string;
}

function formatRelays(problem: Problem, selection: RelaySelection, shown?: string): string {
  const { relays, total, lowerBound, optimal } = selection;
  const mean = total / Math.max(1, problem.nodes.length);
  return formatTable([
    ['Graph', describeProblem(problem)],
    ['Relays', `${total} in all, ${mean.toFixed(2)} a node`],
    ['Lower bound', `${lowerBound}${optimal ? ', so every set is the smallest' : ''}`],
    ...(shown === undefined ? [] : [[`Relays of ${shown}`, formatList(relays[shown]) || 'none']]),
  ]);
}

/** One node's relays, and for each of its two-hop neighbors a relay that reaches it. */
function drawable(
  { graph }: Problem,
  { relays, total }: RelaySelection,
  source = '',
): DrawableReach {
  const near = (id: string): string[] => {
    const node = graph.ids.indexOf(id);
    return Array.from(
      graph.targets.subarray(graph.offsets[node], graph.offsets[node + 1]),
      (other) => graph.ids[other],
    );
  };
  const senders = relays[source] ?? [];
  const reached = new Set([source]);
  const edges = [source, ...senders].flatMap((sender) =>
    near(sender)
      .filter((id) => !reached.has(id) && reached.add(id))
      .map((id) => [sender, id] as const),
  );
  const legend = {
    lines: 'Lines show one broadcast over two hops',
    marks: 'Square: its source. Orange: relays.',
  };
  return {
    title: `Relays: ${senders.length} for node ${quote(source)}, ${total} for all nodes`,
    legend,
    edges,
    source,
    senders,
  };
}

async function relays(files: string[], flags: RelaysFlags): Promise<void> {
  const { algorithm } = flags;
  const problem = await loadProblem(files, flags, 'neighbors');
  const { ids } = problem.graph;
  if (flags.node !== undefined && !ids.includes(flags.node)) {
    throw new InputError(`unknown node ${quote(flags.node)}`, { item: '--node' });
  }
  const { reachSvg } = await import('@motewise/formats');
  const selection = await chooseRelays(problem, algorithm, searchOptions(flags));
  const size = (id: string): number => selection.relays[id].length;
  const shown = flags.node ?? ids.toSorted((a, b) => size(b) - size(a)).at(0);
  await printResult(flags, {
    json: { algorithm, ...selection },
    text: () => formatRelays(problem, selection, shown),
    svg: () => reachSvg(problem.nodes, drawable(problem, selection, shown)),
  });
}

export function addRelays(program: Command): void {
  addVerb(program, {
    usage: 'relays <file...>',
    description: "choose the fewest neighbors to repeat each node's broadcasts",
    options: [
      new Option('--algorithm <name>', 'how to choose')
        .choices(RELAY_ALGORITHMS)
        .default('default'),
      new Option('--node <id>', 'whose relays to show and draw (default: the one with the most)'),
      ...graphOptions('neighbors').filter((option) => option.name() !== 'model'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'relays nodes.csv --range 12 --svg relays.svg',
  }).action(relays);
}
