import type { NetworkNode } from '@motewise/radio';
import type { Topology } from '@motewise/topology';
import { Option, type Command } from 'commander';
import {
  INPUT_OPTIONS,
  OUTPUT_OPTIONS,
  SEARCH_OPTIONS,
  type OutputFlags,
  type SearchFlags,
} from '../command/options.js';
import { interruptibleSearch } from '../graphs/interruptible.js';
import { printResult } from '../output/output.js';
import { formatTable } from '../output/table.js';
import {
  chooseTopology,
  TOPOLOGY_ALGORITHMS,
  type TopologyAlgorithm,
} from './topology-algorithms.js';
import {
  loadTopologyProblem,
  TOPOLOGY_OPTIONS,
  type TopologyInputFlags,
} from './topology-input.js';
import { addVerb } from '../command/verb.js';

interface TopologyFlags extends TopologyInputFlags, SearchFlags, OutputFlags {
  readonly algorithm: TopologyAlgorithm;
  readonly join?: string[][];
}

const brief = (value: number): number => Number(value.toPrecision(3));

function formatTopology(found: Topology, isMeasured: boolean): string {
  const { settings, edges, totalInterference, lowerBound, optimal } = found;
  const sorted = Object.values(settings)
    .filter((setting) => setting !== null)
    .sort((a, b) => a - b);
  const [least, median, most] = [0, sorted.length >> 1, -1].map((at) => brief(sorted.at(at) ?? 0));
  const unit = isMeasured ? 'dB from the measured power' : 'm';
  return formatTable([
    [
      'Nodes sending',
      `${sorted.length} of ${Object.keys(settings).length}, over ${edges.length} links`,
    ],
    [isMeasured ? 'Power' : 'Radius', `median ${median}, from ${least} to ${most} ${unit}`],
    ['Interference', `${totalInterference} in all`],
    ['Lower bound', `${lowerBound}${optimal ? ', so this is optimal' : ''}`],
    [
      'At a listener',
      `${brief(found.averageInterference)} on average, at most ${found.maxInterference}`,
    ],
  ]);
}

/** With measured links, a radius is a node's longest link, or null where a position is missing. */
async function longestLinks(
  nodes: readonly NetworkNode[],
  { edges }: Topology,
): Promise<Record<string, number | null>> {
  const { distance } = await import('@motewise/geometry');
  const { isPlaced } = await import('@motewise/radio');
  const placed = new Map(nodes.filter(isPlaced).map((node) => [node.id, node]));
  const radii = new Map(nodes.map(({ id }) => [id, 0]));
  for (const edge of edges) {
    const [a, b] = edge.map((id) => placed.get(id));
    for (const id of edge)
      radii.set(id, Math.max(radii.get(id) ?? 0, a && b ? distance(a, b) : NaN));
  }
  return Object.fromEntries(
    [...radii].map(([id, radius]) => [id, Number.isNaN(radius) ? null : radius]),
  );
}

async function topology(files: string[], flags: TopologyFlags): Promise<void> {
  const { algorithm, join: groups } = flags;
  const { problem, nodes } = await loadTopologyProblem(files, flags);
  const { reachSvg } = await import('@motewise/formats');
  const found = await chooseTopology(problem, algorithm, { ...interruptibleSearch(flags), groups });
  const { settings, ...figures } = found;
  const isMeasured = 'radios' in problem;
  const radiiM = new Map(isMeasured ? [] : nodes.map(({ id }) => [id, settings[id] ?? 0]));
  const chosen = isMeasured
    ? { radii: await longestLinks(nodes, found), txPowerDbm: settings }
    : { radii: Object.fromEntries(radiiM) };
  const title = `Topology: total interference ${found.totalInterference}, lower bound ${found.lowerBound}`;
  const marks = `${isMeasured ? '' : 'Disks: radii. '}${groups ? 'Orange: to be joined. Gray: silent.' : ''}`;
  const legend = { lines: 'Lines are the links kept', marks };
  await printResult(flags, {
    json: { algorithm, ...chosen, ...figures },
    text: () => formatTopology(found, isMeasured),
    svg: () =>
      reachSvg(nodes, { title, legend, edges: found.edges, radiiM, senders: groups?.flat() }),
  });
}

export function addTopology(program: Command): void {
  const join = new Option(
    '--join <ids>',
    'join only these nodes, as in a,b,c; repeat for more groups',
  );
  addVerb(program, {
    usage: 'topology <file...>',
    description:
      'choose radii or powers that keep the network connected with the least interference',
    options: [
      new Option('--algorithm <name>', 'how to choose')
        .choices(TOPOLOGY_ALGORITHMS)
        .default('default'),
      join.argParser((ids, groups: string[][] = []) => [
        ...groups,
        ids.split(',').map((id) => id.trim()),
      ]),
      ...TOPOLOGY_OPTIONS,
      ...INPUT_OPTIONS,
      ...SEARCH_OPTIONS,
      ...OUTPUT_OPTIONS,
    ],
    example: 'topology nodes.csv --svg topology.svg',
  }).action(topology);
}
