import type { ParentLink } from '@motewise/protocol';
import type { NeighborEntry } from './neighbor-table.js';

/**
 * A frame of failed readings counts 4, and one of failed parcels 1: a parent often lacks room for those.
 * The parent is silent after 3 frames of the first kind. The node suspects a plan that it missed
 * every 8, and tells the gateway again every 16.
 */
const SILENCE = { reading: 4, parcel: 1, silent: 12, doubt: 32, retell: 64 };
const SAMPLE = { tries: 32, frames: 8 };
/** Shares are in 256ths. */
const WHOLE = 256;
const NOTABLE_CHANGE = WHOLE / 4;
const NOTABLE_BACKLOG = 16;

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
  private toldShare = WHOLE;
  private toldQueued = 0;

  get isSilent(): boolean {
    return this.silence >= SILENCE.silent;
  }

  /** Until it has a sample, it expects the link to be as good both ways as the parent's beacons. */
  follow(address: number, parent: NeighborEntry | undefined): void {
    if (address === this.address) return;
    Object.assign(this, new ParentWatch(), { address });
    if (parent) this.toldShare = Math.floor((WHOLE * parent.received ** 2) / parent.sent ** 2);
  }

  count(kind: 'reading' | 'parcel', acknowledged: boolean): void {
    if (kind === 'reading') {
      this.tries++;
      if (acknowledged) this.acknowledged++;
      else this.failuresInARow++;
    }
    this.silenceInFrame = acknowledged ? 0 : Math.max(this.silenceInFrame, SILENCE[kind]);
    if (acknowledged) this.silence = this.failuresInARow = 0;
  }

  /** True if it is time to doubt the plan. */
  beginFrame(queued: number): boolean {
    const before = this.silence;
    this.silence += this.silenceInFrame;
    this.silenceInFrame = 0;
    this.frames++;
    const passes = (step: number): boolean =>
      Math.floor(this.silence / step) > Math.floor(before / step);
    const hasTurned = this.isSilent !== (this.link?.silent ?? false);
    if (hasTurned || passes(SILENCE.retell)) {
      if (this.isSilent) [this.tries, this.acknowledged] = [this.failuresInARow, 0];
      this.endSample(queued, true);
    } else if (!this.isSilent && this.tries >= SAMPLE.tries && this.frames >= SAMPLE.frames) {
      const share = Math.floor((WHOLE * this.acknowledged) / this.tries);
      const isNews =
        Math.abs(share - this.toldShare) > NOTABLE_CHANGE ||
        queued >= 2 * this.toldQueued + NOTABLE_BACKLOG;
      if (isNews) this.toldShare = share;
      this.endSample(queued, isNews);
    }
    return passes(SILENCE.doubt);
  }

  private endSample(queued: number, isNews: boolean): void {
    const { address, tries, acknowledged, isSilent: silent } = this;
    this.link = { address, tries, acknowledged, silent, queued };
    this.tries = this.acknowledged = this.frames = 0;
    this.isNews ||= isNews;
    if (isNews || queued < this.toldQueued) this.toldQueued = queued;
  }
}
