import { InputError, quote } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import type { Requirement } from './problem.js';

/** A requirement on node indices. */
export interface Demand {
  /** The nodes that need a link. */
  readonly terminals: readonly number[];
  /** Whether the requirement is the plain one, that all nodes be connected. */
  readonly isSpanning: boolean;
  readonly groups: readonly (readonly number[])[];
  needsLink(nodes: readonly number[]): boolean;
}

const MAX_TERMINALS = 1000;

function groupDemand(
  ids: readonly string[],
  named: readonly (readonly string[])[],
): Pick<Demand, 'groups' | 'needsLink'> {
  const indexOf = indexIds(ids);
  const groupsOf = ids.map((): number[] => []);
  const groups = named.map((members, group) =>
    [...new Set(members)].map((id) => {
      const node = indexOf.get(id);
      if (node === undefined) {
        throw new InputError(`unknown node ${quote(String(id))}`, { item: `group ${group + 1}` });
      }
      groupsOf[node].push(group);
      return node;
    }),
  );
  function needsLink(nodes: readonly number[]): boolean {
    const inside = new Map<number, number>();
    for (const node of nodes) {
      for (const group of groupsOf[node]) inside.set(group, (inside.get(group) ?? 0) + 1);
    }
    return [...inside].some(([group, count]) => count < groups[group].length);
  }
  return { groups, needsLink };
}

export function toDemand(ids: readonly string[], requirement: Requirement): Demand {
  const { groups, needsLink: custom } = requirement;
  if (groups && custom) throw new InputError('cannot be given with groups', { item: 'needsLink' });
  if (custom?.(ids))
    throw new InputError('must be false for all nodes together', { item: 'needsLink' });
  const rule = custom
    ? {
        groups: [],
        needsLink: (nodes: readonly number[]) => custom(nodes.map((node) => ids[node])),
      }
    : groupDemand(ids, groups ?? [ids]);
  const terminals = [...ids.keys()].filter((node) => rule.needsLink([node]));
  const isSpanning = rule.groups.some((group) => group.length === ids.length);
  if (!isSpanning && terminals.length > MAX_TERMINALS) {
    const reason = `names ${terminals.length} nodes; the limit, unless it joins all, is ${MAX_TERMINALS}`;
    throw new InputError(reason, { item: 'requirement' });
  }
  return { ...rule, terminals, isSpanning };
}
