import { MAX_BATCH_READINGS, type Reading } from '@motewise/protocol';
import type { Context } from '../context.js';
import type { KnownNode } from '../roster.js';

/** Stores readings, and after each commit tells every publisher which of its readings were in it. */
export class Acknowledger {
  private commit: Promise<unknown> | undefined;
  private owed = new Map<KnownNode, Reading[]>();

  constructor(private readonly context: Context) {}

  /** False if there is no room. */
  take(publisher: KnownNode, readings: Reading[]): boolean {
    const commit = this.context.store.committer.addReadings(readings);
    if (commit === undefined) return false;
    if (commit !== this.commit) this.await(commit);
    const earlier = this.owed.get(publisher);
    if (earlier) earlier.push(...readings);
    else this.owed.set(publisher, readings);
    return true;
  }

  private await(commit: Promise<unknown>): void {
    const { tally, changes, send } = this.context;
    const owed = (this.owed = new Map<KnownNode, Reading[]>());
    this.commit = commit;
    commit
      .then(() => {
        for (const [{ id, address }, readings] of owed) {
          while (readings.length > 0)
            send(id, {
              kind: 'ack',
              address,
              request: 0,
              readings: readings.splice(0, MAX_BATCH_READINGS),
            });
        }
      })
      .catch(({ message: cause }: Error) => owed.forEach(() => tally.drop('storeFault', { cause })))
      .finally(() => changes.notify());
  }
}
