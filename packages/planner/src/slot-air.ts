import { CHANNEL_COUNT, dbmToMilliwatts, type LinkIndex } from '@motewise/radio';

/** Unplanned nodes contend on the last offset, so the plan keeps off it while it can. */
export const QUIET_OFFSETS = CHANNEL_COUNT - 1;

/** 9 dB: the 6 that a valid plan needs, and 3 for fading. */
const REQUIRED_RATIO = dbmToMilliwatts(9);
const VALID_RATIO = dbmToMilliwatts(6);

/** The cells of the slot being filled: who is busy, and which channel offsets have room. */
export class SlotAir {
  /** The links on the air. */
  readonly links: number[] = [];
  private usedOffsets = 0;
  private readonly gainMw: Float64Array;
  private readonly signalMw: Float64Array;
  /** By node: the link that it sends or receives on, or -1; that link's offset; what else it hears. */
  private readonly linkOf: Int32Array;
  private readonly offsetOf: Int8Array;
  private readonly noiseMw: Float64Array;
  /** By offset, for the link being placed. */
  private readonly heardMw = new Float64Array(CHANNEL_COUNT);
  private readonly worstRatio = new Float64Array(CHANNEL_COUNT);

  /** `powerDbm`, by node, weakens its own signal. It is still taken to disturb others in full. */
  constructor(
    private readonly index: LinkIndex,
    powerDbm?: Float64Array,
  ) {
    this.gainMw = index.rssiDbm.map(dbmToMilliwatts);
    this.signalMw = powerDbm
      ? this.gainMw.map((gainMw, link) => gainMw * dbmToMilliwatts(powerDbm[index.from[link]]))
      : this.gainMw;
    this.linkOf = new Int32Array(index.ids.length).fill(-1);
    this.offsetOf = new Int8Array(index.ids.length);
    this.noiseMw = new Float64Array(index.ids.length);
  }

  isBusy(node: number): boolean {
    return this.linkOf[node] >= 0;
  }

  clear(): void {
    const { from, to } = this.index;
    for (const link of this.links) this.linkOf[from[link]] = this.linkOf[to[link]] = -1;
    this.links.length = 0;
    this.usedOffsets = 0;
  }

  /**
   * Puts a link on the first empty offset from `preferred` on; else where it is disturbed and
   * disturbs least; else on the last offset. Returns the offset, or -1 if none has room.
   */
  place(link: number, preferred: number): number {
    const empty = this.emptyOffset(preferred);
    const offset = empty < 0 ? this.sharedOffset(link, preferred) : empty;
    if (offset >= 0) this.occupy(link, offset);
    return offset;
  }

  /** Puts a link on the offset that it had in an earlier plan, if a valid plan still may. */
  keep(link: number, offset: number): boolean {
    if (this.isUsed(offset)) {
      this.weighOffsets(link);
      if (this.worstRatio[offset] < VALID_RATIO) return false;
    }
    this.occupy(link, offset);
    return true;
  }

  private isUsed(offset: number): boolean {
    return (this.usedOffsets & (1 << offset)) !== 0;
  }

  /** For an offset in use, call `weighOffsets` first. */
  private occupy(link: number, offset: number): void {
    const [sender, receiver] = [this.index.from[link], this.index.to[link]];
    this.noiseMw[receiver] = 0;
    if (this.isUsed(offset)) {
      this.noiseMw[receiver] = this.heardMw[offset];
      this.forEachDisturbed(sender, (other, gainMw) => {
        if (this.offsetOf[other] === offset) this.noiseMw[other] += gainMw;
      });
    }
    this.linkOf[sender] = this.linkOf[receiver] = link;
    this.offsetOf[sender] = this.offsetOf[receiver] = offset;
    this.usedOffsets |= 1 << offset;
    this.links.push(link);
  }

  private emptyOffset(preferred: number): number {
    for (let step = 0; step < QUIET_OFFSETS; step++) {
      const offset = (preferred + step) % QUIET_OFFSETS;
      if (!this.isUsed(offset)) return offset;
    }
    return -1;
  }

  /** Fills `heardMw` and `worstRatio`. */
  private weighOffsets(link: number): void {
    const { from, to, incoming, incomingOffsets } = this.index;
    const { heardMw, worstRatio, linkOf, offsetOf } = this;
    heardMw.fill(0);
    for (let at = incomingOffsets[to[link]]; at < incomingOffsets[to[link] + 1]; at++) {
      const other = from[incoming[at]];
      if (this.isBusy(other) && from[linkOf[other]] === other) {
        heardMw[offsetOf[other]] += this.gainMw[incoming[at]];
      }
    }
    for (let offset = 0; offset < CHANNEL_COUNT; offset++) {
      worstRatio[offset] = this.ratio(link, heardMw[offset]);
    }
    this.forEachDisturbed(from[link], (other, gainMw) => {
      const ratio = this.ratio(linkOf[other], this.noiseMw[other] + gainMw);
      worstRatio[offsetOf[other]] = Math.min(worstRatio[offsetOf[other]], ratio);
    });
  }

  private sharedOffset(link: number, preferred: number): number {
    const { worstRatio } = this;
    this.weighOffsets(link);
    let best = preferred % QUIET_OFFSETS;
    for (let step = 1; step < QUIET_OFFSETS; step++) {
      const offset = (preferred + step) % QUIET_OFFSETS;
      if (worstRatio[offset] > worstRatio[best]) best = offset;
    }
    if (worstRatio[best] >= REQUIRED_RATIO) return best;
    return worstRatio[QUIET_OFFSETS] >= REQUIRED_RATIO ? QUIET_OFFSETS : -1;
  }

  /** Signal over noise. An unknown RSSI, which is NaN, tolerates no other sender. */
  private ratio(link: number, noiseMw: number): number {
    return noiseMw === 0 ? Infinity : this.signalMw[link] / noiseMw || 0;
  }

  /** Visits the receivers of this slot that hear `sender`. */
  private forEachDisturbed(sender: number, visit: (node: number, gainMw: number) => void): void {
    const { offsets, to } = this.index;
    for (let link = offsets[sender]; link < offsets[sender + 1]; link++) {
      const other = to[link];
      if (this.isBusy(other) && to[this.linkOf[other]] === other) visit(other, this.gainMw[link]);
    }
  }
}
