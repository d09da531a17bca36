import { InputError, quote, requireNumber } from '@motewise/core';
import type { AirFrame, Measurement, Uplink } from '@motewise/protocol';
import type { Network } from '@motewise/radio';
import { Medium, type MediumCounts, type MediumOptions, type Signal } from './medium.js';
import { SimulatedNode, type NodeMemory } from './node/simulated-node.js';

export interface SimulationOptions extends MediumOptions {
  readonly sink: string;
  /** Takes each node's messages for the gateway. For readings, false means that there is no room. */
  readonly send: (id: string, message: Uplink) => boolean;
  /** Reads a node's sensors; undefined takes no reading. */
  readonly sense?: (id: string, slot: number) => Measurement[] | undefined;
  /** A node's address and memory. By default addresses count from 1 and memories are blank. */
  readonly identify?: (id: string) => { address: number; memory?: NodeMemory };
}

/** Simulated nodes on one medium, in virtual time. It does no I/O: `send` is the only way out. */
export class Simulation {
  /** The next slot to run. */
  slot = 0;
  readonly nodes: ReadonlyMap<string, SimulatedNode>;
  readonly addresses: ReadonlyMap<string, number>;
  private readonly medium: Medium;
  private readonly byIndex: readonly SimulatedNode[];
  private readonly indexOfAddress: ReadonlyMap<number, number>;
  /** By sender, within a slot. */
  private readonly frames: AirFrame[] = [];
  private readonly offsets: Uint8Array;
  private readonly acknowledged: Uint8Array;

  constructor(network: Network, options: SimulationOptions) {
    const { sink, seed, send, sense, identify } = options;
    this.medium = new Medium(network, options);
    const ids = network.nodes.map(({ id }) => id);
    if (!ids.includes(sink)) throw new InputError(`unknown node ${quote(sink)}`, { item: 'sink' });
    const identities = ids.map((id, at) => identify?.(id) ?? { address: at + 1 });
    this.byIndex = ids.map(
      (id, at) =>
        new SimulatedNode({
          ...identities[at],
          id,
          seed,
          sink: id === sink,
          send: (message) => send(id, message),
          sense: (slot) => sense?.(id, slot),
        }),
    );
    this.nodes = new Map(ids.map((id, at) => [id, this.byIndex[at]]));
    this.addresses = new Map(ids.map((id, at) => [id, identities[at].address]));
    this.indexOfAddress = new Map(identities.map(({ address }, at) => [address, at]));
    this.offsets = new Uint8Array(ids.length);
    this.acknowledged = new Uint8Array(ids.length);
  }

  /** Totals since slot 0. */
  get counts(): MediumCounts {
    return { ...this.medium.counts };
  }

  run(slots: number): void {
    requireNumber(slots, 'slots', { integer: true, min: 0 });
    for (const end = this.slot + slots; this.slot < end; this.slot++) this.runSlot();
  }

  private runSlot(): void {
    const { byIndex, medium, slot } = this;
    const awaitingAck: number[] = [];
    for (let node = 0; node < byIndex.length; node++) {
      const action = byIndex[node].beginSlot(slot);
      if (action === undefined) continue;
      const { channelOffset, frame, txPowerDbm } = action;
      if (frame === undefined) {
        medium.listen(node, channelOffset, txPowerDbm);
        continue;
      }
      this.frames[node] = frame;
      this.offsets[node] = channelOffset;
      this.acknowledged[node] = 0;
      if (frame.kind === 'data') awaitingAck.push(node);
      medium.transmit(
        node,
        channelOffset,
        frame.kind === 'data' ? this.indexOfAddress.get(frame.receiver) : undefined,
        txPowerDbm,
      );
    }
    medium.resolve(slot, this.deliver);
    for (const node of awaitingAck) byIndex[node].endTransmission(this.acknowledged[node] === 1);
  }

  private readonly deliver = (receiver: number, sender: number, signal: Signal): void => {
    if (!this.byIndex[receiver].hear(this.frames[sender], signal)) return;
    if (this.medium.carriesAck(receiver, sender, this.slot, this.offsets[sender]))
      this.acknowledged[sender] = 1;
  };
}
