import { InputError, quote } from '@motewise/core';
import type { Listener } from '../meshtastic/listener.js';
import { ConflictError } from '../runtime/conflict-error.js';
import type { MessageCounts } from '../site/message-counts.js';
import type { NodeReports } from '../site/node-reports.js';
import { isOnline, type Roster } from '../site/roster.js';
import type { RecordEvent } from '../store/event-table.js';
import type { Store } from '../store/store.js';

export interface RemovalParts {
  readonly store: Pick<Store, 'committer' | 'facts' | 'links' | 'plans'>;
  readonly roster: Roster;
  readonly reports: Pick<NodeReports, 'forget'>;
  readonly counts: MessageCounts;
  readonly record: RecordEvent;
}

/** Its row stays in the store, since its readings name only its address. */
export async function removeNode(
  parts: RemovalParts,
  listener: Listener | undefined,
  id: string,
): Promise<void> {
  const { roster, store, counts, reports, record } = parts;
  const node = roster.byId(id);
  if (!node) throw new InputError('is not in the site', { item: `node ${quote(id)}` });
  if (isOnline(node)) throw new ConflictError(`node ${quote(id)} is online: switch it off first`);
  const serving = [store.plans.active, store.plans.pending].find((stored) =>
    stored?.plan.nodes.some((each) => each.id === id),
  );
  if (serving)
    throw new ConflictError(
      `node ${quote(id)} is in plan ${serving.version}: wait for a repair, or replan`,
    );
  listener?.forget(node);
  reports.forget(node.address);
  store.links.forget(node.address);
  store.facts.setRemoved(node.address, true);
  roster.setRemoved(store.facts.removed());
  counts.reports++;
  record({ kind: 'node.removed', node: id, message: 'was removed by an operator' });
  await store.committer.flush();
}
