import type { Status, Uplink } from '@motewise/protocol';
import type { Clock } from '../runtime/clock.js';
import type { StoredNode } from '../store/node-table.js';

export interface KnownNode extends StoredNode {
  /** The MQTT connection of its last hello; undefined while it is offline. */
  connection: number | undefined;
  /** When it went offline, or the gateway started. */
  offlineSinceMs: number;
  /** From its last hello or receipt since the gateway started. */
  status: Status | undefined;
  finishedSurvey: number;
  /** By its last hello, it is reached only through the sink. */
  meshed?: boolean;
  /** It went offline by a goodbye of its own, or its sink's for it; not with a lost sink or broker. */
  isGivenUp?: boolean;
}

/** Stands for the connection of a node that is only overheard. No MQTT connection has this number. */
const OVERHEARD = -1;

export function isOnline(node: KnownNode): boolean {
  return node.connection !== undefined;
}

/** By its last hello. Released firmware cannot. */
export function canSleep({ capacity }: KnownNode): boolean {
  return capacity.kept !== undefined;
}

/** The nodes that have ever said hello, and which of them are online. */
export class Roster {
  /** When a node last said its first hello to this process. */
  lastArrivalMs: number;
  private readonly nodes = new Map<number, KnownNode>();
  private readonly ids = new Map<string, KnownNode>();
  /** Hidden until they are heard again. */
  private readonly removed = new Set<KnownNode>();
  /** Each list is made when it is first asked for after a change. */
  private sorted: KnownNode[] | undefined;
  private present: { nodes: KnownNode[]; sinks: KnownNode[] } | undefined;

  constructor(
    stored: readonly StoredNode[],
    private readonly maxNodes: number,
    private readonly clock: Clock,
  ) {
    this.lastArrivalMs = clock.nowMs();
    this.remember(stored);
  }

  /** Adds the nodes that it does not know yet, as offline. */
  remember(stored: readonly StoredNode[]): void {
    for (const node of stored)
      if (!this.nodes.has(node.address) && !this.ids.has(node.id)) this.add(node);
  }

  get size(): number {
    return this.nodes.size - this.removed.size;
  }

  /** In order of address, so that the order of arrival has no bearing on a plan. */
  all(): readonly KnownNode[] {
    return (this.sorted ??= [...this.nodes.values()]
      .filter((node) => !this.removed.has(node))
      .sort((one, other) => one.address - other.address));
  }

  online(): readonly KnownNode[] {
    return this.listPresent().nodes;
  }

  onlineSinks(): readonly KnownNode[] {
    return this.listPresent().sinks;
  }

  byAddress(address: number): KnownNode | undefined {
    return this.unlessRemoved(this.nodes.get(address));
  }

  byId(id: string): KnownNode | undefined {
    return this.unlessRemoved(this.ids.get(id));
  }

  /** Of a removed node too, since its readings stay. */
  idOf(address: number): string | undefined {
    return this.nodes.get(address)?.id;
  }

  addressOf(id: string): number | undefined {
    return this.ids.get(id)?.address;
  }

  /** Hides the nodes with these addresses, unless they are online, and shows all others. */
  setRemoved(addresses: ReadonlySet<number>): void {
    this.removed.clear();
    for (const address of addresses) {
      const node = this.nodes.get(address);
      if (node && !isOnline(node)) this.removed.add(node);
    }
    this.sorted = undefined;
  }

  /** Takes a node that says no hello for online. */
  overhear(stored: StoredNode): KnownNode | 'conflict' | 'full' {
    const node = this.enter(stored);
    if (typeof node === 'string') return node;
    if (!isOnline(node) || node.sink !== stored.sink) this.present = undefined;
    return Object.assign(node, stored, { connection: OVERHEARD });
  }

  admit(hello: Uplink<'hello'>): KnownNode | 'conflict' | 'full' {
    const { address, id, boot, sink, firmware, capacity, connection, status } = hello;
    const stored = { address, id, boot, sink, firmware, capacity };
    const isKnown = this.nodes.has(address);
    const node = this.enter(stored);
    if (typeof node === 'string') return node;
    if (isKnown && node.connection !== connection) this.disconnectBehind(node);
    if (!node.status) this.lastArrivalMs = this.clock.nowMs();
    this.present = undefined;
    return Object.assign(node, stored, {
      connection,
      status,
      meshed: hello.meshed ?? false,
      isGivenUp: false,
    });
  }

  /** A late last will, of a connection that the node has since replaced, changes nothing. */
  disconnect(node: KnownNode, connection: number | undefined): void {
    if (!isOnline(node) || node.connection !== connection) return;
    this.disconnectBehind(node);
    node.connection = this.present = undefined;
    node.offlineSinceMs = this.clock.nowMs();
  }

  /** For when the site's broker is lost. */
  disconnectAll(): void {
    for (const node of this.nodes.values())
      if (node.connection !== OVERHEARD) this.disconnect(node, node.connection);
  }

  /** An address and an id belong together for good, since stored readings name only the address. */
  private enter(stored: StoredNode): KnownNode | 'conflict' | 'full' {
    const known = this.nodes.get(stored.address);
    if (known !== this.ids.get(stored.id)) return 'conflict';
    if (!this.unlessRemoved(known) && this.size >= this.maxNodes) return 'full';
    if (known && this.removed.delete(known)) this.sorted = undefined;
    return known ?? this.add(stored);
  }

  private unlessRemoved(node: KnownNode | undefined): KnownNode | undefined {
    return node && this.removed.has(node) ? undefined : node;
  }

  /** The nodes behind a sink share its connection. */
  private disconnectBehind({ sink, meshed, connection }: KnownNode): void {
    if (!sink || meshed) return;
    for (const node of this.nodes.values()) if (node.meshed) this.disconnect(node, connection);
  }

  private listPresent(): { nodes: KnownNode[]; sinks: KnownNode[] } {
    if (this.present) return this.present;
    const nodes = this.all().filter(isOnline);
    return (this.present = { nodes, sinks: nodes.filter(({ sink }) => sink) });
  }

  /** Names every field, so that all nodes have one shape and are quick to read. */
  private add({ address, id, boot, sink, firmware, capacity }: StoredNode): KnownNode {
    const node = {
      address,
      id,
      boot,
      sink,
      firmware,
      capacity,
      meshed: undefined,
      isGivenUp: false,
      connection: undefined,
      offlineSinceMs: this.clock.nowMs(),
      status: undefined,
      finishedSurvey: 0,
    };
    this.nodes.set(node.address, node);
    this.ids.set(node.id, node);
    this.sorted = undefined;
    return node;
  }
}
