/** Steps that undo a start. */
export class Cleanup {
  private readonly steps: (() => unknown)[] = [];

  add(step: () => unknown): void {
    this.steps.push(step);
  }

  /** Takes every step once, the last first, even if some fail. */
  async run(): Promise<void> {
    const step = this.steps.pop();
    if (step === undefined) return;
    try {
      await step();
    } finally {
      await this.run();
    }
  }

  /** Undoes everything if `start` fails. */
  async guard<Started>(start: () => Promise<Started>): Promise<Started> {
    try {
      return await start();
    } catch (error) {
      await this.run().catch(() => undefined);
      throw error;
    }
  }
}

/** Like `Promise.all`, but a failure waits for the rest, so that nothing is still starting when it is undone. */
export async function allFinished<Value>(work: readonly Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
