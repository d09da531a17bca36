import type { Logger } from 'pino';
import type { Changes } from '../runtime/changes.js';
import type { Settings } from '../settings/settings.js';
import { expireFused, expireMinute, MINUTE_MS, rollUp, SELECT_OLDEST_MINUTE } from './rollups.js';
import type { Store } from './store.js';

export interface UpkeepParts {
  readonly store: Store;
  readonly settings: Pick<Settings, 'keepDays'>;
  readonly changes: Changes;
  readonly log: Logger;
}

/** Readings rolled up in one commit: enough to touch each node's rows rarely, few enough not to hold up an ack. */
const ROLLUP_READINGS = 50_000;
const ROLLUP_MS = 10_000;
const DAY_MS = 86_400_000;

/** Rolls up the next readings. */
export async function rollUpNext({ committer, database, counters }: Store): Promise<void> {
  const { rolledId, lastId } = counters;
  if (rolledId < lastId)
    await committer.write(
      rollUp(database.dialect, rolledId, Math.min(lastId, rolledId + ROLLUP_READINGS)),
    );
}

/** Deletes the oldest minute's readings if it ended before `beforeMs`. Returns whether there was one. */
export async function expireNext(
  { committer, database }: Store,
  beforeMs: number,
): Promise<boolean> {
  const [oldest] = await database.select<[minute: number, lastId: number]>(SELECT_OLDEST_MINUTE);
  if (oldest === undefined || (oldest[0] + 1) * MINUTE_MS > beforeMs) return false;
  await committer.write([...expireMinute(...oldest), expireFused(beforeMs)]);
  return true;
}

/** Keeps the roll-ups current, and deletes what is past `keepDays`. Ends by rejecting, when `changes` closes. */
export async function keepUp({ store, changes, settings, log }: UpkeepParts): Promise<never> {
  const isBehind = (): boolean =>
    store.counters.lastId - store.counters.rolledId >= ROLLUP_READINGS;
  for (;;) {
    try {
      await rollUpNext(store);
      const hasExpired =
        settings.keepDays !== undefined &&
        (await expireNext(store, Date.now() - settings.keepDays * DAY_MS));
      const nextMs = performance.now() + (hasExpired ? 0 : ROLLUP_MS);
      await changes.until(() => isBehind() || performance.now() >= nextMs);
    } catch (error) {
      if (!changes.closed)
        log.error({ cause: (error as Error).message }, 'cannot roll up the readings');
      await changes.pause(ROLLUP_MS);
    }
  }
}
