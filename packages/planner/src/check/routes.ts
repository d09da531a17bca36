import { quote } from '@motewise/core';
import type { PlanFile } from '../plan.js';
import type { Survey } from './survey.js';

/** The sink and the nodes whose parents lead to it, each after its parent. */
export function servedNodes(plan: PlanFile): Set<string> {
  const children = new Map(plan.nodes.map(({ id }) => [id, [] as string[]]));
  for (const { id, parent } of plan.nodes) if (parent !== null) children.get(parent)?.push(id);
  const served = new Set([plan.sink]);
  for (const id of served) for (const child of children.get(id) ?? []) served.add(child);
  return served;
}

/** Rule 1: nodes joined to the sink are served, and the rest are served or listed as unreachable. */
export function* routeFaults(plan: PlanFile, survey: Survey): Iterable<string> {
  const joined = new Set([plan.sink]);
  const relays = (id: string): boolean => id === plan.sink || !survey.endDevices.has(id);
  for (const id of joined)
    if (relays(id)) for (const neighbor of survey.of(id).neighbors) joined.add(neighbor);
  const served = servedNodes(plan);
  const unreachable = new Set(plan.unreachable);
  const parents = new Map(plan.nodes.map(({ id, parent }) => [id, parent]));

  for (const [id, parent] of parents)
    if (parent !== null && !relays(parent))
      yield `node ${quote(id)} has the parent ${quote(parent)}, which cannot relay`;
  for (const id of survey.ids) {
    if (served.has(id)) continue;
    if (parents.get(id))
      yield `the parents of node ${quote(id)} run in a circle or end short of the sink`;
    else if (joined.has(id)) yield `node ${quote(id)} is joined to the sink but has no parent`;
    else if (!unreachable.has(id))
      yield `node ${quote(id)} is neither served nor listed as unreachable`;
  }
}
