import { QUANTITIES, readingKey, type Measurement, type Reading } from '@motewise/protocol';
import { temperatureAt } from './climate.js';

/** The readings of one stretch of slots, and what became of them. */
export class Stretch {
  taken = 0;
  timely = 0;
  /** Slots from taking to arrival at the sink, for each reading that arrived. */
  readonly latencies: number[] = [];
  private readonly arrived = new Set<string>();

  constructor(
    readonly startSlot: number,
    readonly endSlot: number,
    /** By its origin's address, the slots in which a reading is timely. */
    private readonly dueSlots: (origin: number) => number,
  ) {}

  holds(slot: number): boolean {
    return slot >= this.startSlot && slot < this.endSlot;
  }

  arrive(reading: Reading, slot: number): void {
    const key = readingKey(reading);
    if (this.arrived.has(key)) return;
    this.arrived.add(key);
    this.latencies.push(slot + 1 - reading.slot);
    if (slot + 1 - reading.slot <= this.dueSlots(reading.origin)) this.timely++;
  }
}

/** The demo's sensors, and its own count of their readings, kept apart from the gateway's. */
export class Ledger {
  /** The nodes that take readings: the same with and without the plan. */
  sensing: ReadonlySet<string> = new Set();
  /** Whether they also take them outside the stretches. */
  isAlwaysOn = false;
  private readonly stretches: Stretch[] = [];

  /** `group` names the sensors that measure the same thing. */
  constructor(private readonly group: readonly string[] = []) {}

  open(startSlot: number, slots: number, dueSlots: (origin: number) => number): Stretch {
    const stretch = new Stretch(startSlot, startSlot + slots, dueSlots);
    this.stretches.push(stretch);
    return stretch;
  }

  readonly sense = (id: string, slot: number): Measurement[] | undefined => {
    const stretch = this.stretches.find((each) => each.holds(slot));
    if (!this.sensing.has(id) || !(stretch ?? this.isAlwaysOn)) return undefined;
    if (stretch) stretch.taken++;
    return [{ quantity: QUANTITIES.temperatureC, value: temperatureAt(id, slot, this.group) }];
  };

  readonly onReading = (reading: Reading, slot: number): void => {
    this.stretches.find((each) => each.holds(reading.slot))?.arrive(reading, slot);
  };
}
