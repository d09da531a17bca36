import type { Reading } from '@motewise/protocol';

/** What became of a reading. */
const [TAKEN, HELD, ARRIVED] = [0, 1, 2];

/** Follows every reading of a simulated site whose nodes never restart, apart from the gateway. */
export class Ledger {
  isSensing = false;
  /** A reading that takes more slots than this is late. */
  deadlineSlots = Infinity;
  late = 0;
  arrived = 0;
  /** By address, then by sequence. */
  private readonly fates = new Map<number, number[]>();

  constructor(private readonly addressOf: (id: string) => number) {}

  readonly sense = (id: string): [] | undefined => {
    if (!this.isSensing) return undefined;
    this.fatesOf(this.addressOf(id)).push(TAKEN);
    return [];
  };

  readonly onReading = ({ origin, sequence, slot }: Reading, now: number): void => {
    const fates = this.fatesOf(origin);
    if (fates[sequence] === ARRIVED) return;
    fates[sequence] = ARRIVED;
    this.arrived++;
    if (now - slot >= this.deadlineSlots) this.late++;
  };

  diedHolding(readings: readonly Reading[]): void {
    for (const { origin, sequence } of readings) {
      const fates = this.fatesOf(origin);
      if (fates[sequence] === TAKEN) fates[sequence] = HELD;
    }
  }

  count(ids: Iterable<string>): { missing: number; held: number; arrived: number } {
    const counts = [0, 0, 0];
    for (const id of ids) for (const fate of this.fatesOf(this.addressOf(id))) counts[fate]++;
    return { missing: counts[TAKEN], held: counts[HELD], arrived: counts[ARRIVED] };
  }

  private fatesOf(address: number): number[] {
    if (!this.fates.has(address)) this.fates.set(address, []);
    return this.fates.get(address) as number[];
  }
}
