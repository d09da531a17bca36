import type { BroadcastOutcome } from '@motewise/broadcast';
import type { DrawableReach } from '@motewise/formats';
import { Option, type Command } from 'commander';
import { InputError } from '@motewise/core';
import { loadNetwork, whyNoUsableLink } from '../input/network-input.js';
import {
  INPUT_OPTIONS,
  numberOption,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type InputFlags,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { addRelaysFor, deliveryOption } from './delivery.js';
import { printResult } from '../output/output.js';
import { formatPercent, formatTable } from '../output/table.js';
import { addVerb } from '../command/verb.js';

interface FloodFlags extends InputFlags, SearchFlags, OutputFlags {
  readonly algorithm: 'default' | 'greedy';
  readonly source?: string;
  readonly delivery?: number;
  readonly runs?: number;
  readonly jitter?: number;
}

/** In the drawing, a node stands out if it sends, or is missed, in this share of the runs. */
const OFTEN = 0.2;

function formatOutcomes(...outcomes: BroadcastOutcome[]): string {
  const row = (label: string, cell: (outcome: BroadcastOutcome) => string): string[] => [
    label,
    ...outcomes.map(cell),
  ];
  const rows = [
    ['Mean of a run', 'Flooding', 'Relays'],
    row('Transmissions', ({ transmissions }) => transmissions.toFixed(1)),
    row('Nodes reached', ({ coverage }) => formatPercent(coverage)),
    row('Collisions', ({ collisions }) => collisions.toFixed(1)),
    row('Slots', ({ slots }) => slots.toFixed(1)),
  ];
  return formatTable(rows, [1, 2]);
}

function drawable(
  flooding: BroadcastOutcome,
  relayed: BroadcastOutcome,
  source?: string,
): DrawableReach {
  const sum = ({ coverage, transmissions }: BroadcastOutcome): string =>
    `${formatPercent(coverage)} in ${transmissions.toFixed(1)}`;
  const shares = Object.entries(relayed.nodes);
  return {
    title: `Relays reach ${sum(relayed)} transmissions; flooding ${sum(flooding)}`,
    legend: {
      lines:
        'With relays, in a fifth of the runs or more: orange nodes send, and crosses are missed',
      marks: '',
    },
    edges: [],
    source,
    senders: shares.filter(([, { sent }]) => sent >= OFTEN).map(([id]) => id),
    missed: shares.filter(([, { received }]) => received <= 1 - OFTEN).map(([id]) => id),
  };
}

async function flood(files: string[], flags: FloodFlags): Promise<void> {
  const { algorithm, delivery, source, runs, jitter: jitterSlots, seed } = flags;
  const network = await loadNetwork(files, flags);
  const cause = await whyNoUsableLink(network);
  if (cause !== undefined) throw new InputError(cause, { file: files.join(', ') });
  const { greedyRelays, selectRelays, simulateBroadcast } = await import('@motewise/broadcast');
  const { reachSvg } = await import('@motewise/formats');
  const graph = (await import('@motewise/radio')).neighborGraph(network);
  const flooding = simulateBroadcast(network, { source, runs, jitterSlots, seed });
  const fewest =
    algorithm === 'greedy' ? greedyRelays(graph) : selectRelays(graph, interruptibleSearch(flags));
  const { relays } =
    delivery === undefined
      ? fewest
      : await addRelaysFor(network, {
          ...interruptibleSearch(flags),
          delivery,
          jitterSlots,
          relays: fewest.relays,
        });
  const relayed = simulateBroadcast(network, { source, runs, jitterSlots, seed, relays });
  await printResult(flags, {
    json: { algorithm, flooding, relayed },
    text: () => formatOutcomes(flooding, relayed),
    svg: () => reachSvg(network.nodes, drawable(flooding, relayed, source)),
  });
}

export function addFlood(program: Command): void {
  addVerb(program, {
    usage: 'flood <file...>',
    description: 'simulate a broadcast by flooding, beside one by relays',
    options: [
      new Option('--source <id>', 'the node that starts (default: a random one in each run)'),
      numberOption('--runs <number>', 'how many broadcasts (default: 100)', {
        integer: true,
        min: 1,
      }),
      numberOption('--jitter <slots>', 'the longest wait before a repeat (default: 32)', {
        integer: true,
        min: 1,
        max: 10_000,
      }),
      new Option('--algorithm <name>', 'how to choose the relays')
        .choices(['default', 'greedy'])
        .default('default'),
      deliveryOption(),
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'flood nodes.csv links.csv --source sink',
  }).action(flood);
}
