import type { Downlink, Reading, ReadingId, Uplink } from '@motewise/protocol';
import { connectNode, type MeshPort, type NodeLink, type NodeLinkOptions } from '@motewise/uplink';
import type { Publisher, Spool } from './spool.js';

/** The readings of one node that are held in memory too. */
const LOADED_READINGS = 4096;

export interface StationOptions {
  readonly url: string;
  readonly tls: NodeLinkOptions['tls'];
  readonly site: string;
  readonly spool: Spool;
  readonly onProblem: (problem: string) => void;
  /** Called when it has neither a board nor readings left. */
  readonly onIdle: (station: Station) => void;
}

/** One node's MQTT connection. It outlasts the board for as long as that node's readings are spooled. */
export class Station {
  /** Takes the gateway's messages while the board is there. */
  board?: (message: Downlink) => void;
  /** Called when there may be a parcel for the board. */
  onMeshRequest?: () => void;
  private readonly link: NodeLink;
  private loadedPlace = 0;
  private isClosed = false;

  constructor(
    readonly node: Publisher,
    private readonly options: StationOptions,
  ) {
    const { url, tls, site, onProblem } = options;
    this.link = connectNode({
      url,
      tls,
      site,
      ...node,
      onDownlink: (message) =>
        message.kind === 'ack' ? this.forget(message.readings) : this.board?.(message),
      onMeshRequest: () => this.onMeshRequest?.(),
      onError: (error) =>
        onProblem(`MQTT: ${error.message || (error as NodeJS.ErrnoException).code}`),
    });
    this.load();
  }

  get mesh(): MeshPort {
    return this.link.mesh;
  }

  get connected(): boolean {
    return this.link.connected;
  }

  /** Readings are on the disk when this returns. Other messages are lost without a broker; the gateway asks again. */
  publish(message: Uplink): void {
    if (message.kind === 'readings') this.keep(message.readings);
    else this.link.send(message);
  }

  /** The board has gone. */
  release(): void {
    this.board = this.onMeshRequest = undefined;
    this.link.send({ kind: 'goodbye', address: this.node.address, connection: 0 });
    if (this.link.unacknowledged === 0) this.options.onIdle(this);
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.link.close();
  }

  private keep(readings: readonly Reading[]): void {
    this.options.spool.add(this.node, readings);
    this.load();
  }

  private forget(readings: readonly ReadingId[]): void {
    if (this.isClosed) return;
    try {
      this.options.spool.remove(this.node, readings);
      this.load();
    } catch (error) {
      this.options.onProblem(`the spool failed: ${(error as Error).message}`);
    }
    if (!this.board && this.link.unacknowledged === 0) this.options.onIdle(this);
  }

  private load(): void {
    const room = LOADED_READINGS - this.link.unacknowledged;
    const rows = this.options.spool.after(this.node, this.loadedPlace, Math.max(0, room));
    if (rows.length === 0) return;
    [this.loadedPlace] = rows[rows.length - 1];
    this.link.send({
      kind: 'readings',
      address: this.node.address,
      readings: rows.map(([, reading]) => reading),
    });
  }
}
