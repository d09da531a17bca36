import { quote, toVerdict, type Verdict } from '@motewise/core';
import { createPointIndex, withinRange } from '@motewise/geometry';
import { connectedComponents, createGraph } from '@motewise/graph';
import { readOptions, readProblem } from './input.js';
import type { Deployment, LevelTable, Requirement, Topology, TopologyProblem } from './problem.js';

export type TopologyClaim = Pick<Topology, 'settings' | 'totalInterference'>;

/** What one node does at its setting. */
interface Footprint {
  readonly isOffered: boolean;
  readonly reaches: readonly string[];
  readonly disturbs: number;
}

type Survey = (node: number, setting: number) => Footprint;

function surveyDisks({
  nodes,
  passive,
  rangeM,
  radiiM,
  interferenceRatio = 1,
}: Deployment): Survey {
  const [nodeIndex, listenerIndex] = [nodes, passive ?? nodes].map(createPointIndex);
  return (at, radiusM) => {
    const node = nodes[at];
    const limitM = node.rangeM ?? rangeM ?? Infinity;
    const ratio =
      node.interferenceRangeM && limitM ? node.interferenceRangeM / limitM : interferenceRatio;
    return {
      isOffered:
        radiusM >= 0 && withinRange(radiusM, limitM) && (radiiM?.includes(radiusM) ?? true),
      reaches: nodeIndex.within(node, radiusM).map((other) => nodes[other].id),
      disturbs: listenerIndex.within(node, radiusM * ratio).length - (passive ? 0 : 1),
    };
  };
}

function surveyLevels({ radios, passive }: LevelTable): Survey {
  const listeners = new Set(passive ?? radios.map(({ id }) => id));
  return (at, setting) => {
    const { id, levels } = radios[at];
    const used = levels.filter((level) => level.setting <= setting);
    const covered = new Set(
      used.flatMap(({ reaches, disturbs = [] }) => [...reaches, ...disturbs]),
    );
    return {
      isOffered: used.at(-1)?.setting === setting,
      reaches: used.flatMap(({ reaches }) => reaches),
      disturbs: [...covered].filter((other) => other !== id && listeners.has(other)).length,
    };
  };
}

function* faultsOf(
  problem: TopologyProblem,
  claim: TopologyClaim,
  requirement: Requirement,
): Generator<string> {
  const ids = ('radios' in problem ? problem.radios : problem.nodes).map(({ id }) => id);
  const survey = 'radios' in problem ? surveyLevels(problem) : surveyDisks(problem);
  const reach = new Map<string, Set<string>>();
  let total = 0;
  for (const [at, id] of ids.entries()) {
    const setting = Object.hasOwn(claim.settings, id) ? claim.settings[id] : null;
    if (setting === null) continue;
    const { isOffered, reaches, disturbs } = survey(at, setting);
    if (!isOffered) yield `node ${quote(id)} cannot be set to ${setting}`;
    reach.set(id, new Set(reaches));
    total += disturbs;
  }
  if (total !== claim.totalInterference) {
    yield `the total interference is ${total}, not ${claim.totalInterference}`;
  }

  const links = [...reach].flatMap(([id, others]) =>
    [...others].filter((other) => reach.get(other)?.has(id)).map((other) => [id, other] as const),
  );
  const partOf = new Map<string, number>();
  for (const [part, { graph }] of connectedComponents(createGraph(ids, links)).entries()) {
    for (const id of graph.ids) partOf.set(id, part);
    if (requirement.needsLink?.(graph.ids))
      yield `the part with node ${quote(graph.ids[0])} needs a link`;
  }
  for (const group of requirement.groups ?? (requirement.needsLink ? [] : [ids])) {
    for (const id of group) {
      if (partOf.get(id) !== partOf.get(group[0]))
        yield `node ${quote(id)} is not joined to ${quote(group[0])}`;
    }
  }
}

/** Checks that the settings are on offer, meet the requirement, and cause the interference claimed. */
export function checkTopology(
  problem: TopologyProblem,
  topology: TopologyClaim,
  requirement: Requirement = {},
): Verdict {
  problem = readProblem(problem);
  requirement = readOptions(requirement);
  return toVerdict(faultsOf(problem, topology, requirement));
}
