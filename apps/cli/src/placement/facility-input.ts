import { InputError } from '@motewise/core';
import type { Site, SinkMetric } from '@motewise/facility';
import type { OrLibraryTable, ReadFacilityOptions } from '@motewise/formats';
import type { Network, NetworkNode } from '@motewise/radio';
import { warnOfLeaves, whyNoUsableLink } from '../input/network-input.js';
import type { InputFlags } from '../command/options.js';
import { printWarning } from '../output/output.js';
import { readOptions } from '../input/read-options.js';
import { formatList } from '../output/table.js';

export interface QuestionFlags extends Omit<InputFlags, 'format'> {
  readonly format?: ReadFacilityOptions['format'];
  readonly sinks?: number;
  readonly openingCost?: number;
  readonly metric?: SinkMetric;
  readonly exponent?: number;
}

export interface SinkQuestion {
  readonly problem: Site;
  readonly metric: SinkMetric;
  readonly nodes: readonly NetworkNode[];
  /** The nodes left out, as they have no distance to any other. */
  readonly unreachable: string[];
}

export type Question = SinkQuestion | { readonly problem: OrLibraryTable & { count?: number } };

async function sinkQuestion(
  network: Network,
  flags: QuestionFlags,
  file: string,
): Promise<SinkQuestion> {
  const { isPlaced, neighborGraph } = await import('@motewise/radio');
  const { sinkProblem } = await import('@motewise/facility');
  const { nodes, links } = network;
  const isLinked = links.length > 0 || flags.range !== undefined;
  const {
    metric = isLinked ? 'transmissions' : 'meters',
    sinks: count,
    openingCost,
    exponent,
  } = flags;
  const cause = metric === 'meters' ? undefined : await whyNoUsableLink(network);
  if (metric !== 'meters') warnOfLeaves(nodes);
  if (cause !== undefined) throw new InputError(cause, { file });
  if (metric === 'meters' && !nodes.some(isPlaced))
    throw new InputError('no node has a position', { file });

  const { offsets } = neighborGraph(network);
  const counts = (node: NetworkNode, at: number): boolean =>
    metric === 'meters' ? isPlaced(node) : nodes.length === 1 || offsets[at + 1] > offsets[at];
  const kept = nodes.filter(counts);
  const keptIds = new Set(kept.map(({ id }) => id));
  const unreachable = nodes.map(({ id }) => id).filter((id) => !keptIds.has(id));
  if (unreachable.length > 0) {
    printWarning(
      `left out for lack of a ${metric === 'meters' ? 'position' : 'neighbor'}: ${formatList(unreachable)}`,
    );
  }
  const site = {
    nodes: kept,
    links: links.filter(({ from, to }) => keptIds.has(from) && keptIds.has(to)),
  };
  return {
    problem: sinkProblem(site, { metric, count, openingCost, exponent }),
    metric,
    nodes,
    unreachable,
  };
}

/** Reads an OR-Library file, or a network whose sinks are to be placed. */
export async function loadQuestion(
  files: readonly string[],
  flags: QuestionFlags,
): Promise<Question> {
  const { readFacilityInput } = await import('@motewise/formats');
  const { format, range: rangeM, interferenceRange: interferenceRangeM } = flags;
  const input = await readFacilityInput(files, {
    format,
    rangeM,
    interferenceRangeM,
    ...readOptions(),
  });
  if ('network' in input) {
    const { createNetwork } = await import('@motewise/radio');
    return sinkQuestion(createNetwork(input.network), flags, files.join(', '));
  }
  if (
    (flags.metric ?? flags.openingCost ?? flags.exponent ?? rangeM ?? interferenceRangeM) !==
    undefined
  ) {
    printWarning(
      '--metric, --opening-cost, --exponent and ranges have no effect on an OR-Library file',
    );
  }
  return { problem: { ...input.table, count: flags.sinks } };
}
