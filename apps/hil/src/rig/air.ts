import { decodeAirFrame, hoppedChannel, type AirFrame, type Reply } from '@motewise/protocol';
import type { Link, Network } from '@motewise/radio';
import { Medium, type Signal } from '@motewise/sim';
import type { Floor } from './floor.js';

export type Action = NonNullable<Reply['action']>;

/** One frame that went on the air. */
export interface AirRecord {
  readonly slot: number;
  readonly channelOffset: number;
  /** From 11 to 26. */
  readonly channel: number;
  readonly from: string;
  /** Absent for a frame that is for all. */
  readonly to?: string;
  readonly bytes: Uint8Array;
  /** Absent if the bytes are not a Motewise frame. */
  readonly frame?: AirFrame;
  readonly heardBy: readonly string[];
  /** The addressee sent an acknowledgement, and whether that reached the sender. */
  readonly answered: boolean;
  readonly acknowledged: boolean;
  /** What the bytes are if they are more than a payload: a whole MAC frame, or a packet of another modulation. */
  readonly framing?: 'ieee802154' | 'other';
  /** From a chip's own radio: when it began. Such a frame has no `to`, and its `channelOffset` is 0. */
  readonly timeUs?: number;
  /** For such a frame: the absolute slot number, once a TSCH beacon has told it. */
  readonly asn?: number;
}

export interface Jamming {
  /** The nodes that hear nothing. Default all. */
  readonly nodes?: readonly string[];
  /** From 11 to 26. Default all. */
  readonly channels?: readonly number[];
}

/** What becomes of a link: undefined removes it, with its interference. */
export type LinkFault = (link: Link) => Link | undefined;

/** Hands a node a frame, and resolves with whether it acknowledges. */
export type Deliver = (node: number, bytes: Uint8Array, signal: Signal) => Promise<boolean>;

function tryDecode(bytes: Uint8Array): AirFrame | undefined {
  try {
    return decodeAirFrame(bytes);
  } catch {
    return undefined;
  }
}

/** The medium with its faults. Node `n` is the rig's radio `n`, and has address `n + 1`. */
export class Air {
  /** Addressed frames that a listening receiver lost to another sender. */
  collisions = 0;
  private readonly linkFaults = new Set<{ change: LinkFault }>();
  private readonly jammings = new Set<Jamming>();
  private medium: Medium;
  /** The network that the medium was built on. */
  private built: Network | undefined;
  private faulted: readonly Link[] = [];
  private revision = 0;

  constructor(
    readonly floor: Floor,
    private readonly seed: number,
  ) {
    this.medium = this.rebuild();
  }

  get network(): Network {
    return this.floor.network;
  }

  /** The links as the faults have left them. */
  get links(): readonly Link[] {
    if (this.built !== this.network) this.medium = this.rebuild();
    return this.faulted;
  }

  /** A bit for each channel, the lowest for channel 11. */
  jammedChannels(id: string): number {
    let mask = 0;
    for (const { nodes, channels } of this.jammings) {
      if (nodes && !nodes.includes(id)) continue;
      mask |= channels?.reduce((bits, channel) => bits | (1 << (channel - 11)), 0) ?? 0xffff;
    }
    return mask;
  }

  /** Returns the function that ends the fault. */
  changeLinks(change: LinkFault): () => void {
    const fault = { change };
    this.linkFaults.add(fault);
    this.medium = this.rebuild();
    return () => {
      if (this.linkFaults.delete(fault)) this.medium = this.rebuild();
    };
  }

  jam({ nodes, channels }: Jamming): () => void {
    const jamming = { nodes, channels };
    this.jammings.add(jamming);
    return () => void this.jammings.delete(jamming);
  }

  /** Plays one slot, given each node's action. Returns what was sent, by sender. */
  async play(
    slot: number,
    actions: readonly (Action | undefined)[],
    deliver: Deliver,
  ): Promise<Map<number, AirRecord>> {
    actions.forEach((action, node) => action?.move && this.floor.drive(node, action.move));
    if (this.built !== this.network) this.medium = this.rebuild();
    const { medium } = this;
    const idOf = (node: number): string => this.network.nodes[node].id;
    const sent = new Map<number, Action & { frame: Uint8Array }>();
    for (const [node, action] of actions.entries()) {
      if (action === undefined) continue;
      const { channelOffset, frame, addressee, txPowerDbm } = action;
      if (frame) {
        sent.set(node, { ...action, frame });
        medium.transmit(
          node,
          channelOffset,
          addressee === 0 ? undefined : addressee - 1,
          txPowerDbm,
        );
      } else if (!this.isJammed(node, slot, channelOffset))
        medium.listen(node, channelOffset, txPowerDbm);
    }
    const before = medium.counts.collisions;
    const receptions: { receiver: number; sender: number; signal: Signal }[] = [];
    medium.resolve(slot, (receiver, sender, signal) =>
      receptions.push({
        receiver,
        sender,
        signal: { ...signal, ...this.floor.locate(receiver, sender) },
      }),
    );
    this.collisions += medium.counts.collisions - before;
    const answers = await Promise.all(
      receptions.map(({ receiver, sender, signal }) =>
        deliver(receiver, sent.get(sender)?.frame as Uint8Array, signal),
      ),
    );

    const records = new Map<number, AirRecord>();
    for (const [sender, { channelOffset, frame: bytes, addressee }] of sent) {
      const answered =
        addressee !== 0 && receptions.some((each, at) => each.sender === sender && answers[at]);
      records.set(sender, {
        slot,
        channelOffset,
        channel: hoppedChannel(slot, channelOffset),
        from: idOf(sender),
        to:
          addressee === 0
            ? undefined
            : (this.network.nodes[addressee - 1]?.id ?? `address ${addressee}`),
        bytes,
        frame: tryDecode(bytes),
        heardBy: receptions
          .filter((each) => each.sender === sender)
          .map(({ receiver }) => idOf(receiver)),
        answered,
        acknowledged:
          answered &&
          !this.isJammed(sender, slot, channelOffset) &&
          medium.carriesAck(addressee - 1, sender, slot, channelOffset),
      });
    }
    return records;
  }

  private isJammed(node: number, slot: number, channelOffset: number): boolean {
    const mask = this.jammedChannels(this.network.nodes[node].id);
    return ((mask >> (hoppedChannel(slot, channelOffset) - 11)) & 1) === 1;
  }

  /** Each revision draws other numbers, or every fault would replay the same losses. */
  private rebuild(): Medium {
    let { links } = (this.built = this.network);
    for (const { change } of this.linkFaults) links = links.flatMap((link) => change(link) ?? []);
    this.faulted = links;
    return new Medium({ ...this.network, links }, { seed: this.seed + 2 ** 32 * this.revision++ });
  }
}
