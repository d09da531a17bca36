import { CHANNEL_COUNT, type LinkInput } from '@motewise/radio';

const FIRST_CHANNEL = 11;
const ALL_CHANNELS = Array.from({ length: CHANNEL_COUNT }, (_, at) => FIRST_CHANNEL + at);

export interface Measurement {
  readonly pdr?: number;
  readonly rssiDbm?: number;
  readonly distanceM?: number;
}

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number): this {
    this.sum += value;
    this.count++;
    return this;
  }

  get value(): number {
    return this.sum / this.count;
  }
}

function added(mean: Mean | undefined, value: number | undefined): Mean | undefined {
  return value === undefined ? mean : (mean ?? new Mean()).add(value);
}

/** Everything measured from one node to another. Figures per channel win over summaries. */
export class LinkTally {
  private pdr?: Mean;
  private rssiDbm?: Mean;
  private distanceM?: Mean;
  private pdrByChannel?: (Mean | undefined)[];
  private channelRssiDbm?: Mean;

  constructor(
    readonly from: string,
    readonly to: string,
  ) {}

  add({ pdr, rssiDbm, distanceM }: Measurement, channel?: number): void {
    this.distanceM = added(this.distanceM, distanceM);
    if (channel === undefined) {
      this.pdr = added(this.pdr, pdr);
      this.rssiDbm = added(this.rssiDbm, rssiDbm);
      return;
    }
    this.channelRssiDbm = added(this.channelRssiDbm, rssiDbm);
    if (pdr === undefined) return;
    this.pdrByChannel ??= [];
    this.pdrByChannel[channel] = added(this.pdrByChannel[channel], pdr);
  }

  /** The link over the `channels` measured, a silent one counting 0; none if nothing was heard. */
  toLink(channels: readonly number[]): LinkInput | undefined {
    const { from, to, pdrByChannel } = this;
    const link: { -readonly [Key in keyof LinkInput]: LinkInput[Key] } = { from, to };
    if (pdrByChannel) {
      const pdrOn = (channel: number): number => pdrByChannel[channel]?.value ?? 0;
      link.pdr = channels.reduce((sum, channel) => sum + pdrOn(channel), 0) / channels.length;
      if (channels.length === CHANNEL_COUNT && channels.every((n, at) => n === ALL_CHANNELS[at])) {
        link.channelPdr = channels.map(pdrOn);
      }
    } else if (this.pdr) link.pdr = this.pdr.value;
    const rssiDbm = this.channelRssiDbm ?? this.rssiDbm;
    if (rssiDbm) link.rssiDbm = rssiDbm.value;
    if (this.distanceM) link.distanceM = this.distanceM.value;
    return link.pdr === 0 && !rssiDbm && !this.distanceM ? undefined : link;
  }
}
