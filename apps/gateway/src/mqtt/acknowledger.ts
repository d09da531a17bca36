import { MAX_BATCH_READINGS, type Reading, type ReadingId } from '@motewise/protocol';
import type { Changes } from '../runtime/changes.js';
import type { MessageCounts } from '../site/message-counts.js';
import type { KnownNode, Roster } from '../site/roster.js';
import type { Store } from '../store/store.js';
import type { Send } from './requests.js';

export interface AcknowledgerParts {
  readonly store: Pick<Store, 'committer'>;
  readonly roster: Pick<Roster, 'idOf'>;
  readonly counts: Pick<MessageCounts, 'drop'>;
  readonly changes: Pick<Changes, 'notify'>;
  readonly send: Send;
}

/**
 * An ack costs the broker as much as the message that it answers. So while this many messages wait for the
 * next commit, acks are held back to be merged, for a time well short of a node's 5 s until it resends.
 */
const MERGING = { fromMessages: 100, longestMs: 2000 };

/** The publisher, origin, boot and sequence of each reading, end to end: so many objects would burden the collector. */
type Ids = number[];

/** Stores readings, and after their commit tells each publisher which are on the disk. */
export class Acknowledger {
  private gathering: { commit: Promise<unknown>; ids: Ids; messages: number } | undefined;
  private committed: Ids[] = [];
  private heldSinceMs = 0;

  constructor(private readonly parts: AcknowledgerParts) {}

  /** False if there is no room. */
  take({ address }: KnownNode, readings: readonly Reading[]): boolean {
    const commit = this.parts.store.committer.addReadings(readings);
    if (commit === undefined) return false;
    const batch = this.gathering?.commit === commit ? this.gathering : this.startBatch(commit);
    batch.messages++;
    for (const { origin, boot, sequence } of readings)
      batch.ids.push(address, origin, boot, sequence);
    return true;
  }

  private startBatch(commit: Promise<unknown>): NonNullable<Acknowledger['gathering']> {
    const { counts, changes } = this.parts;
    const batch = { commit, ids: [], messages: 0 };
    void commit
      .then(
        () => {
          if (this.committed.push(batch.ids) === 1) this.heldSinceMs = performance.now();
        },
        ({ message: cause }: Error) => {
          for (let count = 0; count < batch.messages; count++) counts.drop('storeFault', { cause });
        },
      )
      .then(() => {
        const isFlooded =
          this.gathering !== batch && (this.gathering?.messages ?? 0) >= MERGING.fromMessages;
        if (!isFlooded || performance.now() - this.heldSinceMs > MERGING.longestMs)
          this.acknowledge();
        changes.notify();
      });
    return (this.gathering = batch);
  }

  private acknowledge(): void {
    const { roster, send } = this.parts;
    const byPublisher = new Map<number, ReadingId[]>();
    for (const ids of this.committed.splice(0)) {
      for (let at = 0; at < ids.length; at += 4) {
        const readings = byPublisher.get(ids[at]) ?? [];
        if (readings.push({ origin: ids[at + 1], boot: ids[at + 2], sequence: ids[at + 3] }) === 1)
          byPublisher.set(ids[at], readings);
      }
    }
    for (const [address, readings] of byPublisher) {
      const id = roster.idOf(address) as string;
      while (readings.length > 0)
        send(id, {
          kind: 'ack',
          address,
          request: 0,
          readings: readings.splice(0, MAX_BATCH_READINGS),
        });
    }
  }
}
