import {
  downPayloadBytes,
  encodeDownlink,
  PARCEL_LIMITS,
  type DownParcel,
} from '@motewise/protocol';
import type { OpenRequest, Member, MeshTime } from './member.js';

/** Requests on the air at once. More would only collide. */
const WINDOW = 12;
/** The least wait for an answer, in shared slots for each hop and each fragment. */
const WAIT_PER_STEP = 16;
/** And in slots of any kind: without a plan all are shared, and backoffs are long. */
const SLOTS_PER_STEP = 64;
/** A node without a route is given time to find one. */
const UNROUTED_STEPS = 6;
const WAIT_ROUND_TRIPS = 3;
const MAX_DOUBLINGS = 3;
/** The mesh is calm again when no fragment has come for this many shared slots. */
const CALM_SLOTS = 64;
/** A node is gone after this many tries without a sign of life, or this many without an answer. */
const MAX_TRIES = { unheard: 4, unanswered: 10 };

/** Sends the members' requests down their routes, and repeats each until it is answered. */
export class Dispatcher {
  private fragments: DownParcel[] = [];
  private sending: OpenRequest | undefined;
  private calmSince = 0;
  private number = 0;
  /** Smoothed, in shared slots. */
  private roundTrip = 2 * WAIT_PER_STEP;
  /** The members with requests, in the order in which they get their turns. */
  private readonly waiting = new Set<Member>();

  constructor(
    private readonly sink: number,
    private readonly members: ReadonlyMap<number, Member>,
    private readonly now: MeshTime,
    private readonly onGone: (member: Member) => void,
  ) {}

  get isBusy(): boolean {
    return [...this.waiting].some(({ requests }) => requests.length > 0);
  }

  /** How long an answer may take, in shared slots. */
  get patience(): number {
    return WAIT_ROUND_TRIPS * this.roundTrip;
  }

  noteTraffic(): void {
    this.calmSince = this.now.sharedSlots;
  }

  add(member: Member, message: OpenRequest['message']): void {
    member.ask(message);
    this.waiting.add(member);
  }

  settle(member: Member, isAnswered: (message: OpenRequest['message']) => boolean): void {
    const open = member.requests.find(({ message }) => isAnswered(message));
    if (open === undefined) return;
    member.requests.splice(member.requests.indexOf(open), 1);
    if (open.tries > 0)
      this.roundTrip += (this.now.sharedSlots - open.firstSent - this.roundTrip) / 8;
  }

  next(): DownParcel | undefined {
    if (this.fragments.length === 0) this.startNext();
    const fragment = this.fragments.shift();
    if (fragment && this.sending) this.sending.lastSent = { ...this.now };
    return fragment;
  }

  private startNext(): void {
    const now = this.now.sharedSlots;
    if (now - this.calmSince > CALM_SLOTS)
      [this.calmSince, this.roundTrip] = [now, Math.max(WAIT_PER_STEP, this.roundTrip / 2)];
    const due: Member[] = [];
    let onTheAir = 0;
    for (const member of this.waiting) {
      const open = member.requests.at(0);
      if (open === undefined) this.waiting.delete(member);
      else if (open.tries === 0 || this.isOverdue(open)) due.push(member);
      // Nodes that seem dead must not keep the others waiting.
      else if (open.tries === 1) onTheAir++;
    }
    if (onTheAir >= WINDOW) return;
    // The gateway's requests go before the search for nodes that may be dead.
    due.sort((one, other) => Number(one.isInDoubt) - Number(other.isInDoubt));
    due.some((member) => this.start(member));
  }

  /** A node that is heard and does not answer is given longer each time, since its way is crowded. */
  private isOverdue({ steps, tries, unheardTries, lastSent }: OpenRequest): boolean {
    const factor = 2 ** Math.min(tries - unheardTries, MAX_DOUBLINGS);
    const waitSlots = factor * Math.max(this.patience, WAIT_PER_STEP * steps);
    const { slots, sharedSlots } = this.now;
    return (
      sharedSlots - lastSent.sharedSlots >= waitSlots &&
      slots - lastSent.slots >= SLOTS_PER_STEP * steps
    );
  }

  /** True if there are fragments to send now. */
  private start(member: Member): boolean {
    const [open] = member.requests;
    if (open.unheardTries >= MAX_TRIES.unheard || open.tries >= MAX_TRIES.unanswered) {
      this.onGone(member);
      return false;
    }
    const path = this.pathTo(member);
    // It is not this node's fault while a relay on its way does not answer.
    if (path.some((relay) => relay !== member && relay.isInDoubt)) return false;
    this.fragments = this.cut(
      encodeDownlink(open.message),
      path.map(({ address }) => address),
    );
    open.steps = path.length === 0 ? UNROUTED_STEPS : path.length + this.fragments.length;
    if (open.tries++ === 0) open.firstSent = this.now.sharedSlots;
    open.unheardTries++;
    open.lastSent = { ...this.now };
    this.sending = open;
    return this.fragments.length > 0;
  }

  /** From the sink's neighbor to the member. Empty if a hop is unknown or gone, or the hops form a loop. */
  private pathTo(member: Member): Member[] {
    const path = [member];
    while (path[0].via !== this.sink) {
      const relay = this.members.get(path[0].via);
      if (!relay || relay.isGone || path.length === PARCEL_LIMITS.routeHops) return [];
      path.unshift(relay);
    }
    return path;
  }

  private cut(bytes: Uint8Array, route: number[]): DownParcel[] {
    const size = downPayloadBytes(route);
    if (route.length === 0 || size <= 0) return [];
    const number = (this.number = (this.number + 1) % PARCEL_LIMITS.numbers);
    return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) => ({
      route,
      number,
      offset: at * size,
      last: (at + 1) * size >= bytes.length,
      payload: bytes.subarray(at * size, (at + 1) * size),
    }));
  }
}
