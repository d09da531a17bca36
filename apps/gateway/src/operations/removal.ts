import { InputError, quote } from '@motewise/core';
import { ConflictError } from '../runtime/conflict-error.js';
import type { Term } from '../leadership.js';
import { isOnline } from '../site/roster.js';

/** Its row stays in the store, since its readings name only its address. */
export async function removeNode({ context, listener }: Term, id: string): Promise<void> {
  const { roster, store, counts, reports, record } = context;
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
