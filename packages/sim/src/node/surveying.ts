import { REFUSALS, type AirFrame, type Survey } from '@motewise/protocol';
import type { Signal } from '../medium.js';
import { mix } from './mix.js';
import type { NeighborTable } from './neighbor-table.js';
import type { PendingUplinks } from './pending-uplinks.js';
import type { SlotEngine } from './slot-engine.js';
import type { Timers } from './timers.js';

/** A node's slot in a round of a spread survey. */
function drawnSlot({ id, roundSlots }: Survey, address: number, round: number): number {
  return mix(mix(id + round) ^ address) % roundSlots;
}

/** A node's way through a survey: accepted, running, reported. */
export class Surveying {
  /** Whether the last survey to start was spread. */
  wasSpread = false;
  private accepted: Survey | undefined;
  /** The round of the spread survey that runs in this slot. */
  private spreadRound: number | undefined;
  private startedId = 0;
  private finishedId = 0;

  constructor(
    private readonly address: number,
    private readonly neighbors: NeighborTable,
    private readonly engine: SlotEngine,
    private readonly pending: PendingUplinks,
    private readonly timers: Timers,
  ) {}

  get startSlot(): number {
    return this.accepted?.startSlot ?? Infinity;
  }

  /** Returns the refusal. A request for a finished survey asks for its report again. */
  accept(survey: Survey, nextSlot: number): number {
    if (survey.id === this.finishedId) this.pending.reportAll(survey.id);
    else if (survey.id === this.accepted?.id) return REFUSALS.none;
    else if (survey.startSlot < nextSlot) return REFUSALS.tooLate;
    else this.accepted = survey;
    return REFUSALS.none;
  }

  /** Takes a beacon of a spread survey. False if none runs. */
  hear(beacon: AirFrame<'beacon'>, signal: Signal): boolean {
    const { accepted: survey, spreadRound: round } = this;
    if (!survey?.spread || round === undefined) return false;
    if (!beacon.scheduled) return true;
    const slot = drawnSlot(survey, beacon.sender, round);
    const isClear = ![...this.neighbors.all()].some(
      ({ address }) => address !== beacon.sender && drawnSlot(survey, address, round) === slot,
    );
    this.neighbors.recordSpread(beacon, signal, round, isClear);
    return true;
  }

  /** Starts or ends the survey when that is due. While it runs, says whether the node beacons in this slot. */
  advance(slot: number): 'sends' | 'listens' | undefined {
    this.spreadRound = undefined;
    const survey = this.accepted;
    if (!survey || slot < survey.startSlot) return undefined;
    const { id, startSlot, rounds, roundSlots, spread = false } = survey;
    if (this.startedId !== id) {
      [this.startedId, this.wasSpread] = [id, spread];
      this.neighbors.clear();
      this.engine.beaconing.restartScheduledCount();
    }
    const [round, place] = [
      Math.floor((slot - startSlot) / roundSlots),
      (slot - startSlot) % roundSlots,
    ];
    if (spread && place === 0 && round > 0) this.countRound(survey, round - 1);
    if (round < rounds) {
      if (spread) this.spreadRound = round;
      return place === (spread ? drawnSlot(survey, this.address, round) : survey.position)
        ? 'sends'
        : 'listens';
    }
    this.accepted = undefined;
    this.finishedId = id;
    this.engine.endSurvey();
    this.timers.restartReports();
    this.neighbors.finishSurvey(rounds, spread);
    this.pending.reportAll(id);
    return undefined;
  }

  /** A beacon counts as sent only if no other that this node knows of, nor its own, drew the same slot. */
  private countRound(survey: Survey, round: number): void {
    const entries = [...this.neighbors.all()];
    const slots = entries.map(({ address }) => drawnSlot(survey, address, round));
    const senders = new Map<number, number>();
    for (const slot of [...slots, drawnSlot(survey, this.address, round)])
      senders.set(slot, (senders.get(slot) ?? 0) + 1);
    entries.forEach((entry, at) => (entry.sent += Number(senders.get(slots[at]) === 1)));
  }
}
