import { InputError } from '@motewise/core';
import {
  decodeUplink,
  encodeDownlink,
  REFUSALS,
  type Downlink,
  type Reply,
  type Status,
  type Uplink,
} from '@motewise/protocol';
import type { BoardLink, BoardSetup, Request } from './board-link.js';
import type { Station } from './station.js';

const POLL: Request = { kind: 'poll' };
/** A board with this much to say gives way to other commands before it goes on. */
const MAX_POLLS_IN_A_ROW = 32;
/** Past this many waiting commands a downlink is dropped. The gateway repeats it. */
const MAX_WAITING = 256;
/** What a serial message leaves for a downlink. */
const MAX_FORWARDED_BYTES = 8000;

export interface SessionHost {
  /** Throws if another board has that identity. */
  readonly claim: (hello: Uplink<'hello'>) => Station;
  readonly takesReadings: () => boolean;
  readonly clock?: () => number;
  readonly onMessage?: (message: Uplink | Downlink) => void;
  readonly onProblem: (problem: string) => void;
}

/** The talk with one board while its port is open: greets it after each start, and passes messages both ways. */
export class Session {
  station?: Station;
  private hello?: Uplink<'hello'>;
  private status?: Status;
  private maxDownlinkBytes = 0;
  private confirms = 0;
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private takesParcel = false;

  constructor(
    private readonly link: BoardLink,
    private readonly host: SessionHost,
  ) {
    link.onAttention = () => this.poll();
  }

  /** The board has said hello and, unless it talks through the mesh, its node is connected. */
  get isOnline(): boolean {
    return this.hello?.meshed === true || (this.station?.connected ?? false);
  }

  start(setup?: BoardSetup): Promise<Reply> {
    return this.exchange(setup ? { kind: 'setup', ...setup } : POLL);
  }

  /** Resolves once the board has been greeted, if it has restarted, and has said what it had to say. */
  exchange(request: Request): Promise<Reply> {
    return this.inTurn(async () => {
      const reply = await this.send(request);
      const isKnown = request.kind !== 'setup' && reply.boot === this.hello?.boot;
      let { more } = isKnown ? reply : await this.greet();
      for (let polls = 0; more && polls < MAX_POLLS_IN_A_ROW; polls++)
        ({ more } = await this.send(POLL));
      more = (await this.sendParcels()) || more;
      if (more) setImmediate(() => this.poll());
      return reply;
    });
  }

  poll(): void {
    if (this.waiting === 0) this.inBackground(this.exchange(POLL));
  }

  end(): void {
    this.station?.release();
    this.station = this.hello = undefined;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    const result = this.last.then(work).finally(() => this.waiting--);
    this.last = result.catch(() => undefined);
    return result;
  }

  private inBackground(work: Promise<unknown>): void {
    work.catch((error: Error) =>
      this.link.close(error instanceof InputError ? error.reason : error.message),
    );
  }

  private async greet(): Promise<Reply> {
    this.hello = undefined;
    this.maxDownlinkBytes = Math.min(
      (await this.send(POLL)).maxDownlinkBytes ?? 0,
      MAX_FORWARDED_BYTES,
    );
    const downlink = encodeDownlink({ kind: 'identify', address: 0, request: 0 });
    let reply = await this.send({ kind: 'forward', downlink });
    for (let polls = 0; !this.hello && reply.more && polls < MAX_POLLS_IN_A_ROW; polls++) {
      reply = await this.send(POLL);
    }
    if (!this.hello) throw new InputError('answers, but says no hello');
    // The nodes behind a sink may have joined while nobody listened.
    return reply.sink ? this.send({ kind: 'rollCall' }) : reply;
  }

  /** True if the board has more to say. */
  private async sendParcels(): Promise<boolean> {
    let more = false;
    for (let parcel; this.takesParcel && (parcel = this.station?.mesh.nextParcel());)
      ({ more = false } = await this.send({ kind: 'parcel', ...parcel }));
    return more;
  }

  private serveMesh({ sink, parcel }: Reply): void {
    const mesh = this.hello && this.station?.mesh;
    this.takesParcel = sink?.takesParcel ?? false;
    if (sink) mesh?.advance(sink);
    if (parcel) mesh?.receive(parcel);
  }

  private async send(request: Request): Promise<Reply> {
    const takesReadings = this.hello !== undefined && this.host.takesReadings();
    const { confirms } = this;
    const reply = await this.link.exchange({
      ...request,
      confirms,
      takesReadings,
      slot: this.host.clock?.(),
    });
    if (reply.uplink && this.take(reply.uplink, reply.boot)) this.confirms = reply.sequence;
    this.serveMesh(reply);
    return reply;
  }

  /** Whether the board may forget the message. */
  private take(bytes: Uint8Array, boot: number): boolean {
    let message: Uplink;
    try {
      message = decodeUplink(bytes);
    } catch (error) {
      this.host.onProblem(`dropped a message: ${(error as Error).message}`);
      return true;
    }
    if (message.kind === 'hello') this.meet(message);
    // Until its hello, a board that has restarted may be another node.
    if (boot !== this.hello?.boot) return false;
    if ('status' in message) this.status = message.status;
    try {
      this.station?.publish(message);
    } catch (error) {
      this.host.onProblem(
        `the spool failed, so readings stay on the board: ${(error as Error).message}`,
      );
      return false;
    }
    this.host.onMessage?.(message);
    return true;
  }

  private meet(hello: Uplink<'hello'>): void {
    const { id, address } = this.station?.node ?? {};
    if (hello.meshed) {
      this.end();
    } else if (id !== hello.id || address !== hello.address) {
      this.end();
      this.station = this.host.claim(hello);
      this.station.board = (message) => this.forward(message);
      this.station.onMeshRequest = () => this.poll();
    }
    this.hello = hello;
  }

  private forward(message: Downlink): void {
    if (this.waiting >= MAX_WAITING) return;
    this.host.onMessage?.(message);
    this.inBackground(this.deliver(message));
  }

  /** A board cannot answer what it has no room to read, so the refusal is made here. */
  private async deliver(message: Downlink): Promise<void> {
    const downlink = encodeDownlink(message);
    const fits = downlink.length <= this.maxDownlinkBytes;
    if (fits && !(await this.exchange({ kind: 'forward', downlink })).rejected) return;
    const { station, status } = this;
    if (!station || !status) return;
    const { address } = station.node;
    const refusal = message.kind === 'config' ? REFUSALS.tooLarge : REFUSALS.invalid;
    station.publish({ kind: 'receipt', address, request: message.request, status, refusal });
  }
}
