import { COMMON_OFFSET, type AirFrame } from '@motewise/protocol';
import type { Averaging } from './averaging.js';
import type { Beaconing } from './beaconing.js';
import type { Fragments } from './fragments.js';
import type { Packet } from './reading-queue.js';
import type { Routing } from './routing.js';
import type { Schedule } from './schedule.js';

/** What the radio does in a slot: it sends `frame`, or listens if there is none. */
export interface RadioAction {
  readonly channelOffset: number;
  readonly frame?: AirFrame;
  /** For the frame or the acknowledgement, relative to the power of beacons. Default 0. */
  readonly txPowerDbm?: number;
  /** Where a mobile node drives first: meters in its own frame. */
  readonly move?: { readonly x: number; readonly y: number };
}

export const LISTEN: RadioAction = {
  channelOffset: COMMON_OFFSET,
  frame: undefined,
  txPowerDbm: 0,
};

/** A frame that awaits its acknowledgement. */
export interface Sent {
  readonly frame: AirFrame<'data' | 'up' | 'down'>;
  /** In a cell toward the parent, and not in a shared slot or a cell down. */
  readonly isInCell: boolean;
  readonly packet?: Packet;
}

export interface TransmitterParts {
  readonly address: number;
  readonly schedule: Schedule;
  readonly fragments: Fragments;
  readonly averaging: Averaging;
  readonly beaconing: Beaconing;
  readonly routing: Routing;
}

/** Makes the frames that a node sends. All but those in cells are on the common offset, at full power. */
export class Transmitter {
  sent: Sent | undefined;

  constructor(private readonly parts: TransmitterParts) {}

  beacon(scheduled: boolean, slot: number): RadioAction {
    const { beaconing, routing, schedule, averaging } = this.parts;
    const frame = beaconing.next(scheduled, routing.rank, schedule.newest, slot);
    // Gossip needs neighbors that hear each other's beacons.
    if (!frame.broadcast && frame.rollCall === undefined && !schedule.sleeps)
      frame.gossip = averaging.next();
    return { channelOffset: COMMON_OFFSET, frame, txPowerDbm: 0 };
  }

  /** `cellOffset` is that of the cell that it goes in, if any. */
  data(packet: Packet, receiver: number, cellOffset?: number): RadioAction {
    const { address: sender, schedule } = this.parts;
    const { reading, hops, track } = packet;
    const version = cellOffset === undefined ? 0 : schedule.activeVersion;
    const frame = {
      kind: 'data',
      sender,
      receiver,
      version,
      hops: (hops + 1) % 256,
      reading,
      track: track || undefined,
    } as const;
    return this.send(frame, cellOffset, packet);
  }

  up(receiver: number, cellOffset?: number): RadioAction {
    const { address: sender, fragments } = this.parts;
    return this.send({ ...fragments.nextUp(receiver), kind: 'up', sender }, cellOffset);
  }

  keepAlive(receiver: number): RadioAction {
    const { address: sender, fragments } = this.parts;
    return this.send({ ...fragments.keepAlive(receiver), kind: 'up', sender });
  }

  down(): RadioAction {
    const { address: sender, fragments } = this.parts;
    return this.send({ ...fragments.down[0], kind: 'down', sender });
  }

  private send(frame: Sent['frame'], cellOffset?: number, packet?: Packet): RadioAction {
    const isInCell = cellOffset !== undefined;
    this.sent = { frame, isInCell, packet };
    const txPowerDbm = isInCell ? (this.parts.schedule.active?.txPowerDbm ?? 0) : 0;
    return { channelOffset: cellOffset ?? COMMON_OFFSET, frame, txPowerDbm };
  }
}
