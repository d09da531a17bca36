/** Conditions that depend on the time are looked at this often. */
const TICK_MS = 100;

/** Under a flood of changes, looking at the conditions may take this share of the time, and a little more at once. */
const LOOKING = { share: 0.02, burstMs: 5 };

interface Waiter {
  readonly condition: () => unknown;
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
}

/** Lets code wait for a condition on the gateway's state. */
export class Changes {
  private readonly waiters = new Set<Waiter>();
  private readonly ticker = setInterval(() => this.notify(), TICK_MS);
  private isCheckDue = false;
  /** When the time spent looking will have been made up for. */
  private restedMs = 0;
  private readonly branches = new Set<Changes>();
  private changeCount = 0;
  closed = false;

  constructor(private readonly trunk?: Changes) {}

  /** Sees the same changes, and can close earlier. */
  branch(): Changes {
    const branch = new Changes(this);
    this.branches.add(branch);
    if (this.closed) branch.close();
    return branch;
  }

  /** Rises with each change, and as time passes. */
  get count(): number {
    return this.trunk?.count ?? this.changeCount;
  }

  /** Call after any change. A burst of them leads to one look at the conditions. */
  notify(): void {
    (this.trunk ?? this).changeCount++;
    this.lookAgain();
  }

  /** Has the conditions looked at, though nothing has changed for anyone else. */
  lookAgain(): void {
    if (this.trunk && !this.closed) return this.trunk.lookAgain();
    if (this.isCheckDue) return;
    this.isCheckDue = true;
    const restMs = this.restedMs - performance.now() - LOOKING.burstMs / LOOKING.share;
    if (restMs > 0) setTimeout(() => this.timedCheck(), restMs);
    else setImmediate(() => this.timedCheck());
  }

  /** Resolves with the condition's first truthy value; rejects if it throws or the gateway closes. */
  until<Value>(condition: () => Value | false | undefined): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiters.add({ condition, resolve, reject });
      this.lookAgain();
    });
  }

  /** Rejects if the gateway closes meanwhile. */
  async pause(ms: number): Promise<void> {
    const endMs = performance.now() + ms;
    await this.until(() => performance.now() >= endMs);
  }

  close(): void {
    this.closed = true;
    this.trunk?.branches.delete(this);
    for (const branch of this.branches) branch.close();
    clearInterval(this.ticker);
    this.check();
  }

  private timedCheck(): void {
    const startMs = performance.now();
    this.isCheckDue = false;
    this.check();
    const costMs = performance.now() - startMs;
    const latestMs = startMs + LOOKING.burstMs / LOOKING.share + TICK_MS;
    this.restedMs = Math.min(Math.max(this.restedMs, startMs) + costMs / LOOKING.share, latestMs);
  }

  private check(): void {
    for (const branch of this.branches) branch.check();
    for (const waiter of this.waiters) {
      try {
        if (this.closed) throw new Error('the gateway has closed');
        const value = waiter.condition();
        if (!value) continue;
        waiter.resolve(value as never);
      } catch (error) {
        waiter.reject(error as Error);
      }
      this.waiters.delete(waiter);
    }
  }
}
