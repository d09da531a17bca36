import { InputError, quote, requireNumber } from '@motewise/core';
import {
  addresseeOf,
  type AirFrame,
  type Measurement,
  type Reading,
  type Uplink,
} from '@motewise/protocol';
import type { Network } from '@motewise/radio';
import type { MeshPort } from '@motewise/uplink';
import { Medium, type MediumCounts, type MediumOptions, type Signal } from './medium.js';
import type { NodeMemory } from './node/node-options.js';
import { SimulatedNode } from './node/simulated-node.js';
import { RadioTime } from './radio-time.js';

const SLOT_US = 10_000;

/** Which nodes have a link of their own: all, the sink alone, or the sink and those listed. */
export type Wiring = 'direct' | 'mesh' | readonly string[];

export interface SimulationOptions extends MediumOptions {
  readonly sink: string;
  /** Default `direct`. */
  readonly wiring?: Wiring;
  /** The sink's host, asked for in each slot that the sink is awake in. Without one, the fragments of meshed nodes go nowhere. */
  readonly host?: () => MeshPort | undefined;
  /** Takes the messages of each node that has a link of its own. For readings, false means that there is no room. */
  readonly send: (id: string, message: Uplink) => boolean;
  /** Reads a node's sensors; undefined takes no reading. */
  readonly sense?: (id: string, slot: number) => Measurement[] | undefined;
  /** A node's address and memory. By default addresses count from 1 and memories are blank. */
  readonly identify?: (id: string) => { address: number; memory?: NodeMemory };
}

function wiredNodes(wiring: Wiring, ids: readonly string[]): Set<string> {
  if (wiring === 'direct' || wiring === 'mesh') return new Set(wiring === 'direct' ? ids : []);
  const place = { item: 'wiring' };
  if (typeof wiring !== 'object')
    throw new InputError('must be direct, mesh or a list of nodes', place);
  const unknown = wiring.find((id) => !ids.includes(id));
  if (unknown !== undefined) throw new InputError(`unknown node ${quote(unknown)}`, place);
  return new Set(wiring);
}

/** Simulated nodes on one medium, in virtual time. It does no I/O: `send` and `host` are the only ways out. */
export class Simulation {
  /** The next slot to run. */
  slot = 0;
  readonly addresses: ReadonlyMap<string, number>;
  private readonly medium: Medium;
  private readonly byId = new Map<string, SimulatedNode>();
  /** Undefined while a node is dead. */
  private readonly byIndex: (SimulatedNode | undefined)[] = [];
  private readonly memories: ReadonlyMap<string, NodeMemory>;
  private readonly wired: ReadonlySet<string>;
  private readonly sinkIndex: number;
  private readonly indexOfAddress: ReadonlyMap<number, number>;
  /** By sender, within a slot. */
  private readonly frames: AirFrame[] = [];
  private readonly offsets: Uint8Array;
  private readonly acknowledged: Uint8Array;
  /** By node, within a run: the slot after its last, and the next in which it may do anything. */
  private readonly doneUntil: Float64Array;
  private readonly wakesIn: Float64Array;
  private radioTime: RadioTime | undefined;

  constructor(
    network: Network,
    private readonly options: SimulationOptions,
  ) {
    const { sink, identify, wiring = 'direct' } = options;
    this.medium = new Medium(network, options);
    const ids = network.nodes.map(({ id }) => id);
    this.sinkIndex = ids.indexOf(sink);
    if (this.sinkIndex < 0) throw new InputError(`unknown node ${quote(sink)}`, { item: 'sink' });
    this.wired = wiredNodes(wiring, ids).add(sink);
    const identities = ids.map((id, at) => identify?.(id) ?? { address: at + 1 });
    this.memories = new Map(ids.map((id, at) => [id, identities[at].memory ?? { boot: 0 }]));
    this.addresses = new Map(ids.map((id, at) => [id, identities[at].address]));
    this.indexOfAddress = new Map(identities.map(({ address }, at) => [address, at]));
    this.offsets = new Uint8Array(ids.length);
    this.acknowledged = new Uint8Array(ids.length);
    [this.doneUntil, this.wakesIn] = [new Float64Array(ids.length), new Float64Array(ids.length)];
    for (const id of ids) this.revive(id);
  }

  /** Each node as it last started, the dead ones too. */
  get nodes(): ReadonlyMap<string, SimulatedNode> {
    return this.byId;
  }

  /** Totals since slot 0. */
  get counts(): MediumCounts {
    return { ...this.medium.counts };
  }

  /**
   * Starts to count the time that each node's radio is on, anew. The function that it returns gives
   * each node's share of the time since then, at 10 ms a slot.
   */
  measureDutyCycles(): () => Map<string, number> {
    const [{ onUs }, startSlot] = [
      (this.radioTime = new RadioTime(this.byIndex.length)),
      this.slot,
    ];
    const shareOf = (id: string): number =>
      onUs[this.indexOf(id)] / (SLOT_US * Math.max(1, this.slot - startSlot));
    return () => new Map([...this.addresses.keys()].map((id) => [id, shareOf(id)]));
  }

  /** Replaces the links from the next slot on. */
  setLinks(links: Network['links']): void {
    this.medium.setLinks(links);
  }

  isWired(id: string): boolean {
    return this.wired.has(id);
  }

  isAlive(id: string): boolean {
    return this.byIndex[this.indexOf(id)] !== undefined;
  }

  /** Cuts a node's power. Returns the readings that it held, which are lost with it. */
  kill(id: string): Reading[] {
    const held = this.byIndex[this.indexOf(id)]?.heldReadings ?? [];
    this.byIndex[this.indexOf(id)] = undefined;
    return held;
  }

  /** Starts a dead node again, with its memory. */
  revive(id: string): void {
    if (this.isAlive(id)) return;
    const { sink, seed, send, sense } = this.options;
    const node = new SimulatedNode({
      id,
      address: this.addresses.get(id) as number,
      memory: this.memories.get(id),
      seed,
      sink: id === sink,
      meshed: !this.isWired(id),
      send: (message) => send(id, message),
      sense: (slot) => sense?.(id, slot),
    });
    node.setClock(this.slot);
    this.doneUntil[this.indexOf(id)] = this.wakesIn[this.indexOf(id)] = this.slot;
    this.byId.set(id, (this.byIndex[this.indexOf(id)] = node));
  }

  /** Slots in which every node sleeps take no time. */
  run(slots: number): void {
    requireNumber(slots, 'slots', { integer: true, min: 0 });
    const { byIndex, wakesIn } = this;
    const end = this.slot + slots;
    // A node may have been told something since the last run.
    byIndex.forEach((node, at) => (wakesIn[at] = this.slot + (node?.idleSlots ?? 0)));
    while (this.slot < end) this.slot = Math.min(end, this.runSlot());
    byIndex.forEach((_, at) => this.catchUp(at, end));
  }

  private catchUp(node: number, slot: number): void {
    if (this.doneUntil[node] < slot) this.byIndex[node]?.skip(slot - this.doneUntil[node]);
    this.doneUntil[node] = slot;
  }

  private indexOf(id: string): number {
    const index = this.indexOfAddress.get(this.addresses.get(id) ?? 0);
    if (index === undefined) throw new InputError(`unknown node ${quote(id)}`);
    return index;
  }

  private serveHost(): void {
    const [sink, host] = [this.byIndex[this.sinkIndex], this.options.host?.()];
    if (!sink || !host) return;
    const state = sink.sinkState;
    host.advance(state);
    const arrived = sink.takeParcel();
    if (arrived) host.receive(arrived);
    const leaving = state.takesParcel ? host.nextParcel() : undefined;
    if (leaving) sink.sendParcel(leaving);
  }

  /** Returns the next slot in which a node may wake. */
  private runSlot(): number {
    const { byIndex, wakesIn, medium, slot } = this;
    const [awake, awaitingAck]: number[][] = [[], []];
    let next = Infinity;
    for (let node = 0; node < byIndex.length; node++) {
      if (wakesIn[node] > slot) next = Math.min(next, wakesIn[node]);
      else if (byIndex[node] && awake.push(node) && this.beginSlot(node)) awaitingAck.push(node);
    }
    medium.resolve(slot, this.deliver, this.radioTime?.receive);
    for (const node of awaitingAck) {
      this.radioTime?.awaitAck(node, this.acknowledged[node] === 1);
      byIndex[node]?.endTransmission(this.acknowledged[node] === 1);
    }
    if (wakesIn[this.sinkIndex] <= slot) this.serveHost();
    for (const node of awake)
      next = Math.min(next, (wakesIn[node] = slot + 1 + (byIndex[node]?.idleSlots ?? 0)));
    return next;
  }

  /** True if the node sends a frame that asks for an acknowledgement. */
  private beginSlot(node: number): boolean {
    const { medium, slot, radioTime } = this;
    const running = this.byIndex[node] as SimulatedNode;
    this.catchUp(node, slot);
    this.doneUntil[node] = slot + 1;
    const action = running.beginSlot(slot);
    if (action === undefined) return false;
    const { channelOffset, frame, txPowerDbm } = action;
    if (frame === undefined) {
      medium.listen(node, channelOffset, txPowerDbm);
      radioTime?.listen(node, running.isScanning);
      return false;
    }
    this.frames[node] = frame;
    this.offsets[node] = channelOffset;
    this.acknowledged[node] = 0;
    medium.transmit(node, channelOffset, this.indexOfAddress.get(addresseeOf(frame)), txPowerDbm);
    radioTime?.send(node, frame);
    return frame.kind !== 'beacon';
  }

  private readonly deliver = (receiver: number, sender: number, signal: Signal): void => {
    if (!this.byIndex[receiver]?.hear(this.frames[sender], signal)) return;
    this.radioTime?.sendAck(receiver);
    if (this.medium.carriesAck(receiver, sender, this.slot, this.offsets[sender]))
      this.acknowledged[sender] = 1;
  };
}
