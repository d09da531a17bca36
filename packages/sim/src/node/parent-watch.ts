import type { ParentLink } from '@motewise/protocol';
import {
  DEAF_PARENT_TRIES,
  DOUBT_SUM,
  KEEP_ALIVE_SUM,
  FRAGMENT_SILENCE,
  NOTABLE_BACKLOG,
  NOTABLE_SHARE,
  READING_SILENCE,
  RETELL_SUM,
  SAMPLE_FRAMES,
  SAMPLE_TRIES,
  SILENT_SUM,
  WHOLE_SHARE,
} from './constants.js';
import type { NeighborEntry } from './neighbor-table.js';

/** How a node's cells toward its parent fare. */
export class ParentWatch {
  /** The latest sample. */
  link: ParentLink | undefined;
  /** The gateway should hear of it at once. */
  isNews = false;
  private address = 0;
  private tries = 0;
  private acknowledged = 0;
  private frames = 0;
  private failuresInARow = 0;
  private silence = 0;
  private silenceInFrame = 0;
  private toldShare = WHOLE_SHARE;
  private toldQueued = 0;

  get isSilent(): boolean {
    return this.silence >= SILENT_SUM;
  }

  get needsKeepAlive(): boolean {
    return this.silence >= KEEP_ALIVE_SUM;
  }

  /** Until it has a sample, it expects the link to be as good both ways as the parent's beacons. */
  follow(address: number, parent: NeighborEntry | undefined): void {
    if (address === this.address) return;
    Object.assign(this, new ParentWatch(), { address });
    if (parent)
      this.toldShare = Math.floor((WHOLE_SHARE * parent.received ** 2) / parent.sent ** 2);
  }

  count(kind: 'reading' | 'fragment', acknowledged: boolean): void {
    if (kind === 'reading') {
      this.tries++;
      if (acknowledged) this.acknowledged++;
      else this.failuresInARow++;
    }
    this.silenceInFrame = acknowledged
      ? 0
      : Math.max(this.silenceInFrame, kind === 'reading' ? READING_SILENCE : FRAGMENT_SILENCE);
    if (acknowledged) this.silence = this.failuresInARow = 0;
  }

  /** Under a sleeping plan: the outcome of a try in a shared slot, which is no part of a sample. */
  countShared(acknowledged: boolean): void {
    if (acknowledged) this.silence = this.silenceInFrame = this.failuresInARow = 0;
    else this.failuresInARow++;
  }

  /** Under a sleeping plan cells are rare, so beacons must show that the parent is there. */
  hearBeacon(): void {
    if (this.failuresInARow < DEAF_PARENT_TRIES) this.silence = this.silenceInFrame = 0;
  }

  /** True if it is time to doubt the plan. Each slotframe adds `leastSilence` or more. */
  beginFrame(queued: number, leastSilence = 0): boolean {
    const before = this.silence;
    this.silence += Math.max(leastSilence, this.silenceInFrame);
    this.silenceInFrame = 0;
    this.frames++;
    const passes = (step: number): boolean =>
      Math.floor(this.silence / step) > Math.floor(before / step);
    const hasTurned = this.isSilent !== (this.link?.silent ?? false);
    if (hasTurned || passes(RETELL_SUM)) {
      if (this.isSilent) [this.tries, this.acknowledged] = [this.failuresInARow, 0];
      this.endSample(queued, true);
    } else if (!this.isSilent && this.tries >= SAMPLE_TRIES && this.frames >= SAMPLE_FRAMES) {
      const share = Math.floor((WHOLE_SHARE * this.acknowledged) / this.tries);
      const isNews =
        Math.abs(share - this.toldShare) > NOTABLE_SHARE ||
        queued >= 2 * this.toldQueued + NOTABLE_BACKLOG;
      if (isNews) this.toldShare = share;
      this.endSample(queued, isNews);
    }
    return passes(DOUBT_SUM);
  }

  private endSample(queued: number, isNews: boolean): void {
    const { address, tries, acknowledged, isSilent: silent } = this;
    this.link = { address, tries, acknowledged, silent, queued };
    this.tries = this.acknowledged = this.frames = 0;
    this.isNews ||= isNews;
    if (isNews || queued < this.toldQueued) this.toldQueued = queued;
  }
}
