import { InputError, quote } from '@motewise/core';
import type { PlanFile } from '@motewise/planner';
import type { Network } from '@motewise/radio';
import { Option } from 'commander';
import { numberOption } from '../command/options.js';
import { requireNode } from '../input/network-input.js';
import { readOptions } from '../input/read-options.js';

export const SINK_OPTION = new Option(
  '--sink <id>',
  'the node that collects the readings',
).makeOptionMandatory();

export const WEAK_LINK_OPTION = numberOption(
  '--weak-link <ratio>',
  'serve unreachable nodes over links this good',
  { min: 0.05, max: 1 },
);

export const WITHOUT_OPTION = new Option(
  '--without <id>',
  'take this node to be dead; repeat for more',
).argParser((id: string, earlier: string[] = []) => [...earlier, id]);

export async function loadPlan(file: string): Promise<PlanFile> {
  const { readJson } = await import('@motewise/formats');
  const { parsePlan } = await import('@motewise/planner');
  const json = await readJson(file, readOptions());
  // What `repair --json` and `add-relays --json` print holds a plan, and serves as one.
  const { plan = json, formatVersion } = (json ?? {}) as Record<string, unknown>;
  return parsePlan(formatVersion === undefined ? plan : json, { file });
}

/** The network without the nodes of `--without`. */
export function withoutDead(
  network: Network,
  { sink }: PlanFile,
  files: readonly string[],
  without: readonly string[] = [],
): Network {
  for (const id of without) requireNode(network, id, '--without node', files);
  const dead = new Set(without);
  if (dead.has(sink))
    throw new InputError(`${quote(sink)} is the plan's sink; plan afresh with another --sink`, {
      item: '--without',
    });
  return {
    nodes: network.nodes.filter(({ id }) => !dead.has(id)),
    links: network.links.filter(({ from, to }) => !dead.has(from) && !dead.has(to)),
  };
}
