import { InputError, quote } from '@motewise/core';
import type { ReadGraphOptions } from '@motewise/formats';
import type { Graph } from '@motewise/graph';
import type { NetworkInput, NetworkNode, RangeModel, RangedNode } from '@motewise/radio';
import { Option } from 'commander';
import { warnOfLeaves, whyNoUsableLink } from './network-input.js';
import { INPUT_OPTIONS, type InputFlags } from '../command/options.js';
import { printWarning } from '../output/output.js';
import { readOptions } from './read-options.js';

export type Model = 'beacon' | 'neighbors' | RangeModel;

export interface GraphFlags extends Omit<InputFlags, 'format'> {
  readonly format?: ReadGraphOptions['format'];
  readonly model?: Model;
}

/** The graph that a verb works on, and where it came from. */
export interface Problem {
  readonly graph: Graph;
  /** In the order of `graph.ids`. Those of a DIMACS graph have no position. */
  readonly nodes: readonly NetworkNode[];
  readonly model: Model | 'dimacs';
  /** The nodes with their ranges. Refuses, in the name of `user`, where ranges did not give the links. */
  readonly disks: (user: string) => RangedNode[];
}

const MODELS: readonly Model[] = [
  'beacon',
  'neighbors',
  'mutual-communication',
  'mutual-inclusion',
  'conflict',
  'interference',
  'disk',
];

/** For the verbs that take a DIMACS graph or a network. */
export function graphOptions(defaultModel: Model): Option[] {
  const model = new Option('--model <name>', `which graph of a network (default: ${defaultModel})`);
  return [
    model.choices(MODELS),
    new Option('--format <name>', 'dimacs or a network format (default: from the content)'),
    ...INPUT_OPTIONS.filter((option) => option.name() !== 'format'),
  ];
}

export async function loadProblem(
  files: readonly string[],
  flags: GraphFlags,
  defaultModel: Model,
): Promise<Problem> {
  const { isPlainGraph, readGraphInput } = await import('@motewise/formats');
  const { format, range: rangeM, interferenceRange: interferenceRangeM } = flags;
  const options = { format, rangeM, interferenceRangeM, ...readOptions() };
  const input = await readGraphInput(files, options);
  const file = files.join(', ');
  if ('network' in input) {
    warnOfLeaves(input.network.nodes);
    // A plain graph is taken as it is, as a DIMACS graph is.
    return networkProblem(
      input.network,
      flags.model ?? (isPlainGraph(input) ? 'neighbors' : defaultModel),
      file,
    );
  }

  if ((flags.model ?? rangeM ?? interferenceRangeM) !== undefined) {
    printWarning('--model and ranges have no effect on a DIMACS graph');
  }
  const { graph, weights } = input.dimacs;
  const nodes = graph.ids.map((id, node) => ({ id, weight: weights?.[node] }));
  const disks = (user: string): never => {
    throw new InputError(`${user} needs positions and ranges, and a DIMACS graph has none`, {
      file,
    });
  };
  return { graph, nodes, model: 'dimacs', disks };
}

async function networkProblem(input: NetworkInput, model: Model, file: string): Promise<Problem> {
  const radio = await import('@motewise/radio');
  const { nodes = [], links = [] } = input;
  const rangeOf = (node: NetworkNode): number | undefined => node.rangeM ?? input.rangeM;
  if (
    links.length === 0 &&
    nodes.length > 1 &&
    nodes.every((node) => rangeOf(node) === undefined)
  ) {
    throw new InputError('has no links: add a link table, or --range', { file });
  }
  function disks(user: string): RangedNode[] {
    if (links.length > 0) {
      throw new InputError(`${user} needs positions and --range in place of measured links`, {
        file,
      });
    }
    const odd = nodes.find((node) => !radio.isPlaced(node) || rangeOf(node) === undefined);
    if (!odd) return radio.withRanges(nodes, input);
    const reason = `has no ${radio.isPlaced(odd) ? 'range' : 'position'}, which ${user} needs`;
    throw new InputError(reason, { file, item: `node ${quote(odd.id)}` });
  }

  // One shared range gives the same graphs as its links would, without an object for each.
  const isPlain = (node: NetworkNode): boolean =>
    radio.isPlaced(node) && (node.rangeM ?? node.interferenceRangeM) === undefined;
  const isByRange = links.length === 0 && input.rangeM !== undefined && nodes.every(isPlain);
  if (isByRange || (model !== 'beacon' && model !== 'neighbors')) {
    const graph =
      model === 'beacon'
        ? radio.interferenceTopology(nodes, input)
        : radio.rangeGraph(
            disks(`--model ${model}`),
            model === 'neighbors' ? 'mutual-communication' : model,
          );
    if (nodes.length > 1 && graph.targets.length === 0) printWarning('no two nodes are in range');
    return { graph, nodes, model, disks };
  }
  const network = radio.createNetwork(input);
  const graph =
    model === 'beacon' ? radio.beaconConflictGraph(network) : radio.neighborGraph(network);
  const cause = graph.targets.length === 0 ? await whyNoUsableLink(network) : undefined;
  if (cause !== undefined) printWarning(`${file}: ${cause}`);
  return { graph, nodes: network.nodes, model, disks };
}

export function describeProblem({ graph, model }: Problem): string {
  const name = model === 'dimacs' ? 'DIMACS' : `${model} model`;
  return `${name}, ${graph.ids.length} nodes, ${graph.targets.length / 2} edges`;
}
