import { PARCEL_LIMITS, type DownParcel, type UpParcel } from '@motewise/protocol';

/** As in the firmware. One more place is kept for the node's own parcel. */
const ROOM = { up: 7, down: 4 };
const REMEMBERED_PARCELS = 16;
/** A minute at 10 ms, and one more for every 16 neighbors. */
const HEARTBEAT = { slots: 6000, neighbors: 16 };
/** With this many waiting, spare cells are not enough. */
const BACKLOG_PARCELS = 4;
const NO_BYTES = new Uint8Array();

export interface PostOffice {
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

/** The parcels that a node holds: it cuts up its own messages, joins those for it, and relays the rest. */
export class ParcelPost {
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

  constructor(private readonly office: PostOffice) {
    this.tellsRoute = office.isMeshed;
  }

  get takesDown(): boolean {
    return this.down.length < ROOM.down;
  }

  get hasBacklog(): boolean {
    return this.up.length >= BACKLOG_PARCELS;
  }

  /** Call in each slot outside a survey. */
  tick(neighborCount: number): void {
    const periods = 1 + Math.floor(neighborCount / HEARTBEAT.neighbors);
    this.isHeartbeatDue ||= ++this.quietSlots >= periods * HEARTBEAT.slots;
  }

  /** Whether there is a parcel to send up. A message is put into words only now, so that it is fresh. */
  hasUp(nextHop: number): boolean {
    if (this.office.isSink || !this.tellsRoute) return false;
    if (!this.holdsOwn) this.addOwn(nextHop);
    return this.up.length > 0;
  }

  /** The oldest parcel, as it goes on the air. */
  nextUp(receiver: number): UpParcel {
    const [parcel] = this.up;
    return {
      ...parcel,
      receiver,
      via: parcel.hops === 0 ? receiver : parcel.via,
      hops: parcel.hops + 1,
    };
  }

  sentUp(receiver: number): void {
    if (this.up.shift()?.hops !== 0) return;
    this.holdsOwn = false;
    this.toldHop = receiver;
  }

  /** Parcels for a hop that does not answer would block the rest, so all are dropped. The host repeats them. */
  endDown(wasPassedOn: boolean): void {
    const [{ route }, ...rest] = this.down;
    this.down = rest.filter((parcel) => wasPassedOn || parcel.route[0] !== route[0]);
  }

  /** Whether to acknowledge it. */
  hearUp(parcel: UpParcel): boolean {
    const { origin, boot, number, offset, hops } = parcel;
    const mark = fingerprint(origin, boot, number, offset, hops);
    if (this.seen.includes(mark) || hops === 0 || hops >= PARCEL_LIMITS.upHops) return true;
    if (this.up.length - Number(this.holdsOwn) >= ROOM.up) return false;
    this.up.push(parcel);
    this.tellsRoute = true;
    this.remember(mark);
    return true;
  }

  /** Whether to acknowledge it. */
  hearDown({ route, number, offset, last, payload }: DownParcel): boolean {
    const mark = fingerprint(route[route.length - 1], number, offset);
    if (this.seen.includes(mark)) return true;
    const parcel = { route: route.slice(1), number, offset, last, payload };
    if (parcel.route.length === 0) this.join(parcel);
    else if (this.takesDown) this.down.push(parcel);
    else return false;
    this.remember(mark);
    return true;
  }

  private remember(mark: number): void {
    if (this.seen.push(mark) > REMEMBERED_PARCELS) this.seen.shift();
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
    if (this.office.isMeshed) this.office.onMessage(Buffer.concat(incoming.pieces));
  }

  private addOwn(nextHop: number): void {
    const { address: origin, boot, isMeshed, nextMessage } = this.office;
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
