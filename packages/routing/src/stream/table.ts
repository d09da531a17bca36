import { disturbs, type Instance, type RatedLink } from './instance.js';
import type { StreamPlan } from './problem.js';
import { CHANNELS, PERIOD_SLOTS } from './wifi.js';

export const ALL_CHANNELS = [...Array(CHANNELS).keys()];

/** The table of slots and channels, filled one link at a time. What was placed last can be taken back. */
export class Table {
  readonly cells: StreamPlan['cells'] = [];
  private readonly members = Array.from({ length: PERIOD_SLOTS * CHANNELS }, (): number[] => []);
  private readonly isBusy: Uint8Array;

  constructor(
    private readonly instance: Instance,
    readonly model: 'radius' | 'sinr',
  ) {
    this.isBusy = new Uint8Array(instance.ids.length * PERIOD_SLOTS);
  }

  /** Gives `link` the first cell that it fits from `firstSlot` on, cyclically. Returns its slot, or -1. */
  place(link: number, firstSlot: number, channels: readonly number[] = ALL_CHANNELS): number {
    const { from, to } = this.instance.links[link];
    for (let turn = 0; turn < PERIOD_SLOTS; turn++) {
      const slot = (firstSlot + turn) % PERIOD_SLOTS;
      if (this.isBusy[from * PERIOD_SLOTS + slot] || this.isBusy[to * PERIOD_SLOTS + slot])
        continue;
      const channel = channels.find((candidate) =>
        this.fits(link, this.members[slot * CHANNELS + candidate]),
      );
      if (channel === undefined) continue;
      this.cells.push({ slot, channel, link });
      this.members[slot * CHANNELS + channel].push(link);
      this.mark(link, slot, 1);
      return slot;
    }
    return -1;
  }

  /** Places the links in slots that follow each other as closely as they can, or none of them. */
  placeAll(links: readonly number[], firstSlot: number, channels?: readonly number[]): boolean {
    const before = this.cells.length;
    let next = firstSlot;
    if (links.every((link) => (next = this.place(link, next, channels) + 1) > 0)) return true;
    for (const { slot, channel, link } of this.cells.splice(before)) {
      this.members[slot * CHANNELS + channel].pop();
      this.mark(link, slot, 0);
    }
    return false;
  }

  private mark(link: number, slot: number, isBusy: number): void {
    const { from, to } = this.instance.links[link];
    this.isBusy[from * PERIOD_SLOTS + slot] = this.isBusy[to * PERIOD_SLOTS + slot] = isBusy;
  }

  private fits(link: number, members: number[]): boolean {
    const { instance } = this;
    if (this.model === 'radius')
      return !members.some(
        (other) => disturbs(instance, other, link) || disturbs(instance, link, other),
      );
    members.push(link);
    const fits = members.every((member) => this.isReceived(instance.links[member], members));
    members.pop();
    return fits;
  }

  /** Even if the louder end of every other link sends throughout. */
  private isReceived(link: RatedLink, members: readonly number[]): boolean {
    const { links, snr } = this.instance;
    let [atReceiver, atSender] = link.rooms;
    for (const member of members) {
      const other = links[member];
      if (other === link) continue;
      atReceiver -= Math.max(snr(other.from, link.to), snr(other.to, link.to));
      atSender -= Math.max(snr(other.from, link.from), snr(other.to, link.from));
    }
    return atReceiver >= 0 && atSender >= 0;
  }
}
