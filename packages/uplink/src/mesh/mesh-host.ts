import {
  decodeUplink,
  type Downlink,
  type DownParcel,
  type Reading,
  type SinkState,
  type Uplink,
  type UpParcel,
} from '@motewise/protocol';
import { Assembly } from './assembly.js';
import { Dispatcher } from './dispatcher.js';
import { Member, type MeshTime } from './member.js';

const MAX_MEMBERS = 2000;
/** Further requests for one node are dropped, and the gateway repeats them. */
const MAX_REQUESTS = 8;
const SWEEP_SLOTS = 16;

/** A sink's side of its host. Tell it the sink's state often, and give the sink what `nextParcel` has. */
export interface MeshPort {
  /** Whether a request is on its way to a node, and needs slots to run. */
  readonly isBusy: boolean;
  advance(state: SinkState): void;
  /** Takes a fragment that has reached the sink. */
  receive(parcel: UpParcel): void;
  /** Call only when the sink has room for a fragment. */
  nextParcel(): DownParcel | undefined;
}

export interface MeshHostOptions {
  readonly sink: number;
  /** Takes a message for the gateway, from a node or on its behalf. */
  readonly publish: (id: string, message: Uplink) => void;
  readonly onError?: (error: Error) => void;
}

/** Speaks for the nodes behind a sink, and judges which are there. It does no I/O and reads no clock. */
export class MeshHost implements MeshPort {
  private readonly members = new Map<number, Member>();
  private readonly now: MeshTime = { slots: 0, sharedSlots: 0 };
  private readonly dispatcher: Dispatcher;
  private lastState: SinkState | undefined;
  private nextSweepSlot = 0;

  constructor(private readonly options: MeshHostOptions) {
    this.dispatcher = new Dispatcher(options.sink, this.members, this.now, (member) =>
      this.giveUp(member),
    );
  }

  get isBusy(): boolean {
    return this.dispatcher.isBusy;
  }

  /** The hellos of the nodes that are there, each with its latest status. */
  hellos(): Uplink<'hello'>[] {
    return [...this.members.values()].flatMap(({ isPresent, hello }) =>
      isPresent && hello ? [hello] : [],
    );
  }

  advance(state: SinkState): void {
    const last = this.lastState ?? state;
    this.lastState = state;
    // A count that goes back has wrapped, or its board has restarted.
    this.now.slots += Math.max(0, state.slots - last.slots);
    this.now.sharedSlots += Math.max(0, state.sharedSlots - last.sharedSlots);
    if (this.now.slots < this.nextSweepSlot) return;
    this.nextSweepSlot = this.now.slots + SWEEP_SLOTS;
    for (const member of this.members.values()) this.lookAfter(member);
  }

  receive(parcel: UpParcel): void {
    const member = this.members.get(parcel.origin) ?? this.admit(parcel.origin);
    if (member === undefined || parcel.boot === member.formerBoot) return;
    if (parcel.boot !== member.boot)
      Object.assign(member, {
        formerBoot: member.boot,
        boot: parcel.boot,
        assembly: new Assembly(),
      });
    if (!member.assembly.isOvertaken(parcel)) member.via = parcel.via;
    this.dispatcher.noteTraffic();
    member.isWired = parcel.wired;
    // It now speaks for itself.
    if (parcel.wired) Object.assign(member, { isPresent: false, requests: [] });
    member.hear(this.now);
    const bytes = member.assembly.add(parcel);
    if (bytes === undefined || bytes.length === 0) return;
    try {
      this.pass(member, decodeUplink(bytes));
    } catch (error) {
      this.options.onError?.(
        new Error(`dropped a message from address ${member.address}: ${(error as Error).message}`),
      );
    }
  }

  /** A reading is a sign of life too. */
  noteReading(reading: Reading): void {
    this.members.get(reading.origin)?.hearReading(reading, this.now);
  }

  /** Takes a message from the gateway. What the host knows already, it answers without the air. */
  request(address: number, message: Downlink): void {
    const member = this.members.get(address);
    if (!member?.hello || !member.isPresent || message.kind === 'ack') return;
    const { hello, lastReceipt, requests } = member;
    if (message.kind === 'identify') return this.options.publish(hello.id, hello);
    if (message.request !== 0 && message.request === lastReceipt?.request)
      return this.options.publish(hello.id, { ...lastReceipt, status: hello.status });
    const isRepeat = requests.some((open) => open.message.request === message.request);
    if (!isRepeat && requests.length < MAX_REQUESTS)
      this.dispatcher.add(member, { ...message, address: 0 });
  }

  nextParcel(): DownParcel | undefined {
    return this.dispatcher.next();
  }

  private admit(address: number): Member | undefined {
    if (address === this.options.sink) return undefined;
    if (this.members.size >= MAX_MEMBERS) {
      const gone = [...this.members.values()].find(({ isGone }) => isGone);
      if (!gone)
        return void this.options.onError?.(
          new Error(`more than ${MAX_MEMBERS} nodes are behind the sink`),
        );
      this.members.delete(gone.address);
    }
    const member = new Member(address);
    this.members.set(address, member);
    return member;
  }

  private pass(member: Member, message: Uplink): void {
    if (message.address !== member.address) throw new Error(`it names address ${message.address}`);
    if (message.kind === 'readings' || message.kind === 'goodbye')
      throw new Error(`${message.kind} is no parcel's`);
    if (message.kind === 'hello') {
      if (member.hello?.boot !== message.boot) member.lastReceipt = undefined;
      member.hello = { ...message, sink: false, meshed: true };
      member.isPresent = true;
      member.namelessSince = undefined;
      this.dispatcher.settle(member, ({ kind }) => kind === 'identify');
      return this.options.publish(message.id, member.hello);
    }
    if (member.hello === undefined) return;
    if (message.kind === 'receipt') {
      member.hello = { ...member.hello, status: message.status };
      if (message.request !== 0) {
        member.lastReceipt = message;
        this.dispatcher.settle(member, ({ request }) => request === message.request);
      }
    }
    this.options.publish(member.hello.id, message);
  }

  private lookAfter(member: Member): void {
    if (member.isWired || member.isGone || member.requests.length > 0) return;
    const { now, dispatcher } = this;
    if (member.namelessSince !== undefined) {
      // The rest of its hello may be on the way.
      if (now.sharedSlots - member.namelessSince > dispatcher.patience)
        dispatcher.add(member, { kind: 'identify', address: 0, request: 0 });
    } else if (member.isQuiet(now)) {
      member.expectNoReadings();
      dispatcher.add(member, { kind: 'ping', address: 0, request: 0 });
    }
  }

  private giveUp(member: Member): void {
    const { address, hello, isPresent } = member;
    Object.assign(member, {
      requests: [],
      isGone: true,
      isPresent: false,
      namelessSince: undefined,
    });
    if (hello && isPresent)
      this.options.publish(hello.id, { kind: 'goodbye', address, connection: 0 });
  }
}
