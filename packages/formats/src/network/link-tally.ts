import { CHANNEL_COUNT, type LinkInput } from '@motewise/radio';
import { robustMean } from './robust-mean.js';

const FIRST_CHANNEL = 11;
const ALL_CHANNELS = Array.from({ length: CHANNEL_COUNT }, (_, at) => FIRST_CHANNEL + at);

export interface Measurement extends Pick<LinkInput, 'lqi' | 'medium' | 'assumed'> {
  readonly pdr?: number;
  /** The packets that the ratio rests on, which is its weight in a mean. Default 1. */
  readonly packets?: number;
  readonly rssiDbm?: number;
  readonly distanceM?: number;
}

class Mean {
  private sum = 0;
  private count = 0;

  add(value: number, weight: number): this {
    this.sum += value * weight;
    this.count += weight;
    return this;
  }

  get value(): number {
    return this.sum / this.count;
  }
}

function added(mean: Mean | undefined, value: number | undefined, weight = 1): Mean | undefined {
  return value === undefined ? mean : (mean ?? new Mean()).add(value, weight);
}

/** A literal has no spare room, which counts where millions of links have one value each. */
function appended(values: number[] | undefined, value: number): number[] {
  values?.push(value);
  return values ?? [value];
}

/** Everything measured from one node to another. Figures per channel win over summaries. */
export class LinkTally {
  private pdr?: Mean;
  private rssiDbm?: Mean;
  private lqi?: Mean;
  private medium?: LinkInput['medium'];
  /** Undefined until something is added. */
  private assumed?: boolean;
  private distancesM?: number[];
  /** Indexed by channel. An object for each would triple the memory of a large survey. */
  private pdrByChannel?: { readonly sums: number[]; readonly counts: number[] };
  private channelRssiDbm?: Mean;

  constructor(
    readonly from: string,
    readonly to: string,
  ) {}

  add(
    { pdr, packets = 1, rssiDbm, distanceM, lqi, medium, assumed }: Measurement,
    channel?: number,
  ): void {
    this.lqi = added(this.lqi, lqi);
    this.medium ??= medium;
    this.assumed = (this.assumed ?? true) && assumed === true;
    if (distanceM !== undefined) this.distancesM = appended(this.distancesM, distanceM);
    if (channel === undefined) {
      this.pdr = added(this.pdr, pdr, packets);
      this.rssiDbm = added(this.rssiDbm, rssiDbm);
      return;
    }
    this.channelRssiDbm = added(this.channelRssiDbm, rssiDbm);
    if (pdr === undefined) return;
    const { sums, counts } = (this.pdrByChannel ??= {
      sums: new Array<number>(FIRST_CHANNEL + CHANNEL_COUNT),
      counts: new Array<number>(FIRST_CHANNEL + CHANNEL_COUNT),
    });
    sums[channel] = (sums[channel] ?? 0) + pdr * packets;
    counts[channel] = (counts[channel] ?? 0) + packets;
  }

  /** The link over the `channels` measured, a silent one counting 0; none if nothing was heard. */
  toLink(channels: readonly number[]): LinkInput | undefined {
    const { from, to, pdrByChannel } = this;
    if (this.assumed === undefined) return undefined;
    const link: { -readonly [Key in keyof LinkInput]: LinkInput[Key] } = { from, to };
    if (pdrByChannel) {
      const { sums, counts } = pdrByChannel;
      const pdrOn = (channel: number): number => (sums[channel] ?? 0) / (counts[channel] ?? 1);
      link.pdr = channels.reduce((sum, channel) => sum + pdrOn(channel), 0) / channels.length;
      if (channels.length === CHANNEL_COUNT && channels.every((n, at) => n === ALL_CHANNELS[at])) {
        link.channelPdr = channels.map(pdrOn);
      }
    } else if (this.pdr) link.pdr = this.pdr.value;
    const rssiDbm = this.channelRssiDbm ?? this.rssiDbm;
    if (rssiDbm) link.rssiDbm = rssiDbm.value;
    if (this.distancesM) link.distanceM = robustMean(this.distancesM);
    if (this.lqi) link.lqi = this.lqi.value;
    if (this.medium) link.medium = this.medium;
    if (this.assumed) link.assumed = true;
    return link.pdr === 0 && !rssiDbm && !this.distancesM && !this.lqi ? undefined : link;
  }
}
