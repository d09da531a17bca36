import type { Reading } from '@motewise/protocol';
import type { Committed, Database, Statement } from './database.js';

/** Readings that may wait for a commit. Further ones are refused, and their senders repeat them. */
const MAX_WAITING_READINGS = 100_000;
const RETRY_MS = 1000;

interface Kept {
  readonly statements: readonly Statement[];
  readonly asLeader: boolean;
}

/** Gathers all that is to be written while one commit runs into the next, so that they share an fsync. */
export class Committer {
  /** Why the last commit of readings or kept state failed; cleared by the next that works. */
  fault: Error | undefined;
  private kept = new Map<string, Kept>();
  private readings: Reading[] = [];
  private next: Promise<Committed> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private retry: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly database: Database,
    private readonly onCommit: (committed: Committed, offered: number) => void,
  ) {}

  /** Resolves after the commit, with one promise for all that share it. Undefined if there is no room. */
  addReadings(readings: readonly Reading[]): Promise<unknown> | undefined {
    if (this.readings.length + readings.length > MAX_WAITING_READINGS) return undefined;
    for (const reading of readings) this.readings.push(reading);
    return this.flush();
  }

  /** Writes the newest statements of each key, and tries again until they are on the disk. */
  keep(key: string, statements: readonly Statement[], { asLeader = true } = {}): void {
    if (asLeader && !this.database.leads) return;
    this.kept.delete(key);
    this.kept.set(key, { statements, asLeader });
    void this.flush();
  }

  /** Resolves once all that was added or kept so far is on the disk. */
  flush(): Promise<Committed> {
    if (this.next) return this.next;
    // Waiting for the end of this turn of the event loop gathers a whole burst.
    const next = this.inTurn(() => new Promise(setImmediate).then(() => this.commitWaiting()));
    next.catch(() => undefined);
    return (this.next = next);
  }

  /** Commits the leader's statements on their own, so that their failure is nobody else's. */
  write(statements: readonly Statement[]): Promise<Committed> {
    return this.inTurn(async () => {
      const committed = await this.database.commit({
        statements,
        readings: [],
        receivedMs: 0,
        asLeader: true,
      });
      this.onCommit(committed, 0);
      return committed;
    });
  }

  /** Runs `work` when no commit does. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.isClosed) return Promise.reject(new Error('the store has closed'));
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  async close(): Promise<void> {
    if (this.kept.size > 0) void this.flush();
    this.isClosed = true;
    await this.turn;
    clearTimeout(this.retry);
  }

  private async commitWaiting(): Promise<Committed> {
    const { readings, database } = this;
    const kept = [...this.kept].filter(([, { asLeader }]) => database.leads || !asLeader);
    [this.readings, this.kept, this.next] = [[], new Map<string, Kept>(), undefined];
    try {
      const committed = await database.commit({
        statements: kept.flatMap(([, { statements }]) => statements),
        asLeader: kept.some(([, { asLeader }]) => asLeader),
        readings,
        receivedMs: Date.now(),
      });
      // A commit that had nothing to write shows nothing about the disk.
      if (committed.added > 0 || kept.length > 0) this.fault = undefined;
      this.onCommit(committed, readings.length);
      return committed;
    } catch (error) {
      this.fault = error as Error;
      this.kept = new Map([...kept.filter(([key]) => !this.kept.has(key)), ...this.kept]);
      clearTimeout(this.retry);
      if (this.kept.size > 0) this.retry = setTimeout(() => void this.flush(), RETRY_MS);
      throw error;
    }
  }
}
