import { createRandom, requireNumber, type Random } from '@motewise/core';
import { hoppedChannel } from '@motewise/protocol';
import {
  dbmToMilliwatts,
  findLink,
  indexLinks,
  pdrFromRssi,
  type Link,
  type LinkIndex,
  type Network,
} from '@motewise/radio';

const FIRST_CHANNEL = 11;

/** The co-channel rejection of a CC2420 or an AT86RF231 is about this. */
const CAPTURE_DB = 3;

/** A radio reports whole dBm, within about this much of the link's mean. */
const RSSI_SPREAD_DB = 2;

const ASLEEP = -1;
const NOBODY = -1;

export interface MediumOptions {
  readonly seed?: number;
  /** A frame survives when it is this far above the sum of the others heard. Default 3. */
  readonly captureDb?: number;
}

/** How a frame arrived. A part is absent where the network does not give it. */
export interface Signal {
  readonly rssiDbm?: number;
  readonly distanceM?: number;
  /** Where the sender is, in the receiver's own frame. The medium itself never gives it. */
  readonly offset?: { readonly x: number; readonly y: number };
}

export interface MediumCounts {
  /** Frames sent, beacons included. */
  transmissions: number;
  /** Addressed frames that a listening receiver lost to another sender. */
  collisions: number;
  /** Slots spent sending or listening, summed over the nodes. */
  radioOnSlots: number;
}

export type OnReception = (receiver: number, sender: number, signal: Signal) => void;

/**
 * The air, one slot at a time. Nodes are numbered as in `network.nodes`. In each slot, say who
 * listens and who transmits, call `resolve`, then ask which acknowledgements get back.
 */
export class Medium {
  readonly counts: MediumCounts = { transmissions: 0, collisions: 0, radioOnSlots: 0 };
  private links: LinkIndex;
  private readonly random: Random;
  private readonly captureRatio: number;
  /** By link. NaN where the RSSI is unknown, which makes every comparison with it fail. */
  private powerMw: Float64Array;
  private readonly listensOn: Int8Array;
  /** By node, relative to the power that the links were measured with. */
  private readonly gainDb: Int8Array;
  private readonly senders: { node: number; offset: number; addressee: number }[] = [];
  /** By receiver, within a slot. */
  private readonly sendersHeard: Int32Array;
  private readonly totalMw: Float64Array;
  private readonly strongestLink: Int32Array;

  constructor(
    private network: Network,
    options: MediumOptions = {},
  ) {
    this.links = indexLinks(network);
    this.random = createRandom(options.seed);
    this.captureRatio = dbmToMilliwatts(
      requireNumber(options.captureDb ?? CAPTURE_DB, 'captureDb', { min: 0 }),
    );
    this.powerMw = this.links.rssiDbm.map(dbmToMilliwatts);
    const nodeCount = network.nodes.length;
    this.listensOn = new Int8Array(nodeCount).fill(ASLEEP);
    this.gainDb = new Int8Array(nodeCount);
    this.sendersHeard = new Int32Array(nodeCount);
    this.totalMw = new Float64Array(nodeCount);
    this.strongestLink = new Int32Array(nodeCount);
  }

  /** Replaces the links between two slots, as when following the windows of a trace. */
  setLinks(links: readonly Link[]): void {
    const network = { nodes: this.network.nodes, links };
    this.links = indexLinks(network);
    this.network = network;
    this.powerMw = this.links.rssiDbm.map(dbmToMilliwatts);
  }

  /** `txPowerDbm` is that of an acknowledgement, relative to the measured power. */
  listen(node: number, channelOffset: number, txPowerDbm = 0): void {
    this.gainDb[node] = txPowerDbm;
    this.listensOn[node] = channelOffset;
    this.counts.radioOnSlots++;
  }

  /** Without an `addressee` the frame is for all who hear it. A sender hears nothing. */
  transmit(node: number, channelOffset: number, addressee: number = NOBODY, txPowerDbm = 0): void {
    this.gainDb[node] = txPowerDbm;
    this.listensOn[node] = ASLEEP;
    this.senders.push({ node, offset: channelOffset, addressee });
    this.counts.radioOnSlots++;
    this.counts.transmissions++;
  }

  /**
   * Ends the slot, and calls `onReception` for each frame that reaches a node it is meant for. Before that,
   * `onSignal` gets each listener that any sender is in range of, with the strongest of them.
   */
  resolve(
    slot: number,
    onReception: OnReception,
    onSignal?: (receiver: number, sender: number) => void,
  ): void {
    const { offsets, to } = this.links;
    this.addUpSignals();
    if (onSignal && this.senders.length > 0) this.tellSignals(onSignal);
    for (const { node, offset, addressee } of this.senders) {
      const only = addressee === NOBODY ? -1 : findLink(this.links, node, addressee);
      if (addressee !== NOBODY && only < 0) continue;
      const [first, end] = only < 0 ? [offsets[node], offsets[node + 1]] : [only, only + 1];
      for (let link = first; link < end; link++) {
        if (this.listensOn[to[link]] !== offset) continue;
        if (!this.standsOut(link)) this.counts.collisions += only < 0 ? 0 : 1;
        else if (this.survives(link, slot, offset)) onReception(to[link], node, this.signal(link));
      }
    }
    if (this.senders.length > 0) this.sendersHeard.fill(0);
    this.senders.length = 0;
    this.listensOn.fill(ASLEEP);
  }

  /** Whether an acknowledgement gets back to the sender, over the reverse link. */
  carriesAck(receiver: number, sender: number, slot: number, channelOffset: number): boolean {
    const link = findLink(this.links, receiver, sender);
    return link >= 0 && this.survives(link, slot, channelOffset);
  }

  private tellSignals(onSignal: (receiver: number, sender: number) => void): void {
    const { offsets, to } = this.links;
    for (const { node } of this.senders) {
      for (let link = offsets[node]; link < offsets[node + 1]; link++)
        if (this.sendersHeard[to[link]] > 0 && this.strongestLink[to[link]] === link)
          onSignal(to[link], node);
    }
  }

  private addUpSignals(): void {
    const { listensOn, sendersHeard, totalMw, strongestLink } = this;
    const { offsets, to } = this.links;
    for (const { node, offset } of this.senders) {
      for (let link = offsets[node]; link < offsets[node + 1]; link++) {
        const receiver = to[link];
        if (listensOn[receiver] !== offset) continue;
        const isFirst = sendersHeard[receiver]++ === 0;
        const arrivingMw = this.arrivingMw(link);
        totalMw[receiver] = (isFirst ? 0 : totalMw[receiver]) + arrivingMw;
        if (isFirst || arrivingMw > this.arrivingMw(strongestLink[receiver]))
          strongestLink[receiver] = link;
      }
    }
  }

  private standsOut(link: number): boolean {
    const receiver = this.links.to[link];
    if (this.sendersHeard[receiver] === 1) return true;
    const arrivingMw = this.arrivingMw(link);
    const othersMw = this.totalMw[receiver] - arrivingMw;
    return this.strongestLink[receiver] === link && arrivingMw >= this.captureRatio * othersMw;
  }

  private arrivingMw(link: number): number {
    const gainDb = this.gainDb[this.links.from[link]];
    return gainDb === 0 ? this.powerMw[link] : this.powerMw[link] * dbmToMilliwatts(gainDb);
  }

  private survives(link: number, slot: number, channelOffset: number): boolean {
    const { pdr, channelPdr, rssiDbm } = this.network.links[this.links.source[link]];
    const measured = channelPdr?.[hoppedChannel(slot, channelOffset) - FIRST_CHANNEL] ?? pdr;
    const gainDb = this.gainDb[this.links.from[link]];
    const isAsMeasured = gainDb === 0 || rssiDbm === undefined;
    const change = isAsMeasured ? 1 : pdrFromRssi(rssiDbm + gainDb) / pdrFromRssi(rssiDbm);
    return this.random.float() < measured * change;
  }

  private signal(link: number): Signal {
    const { rssiDbm, distanceM } = this.network.links[this.links.source[link]];
    if (rssiDbm === undefined) return { rssiDbm, distanceM };
    const errorDb = RSSI_SPREAD_DB * (2 * this.random.float() - 1);
    return {
      rssiDbm: Math.round(rssiDbm + this.gainDb[this.links.from[link]] + errorDb),
      distanceM,
    };
  }
}
