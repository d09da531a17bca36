/** Conditions that depend on the time are looked at this often. */
const TICK_MS = 100;

interface Waiter {
  readonly condition: () => unknown;
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
}

/** Lets code wait for a condition on the gateway's state. */
export class Changes {
  private readonly waiters = new Set<Waiter>();
  private readonly ticker = setInterval(() => this.notify(), TICK_MS);
  private checking: NodeJS.Immediate | undefined;
  closed = false;

  /** Call after any change. A burst of them leads to one look at the conditions. */
  notify(): void {
    this.checking ??= setImmediate(() => this.check());
  }

  /** Resolves with the condition's first truthy value; rejects if it throws or the gateway closes. */
  until<Value>(condition: () => Value | false | undefined): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.waiters.add({ condition, resolve, reject });
      this.notify();
    });
  }

  close(): void {
    this.closed = true;
    clearInterval(this.ticker);
    this.check();
  }

  private check(): void {
    this.checking = undefined;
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
