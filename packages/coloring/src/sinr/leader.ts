import type { Announcer } from './announcer.js';
import type { Timing } from './protocol.js';

/** The paper's state G: silences three ranges around, and lets its neighbors choose in turn. */
export class Leader {
  private readonly waiting = new Set<string>();
  private granted: string | undefined;
  private grants = 0;
  private slotsSinceRequest = 0;

  constructor(
    private readonly id: string,
    private readonly timing: Timing,
    private readonly announcer: Announcer,
  ) {
    announcer.add({ message: { kind: 'wake', from: id }, reach: 3 });
    announcer.add({ message: { kind: 'do-not-transmit', from: id }, reach: 3 });
    announcer.add({ message: { kind: 'start-coloring', from: id }, reach: 1 });
  }

  request(from: string): void {
    // A node goes on asking until its grant arrives.
    if (from !== this.granted) this.waiting.add(from);
    this.slotsSinceRequest = 0;
  }

  /** Runs one slot. False once it has queued its last announcement. */
  tick(): boolean {
    const { id: from, announcer, timing } = this;
    if (this.granted !== undefined || !announcer.busy) this.slotsSinceRequest++;
    if (announcer.busy) return true;
    [this.granted] = this.waiting;
    if (this.granted !== undefined) {
      this.waiting.delete(this.granted);
      this.grants++;
      announcer.add({ message: { kind: 'grant', from, to: this.granted }, reach: 1 }, 2);
      return true;
    }
    // Long enough for a neighbor's chance of asking to recover from every halving.
    const patience = (5 * this.grants + 3 * timing.logNodes + 1) * timing.windowSlots;
    if (this.slotsSinceRequest <= patience) return true;
    announcer.add({ message: { kind: 'start-transmit', from }, reach: 3 });
    return false;
  }
}
