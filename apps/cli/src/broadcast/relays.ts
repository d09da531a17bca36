import type { RelaySelection, ReliableRelays } from '@motewise/broadcast';
import { InputError, quote } from '@motewise/core';
import type { DrawableReach } from '@motewise/formats';
import type { Network } from '@motewise/radio';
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
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { loadNetwork } from '../input/network-input.js';
import { addRelaysFor, deliveryOption, formatShare } from './delivery.js';
import { printResult } from '../output/output.js';
import { chooseRelays, RELAY_ALGORITHMS, type RelayAlgorithm } from './relay-algorithms.js';
import { formatList, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface RelaysFlags extends GraphFlags, SearchFlags, OutputFlags {
  readonly algorithm: RelayAlgorithm;
  readonly node?: string;
  readonly delivery?: number;
}

type Selection = RelaySelection & Partial<ReliableRelays>;

/** A share of the nodes reached needs the links' delivery ratios, which a graph lacks. */
async function load(files: string[], flags: RelaysFlags): Promise<Problem & { network?: Network }> {
  const { format } = flags;
  if (flags.delivery === undefined) return loadProblem(files, flags, 'neighbors');
  const refuse = (user: string): never => {
    throw new InputError(`works on measured links, and ${user} does not`, { item: '--delivery' });
  };
  const network = await loadNetwork(files, {
    ...flags,
    format: format === 'dimacs' ? refuse('DIMACS') : format,
  });
  const graph = (await import('@motewise/radio')).neighborGraph(network);
  return { graph, nodes: network.nodes, model: 'neighbors', disks: refuse, network };
}

function formatRelays(problem: Problem, selection: Selection, shown?: string): string {
  const { relays, total, lowerBound, optimal, coverage, transmissions = 0 } = selection;
  const mean = total / Math.max(1, problem.nodes.length);
  return formatTable([
    ['Graph', describeProblem(problem)],
    ['Relays', `${total} in all, ${mean.toFixed(2)} a node`],
    ['Lower bound', `${lowerBound}${optimal ? ', so every set is the smallest' : ''}`],
    ...(coverage === undefined
      ? []
      : [
          [
            'A broadcast',
            `reaches ${formatShare(coverage)} of the nodes in ${transmissions.toFixed(1)} transmissions`,
          ],
        ]),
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
  const { algorithm, delivery } = flags;
  const problem = await load(files, flags);
  const { ids } = problem.graph;
  if (flags.node !== undefined && !ids.includes(flags.node)) {
    throw new InputError(`unknown node ${quote(flags.node)}`, { item: '--node' });
  }
  const { reachSvg } = await import('@motewise/formats');
  let selection: Selection = await chooseRelays(problem, algorithm, interruptibleSearch(flags));
  if (problem.network && delivery !== undefined) {
    const added = await addRelaysFor(problem.network, {
      ...interruptibleSearch(flags),
      delivery,
      relays: selection.relays,
    });
    selection = { ...selection, ...added, optimal: added.total === selection.lowerBound };
  }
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
      deliveryOption(),
      ...graphOptions('neighbors').filter((option) => option.name() !== 'model'),
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'relays nodes.csv --range 12 --svg relays.svg',
  }).action(relays);
}
