import {
  REFUSALS,
  unpackBundles,
  unpackCell,
  type Bundle,
  type Capacity,
  type Config,
  type Timetable,
} from '@motewise/protocol';
import { READING_SLOTS } from './constants.js';

/** What a node keeps of its plan across a restart. */
export interface StoredPlan {
  readonly config: Config;
  readonly timetable: Timetable;
}

export interface Cell {
  readonly slot: number;
  readonly channelOffset: number;
  readonly transmits: boolean;
}

export type SlotKind = 'cell' | 'beacon' | 'shared';

function cellsOf({ transmitCells, receiveCells }: Config): Cell[] {
  return [
    ...transmitCells.map((cell) => ({ ...unpackCell(cell), transmits: true })),
    ...receiveCells.map((cell) => ({ ...unpackCell(cell), transmits: false })),
  ].sort((one, other) => one.slot - other.slot);
}

/** Which plan governs the air, whether this node has its part of it, and where the frame stands. */
export class Schedule {
  /** Governs the air. Without one, every slot is shared. */
  current: Timetable | undefined;
  /**
   * This node's part of the current plan, which may have been carried over from an earlier version.
   * Without it the node is unscheduled, in shared slots only.
   */
  active: Config | undefined;
  staged: Config | undefined;
  /** The slot's place in its frame. */
  phase = 0;
  /** Those of a sleeping plan, in place of cells. */
  bundles: readonly Bundle[] = [];
  private frame = 0;
  private upcoming: Timetable | undefined;
  private cells: Cell[] = [];
  private nextCell = 0;

  constructor(
    private readonly capacity: Capacity,
    private readonly isSink: boolean,
    stored?: StoredPlan,
  ) {
    this.current = stored?.timetable;
    this.follow(stored?.config);
  }

  get newest(): Timetable | undefined {
    return this.upcoming ?? this.current;
  }

  get sleeps(): boolean {
    return this.current?.sleeps === true;
  }

  /** The next slot in which the slotframe or this node's part in it may change. */
  get changeSlot(): number {
    return this.staged && this.staged.version === this.current?.version
      ? 0
      : (this.upcoming?.startSlot ?? Infinity);
  }

  /** The version of the plan whose cells it follows; 0 for none. */
  get activeVersion(): number {
    return this.active && this.current ? this.current.version : 0;
  }

  /** For a shared slot. The others are kept for the fragments that bring a repair. */
  get isOpenToReadings(): boolean {
    return !this.current || this.phase >= this.current.periodSlots - READING_SLOTS;
  }

  get startsBeaconCycle(): boolean {
    return (
      this.phase === 0 && this.active !== undefined && this.frame % this.active.beaconFrames === 0
    );
  }

  /** Holds a configuration ready, or says why not. */
  stage(config: Config): number {
    const cells = cellsOf(config);
    const words = cells.length + (config.sleep?.bundles.length ?? 0);
    if (words > this.capacity.cells || config.relayFor.length > this.capacity.relays)
      return REFUSALS.tooLarge;
    const clashes = cells.some((cell, at) => at > 0 && cell.slot === cells[at - 1].slot);
    if (clashes || (config.parent === 0 && config.transmitCells.length > 0))
      return REFUSALS.invalid;
    if (config.version !== this.active?.version) this.staged = config;
    return REFUSALS.none;
  }

  /** True if the slotframe is new here. */
  learn(timetable: Timetable): boolean {
    const isNew = timetable.version > (this.newest?.version ?? 0);
    if (isNew) this.upcoming = timetable;
    return isNew;
  }

  /** Moves to a slot. True if the slotframe or this node's part in it changes there. */
  advance(slot: number): boolean {
    const starts = this.upcoming !== undefined && slot >= this.upcoming.startSlot;
    if (starts) {
      const isCarried = this.upcoming?.amends === this.activeVersion;
      this.current = this.upcoming;
      this.upcoming = undefined;
      this.follow(isCarried ? this.active : undefined);
    }
    if (this.current === undefined) return false;
    const joins = this.staged?.version === this.current.version;
    if (joins) {
      this.follow(this.isSink || this.staged?.parent !== 0 ? this.staged : undefined);
      this.staged = undefined;
    }
    const { startSlot, periodSlots } = this.current;
    const frame = Math.floor((slot - startSlot) / periodSlots);
    const phase = slot - startSlot - frame * periodSlots;
    if (frame !== this.frame || phase < this.phase) this.nextCell = 0;
    this.frame = frame;
    this.phase = phase;
    return starts || joins;
  }

  get slotKind(): SlotKind {
    if (this.current === undefined) return 'shared';
    const { cellSlots, beaconSlots } = this.current;
    if (this.phase < cellSlots) return 'cell';
    return this.phase < cellSlots + beaconSlots ? 'beacon' : 'shared';
  }

  /** This node's cell in the slot, if it has one. */
  cell(): Cell | undefined {
    const { cells, phase } = this;
    while (this.nextCell < cells.length && cells[this.nextCell].slot < phase) this.nextCell++;
    if (this.nextCell === cells.length) return undefined;
    return cells[this.nextCell].slot === phase ? cells[this.nextCell] : undefined;
  }

  /** The bundle that this node has in a slot, if any. */
  bundleIn(slot: number): Bundle | undefined {
    for (const bundle of this.bundles) {
      const place = slot - bundle.periodSlots * Math.floor(slot / bundle.periodSlots) - bundle.slot;
      if (place >= 0 && place < bundle.count) return bundle;
    }
    return undefined;
  }

  isOwnBeaconSlot(): boolean {
    if (this.current === undefined || this.active === undefined) return false;
    const { beaconFrames, beaconPosition } = this.active;
    const frameInCycle = this.frame - Math.floor(this.frame / beaconFrames) * beaconFrames;
    return (
      frameInCycle * this.current.beaconSlots + this.phase - this.current.cellSlots ===
      beaconPosition
    );
  }

  private follow(config: Config | undefined): void {
    // A config is for one kind of slotframe.
    this.active = (config?.sleep !== undefined) === this.sleeps ? config : undefined;
    this.cells = this.active ? cellsOf(this.active) : [];
    this.bundles = unpackBundles(this.active?.sleep?.bundles ?? []);
    this.nextCell = 0;
  }
}
