import { PARCEL_LIMITS, type DownParcel, type UpParcel } from '@motewise/protocol';
import {
  BACKLOG_FRAGMENTS,
  DOWN_FRAGMENTS,
  HEARTBEAT_NEIGHBORS,
  HEARTBEAT_SLOTS,
  REMEMBERED_FRAGMENTS,
  UP_FRAGMENTS,
} from './constants.js';

const NO_BYTES = new Uint8Array();

export interface FragmentsOptions {
  readonly address: number;
  readonly boot: number;
  readonly isSink: boolean;
  readonly isMeshed: boolean;
  /** The node's next encoded message for the gateway, if it has one. */
  readonly nextMessage: () => Uint8Array | undefined;
  readonly onMessage: (bytes: Uint8Array) => void;
}

/** FNV-1a over whole words. */
function fingerprint(...words: number[]): number {
  return words.reduce((hash, word) => Math.imul(hash ^ word, 0x0100_0193), 0x811c_9dc5);
}

/** The fragments that a node holds: it cuts up its own messages, joins those for it, and relays the rest. */
export class Fragments {
  /** Oldest first. On the sink, those going up wait for its host. */
  readonly up: UpParcel[] = [];
  down: DownParcel[] = [];
  isHeartbeatDue = false;
  private readonly seen: number[] = [];
  private outgoing: { bytes: Uint8Array; offset: number } | undefined;
  private incoming: { number: number; pieces: Uint8Array[]; length: number } | undefined;
  private number = 0;
  private holdsOwn = false;
  /** The sink's host needs the route of a meshed node, and of any node that relays for one. */
  private tellsRoute: boolean;
  private toldHop = 0;
  private quietSlots = 0;

  constructor(private readonly options: FragmentsOptions) {
    this.tellsRoute = options.isMeshed;
  }

  get takesDown(): boolean {
    return this.down.length < DOWN_FRAGMENTS;
  }

  get hasBacklog(): boolean {
    return this.up.length >= BACKLOG_FRAGMENTS;
  }

  /** Call in each slot outside a survey. */
  tick(neighborCount: number): void {
    const periods = 1 + Math.floor(neighborCount / HEARTBEAT_NEIGHBORS);
    this.isHeartbeatDue ||= ++this.quietSlots >= periods * HEARTBEAT_SLOTS;
  }

  /** Whether there is a fragment to send up. A message is put into words only now, so that it is fresh. */
  hasUp(nextHop: number): boolean {
    if (this.options.isSink || !this.tellsRoute) return false;
    if (!this.holdsOwn) this.addOwn(nextHop);
    return this.up.length > 0;
  }

  /** The oldest fragment, as it goes on the air. */
  nextUp(receiver: number): UpParcel {
    const [fragment] = this.up;
    return {
      ...fragment,
      receiver,
      via: fragment.hops === 0 ? receiver : fragment.via,
      hops: fragment.hops + 1,
    };
  }

  /** Its receiver only acknowledges it. */
  keepAlive(receiver: number): UpParcel {
    const { address: origin, boot } = this.options;
    return {
      receiver,
      origin,
      boot,
      number: 0,
      offset: 0,
      last: false,
      payload: NO_BYTES,
      via: receiver,
      hops: 0,
      wired: false,
    };
  }

  sentUp(receiver: number): void {
    if (this.up.shift()?.hops !== 0) return;
    this.holdsOwn = false;
    this.toldHop = receiver;
  }

  /** Fragments for a hop that does not answer would block the rest, so all are dropped. The host repeats them. */
  endDown(wasPassedOn: boolean): void {
    const [{ route }, ...rest] = this.down;
    this.down = rest.filter((fragment) => wasPassedOn || fragment.route[0] !== route[0]);
  }

  /** Whether to acknowledge it. */
  hearUp(fragment: UpParcel): boolean {
    const { origin, boot, number, offset, hops } = fragment;
    const mark = fingerprint(origin, boot, number, offset, hops);
    if (this.seen.includes(mark) || hops === 0 || hops >= PARCEL_LIMITS.upHops) return true;
    if (this.up.length - Number(this.holdsOwn) >= UP_FRAGMENTS) return false;
    this.up.push(fragment);
    this.tellsRoute = true;
    this.remember(mark);
    return true;
  }

  /** Whether to acknowledge it. */
  hearDown({ route, number, offset, last, payload }: DownParcel): boolean {
    const mark = fingerprint(route[route.length - 1], number, offset);
    if (this.seen.includes(mark)) return true;
    const fragment = { route: route.slice(1), number, offset, last, payload };
    if (fragment.route.length === 0) this.join(fragment);
    else if (this.takesDown) this.down.push(fragment);
    else return false;
    this.remember(mark);
    return true;
  }

  private remember(mark: number): void {
    if (this.seen.push(mark) > REMEMBERED_FRAGMENTS) this.seen.shift();
  }

  /** Pieces come in order over one route, so after a gap the message is lost. */
  private join({ number, offset, last, payload }: DownParcel): void {
    if (offset === 0) this.incoming = { number, pieces: [], length: 0 };
    const { incoming } = this;
    if (incoming?.number !== number || incoming.length !== offset) return;
    incoming.pieces.push(payload);
    incoming.length += payload.length;
    if (!last) return;
    this.incoming = undefined;
    if (this.options.isMeshed) this.options.onMessage(Buffer.concat(incoming.pieces));
  }

  private addOwn(nextHop: number): void {
    const { address: origin, boot, isMeshed, nextMessage } = this.options;
    if (!this.outgoing) {
      const needsHeartbeat = nextHop !== this.toldHop || this.isHeartbeatDue;
      const bytes =
        (isMeshed ? nextMessage() : undefined) ?? (needsHeartbeat ? NO_BYTES : undefined);
      if (!bytes) return;
      this.outgoing = { bytes, offset: 0 };
      this.number = (this.number + 1) % PARCEL_LIMITS.numbers;
    }
    const { bytes, offset } = this.outgoing;
    const payload = bytes.subarray(offset, (this.outgoing.offset += PARCEL_LIMITS.upBytes));
    const last = this.outgoing.offset >= bytes.length;
    if (last) this.outgoing = undefined;
    const { number } = this;
    this.up.push({
      receiver: 0,
      origin,
      boot,
      number,
      offset,
      last,
      payload,
      via: 0,
      hops: 0,
      wired: !isMeshed,
    });
    this.holdsOwn = true;
    this.quietSlots = 0;
    this.isHeartbeatDue = false;
  }
}
