import { REFUSALS, type Survey } from '@motewise/protocol';
import type { NeighborTable } from './neighbor-table.js';
import type { Pacing } from './pacing.js';
import type { PendingUplinks } from './pending-uplinks.js';
import type { SlotEngine } from './slot-engine.js';

/** A node's way through a survey: accepted, running, reported. */
export class Surveying {
  private accepted: Survey | undefined;
  private startedId = 0;
  private finishedId = 0;

  constructor(
    private readonly neighbors: NeighborTable,
    private readonly engine: SlotEngine,
    private readonly pending: PendingUplinks,
    private readonly pacing: Pacing,
  ) {}

  /** Returns the refusal. A request for a finished survey asks for its report again. */
  accept(survey: Survey, nextSlot: number): number {
    if (survey.id === this.finishedId) this.pending.reportAll(survey.id);
    else if (survey.id === this.accepted?.id) return REFUSALS.none;
    else if (survey.startSlot < nextSlot) return REFUSALS.tooLate;
    else this.accepted = survey;
    return REFUSALS.none;
  }

  /** Starts or ends the survey when that is due, and gives it if it runs in this slot. */
  advance(slot: number): Survey | undefined {
    if (!this.accepted || slot < this.accepted.startSlot) return undefined;
    const { id, startSlot, rounds, roundSlots } = this.accepted;
    if (this.startedId !== id) {
      this.startedId = id;
      this.neighbors.clear();
      this.engine.beaconing.restartScheduledCount();
    }
    if (slot < startSlot + rounds * roundSlots) return this.accepted;
    this.accepted = undefined;
    this.finishedId = id;
    this.engine.isSynced = true;
    this.pacing.restartReports();
    this.neighbors.finishSurvey(rounds);
    this.pending.reportAll(id);
    return undefined;
  }
}
