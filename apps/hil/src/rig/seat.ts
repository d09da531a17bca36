import type { Attachment, BoardSetup, Bridge, Request } from '@motewise/bridge';
import { quote } from '@motewise/core';
import {
  readingKey,
  type Downlink,
  type Reply,
  type Status,
  type Uplink,
} from '@motewise/protocol';
import { Console } from '../console/console.js';
import type { Board } from '../drivers/board.js';
import { asRigFault, RigError } from '../rig-error.js';
import { describeMessage, type Journal } from './journal.js';
import { waitFor } from './wait.js';

const MAX_PATIENCE_MS = 10_000;

/** A board's place on the rig: its tie to the bridge, and what it has said there. */
export class Seat {
  readonly name: string;
  /** What it prints between its frames. */
  readonly console: Console;
  readonly log: readonly string[];
  /** The keys of the readings that it handed to the bridge. */
  readonly handedOver = new Set<string>();
  hello?: Uplink<'hello'>;
  status?: Status;
  isOn = true;
  distort?: (bytes: Uint8Array) => Uint8Array;
  /** The boot that the bench knows of. Any other is a crash. */
  private boot?: number;
  private attachment?: Attachment;
  private problem?: string;
  private hasFailed = false;

  constructor(
    readonly board: Board,
    readonly setup: BoardSetup,
    private readonly bridge: Bridge,
    private readonly journal: Journal,
  ) {
    const name = (this.name = `board ${quote(setup.id)}`);
    this.console = new Console({
      name,
      write: () => {
        throw new Error(`${name} speaks Motewise's protocol: only a console takes text`);
      },
      onLine: (line) => journal.add(setup.id, `prints ${line}`),
    });
    this.log = this.console.lines;
  }

  get isOnline(): boolean {
    return this.attachment?.online ?? false;
  }

  /** It is a sink, and a request is on its way to a node behind it. */
  get isBusy(): boolean {
    return this.attachment?.isBusy ?? false;
  }

  /** Opens the port and waits for the board's hello. */
  async attach(setup?: BoardSetup): Promise<void> {
    const { journal, board } = this;
    const { id } = this.setup;
    this.attachment = this.bridge.attach(board.port, {
      setup,
      patienceMs: Math.min(MAX_PATIENCE_MS, board.startMs / 2),
      clock: this.setup.meshed ? undefined : () => journal.slot,
      distort: (bytes) => this.distort?.(bytes) ?? bytes,
      onMessage: (message) => this.note(message),
      onLog: (line) => this.console.receive(Buffer.from(`${line}\n`)),
      onProblem: (problem) => journal.add(id, (this.problem = problem)),
    });
    await this.awaitStart();
  }

  async detach(): Promise<void> {
    await this.attachment?.close();
    this.attachment = undefined;
  }

  async awaitStart(): Promise<void> {
    const silent = 'did not restart: check its reset and power commands';
    const { boot } = await waitFor(
      () => this.hello?.boot !== this.boot && this.hello,
      this.board.startMs,
      () => this.fail(this.problem ?? (this.boot === undefined ? 'said no hello' : silent)),
    );
    [this.boot, this.problem] = [boot, undefined];
  }

  async exchange(request: Request): Promise<Reply> {
    const { attachment } = this;
    if (!attachment)
      throw new Error(`${this.name} is ${this.isOn ? 'on a rig that has closed' : 'off'}`);
    const reply = await asRigFault(() => attachment.exchange(request), this.name).catch(
      (error: unknown) => {
        this.hasFailed = true;
        throw error;
      },
    );
    if (reply.boot === this.boot) return reply;
    this.boot = reply.boot;
    throw new Error(
      `${this.name} restarted by itself. It last printed: ${this.log.slice(-3).join(' | ')}`,
    );
  }

  /** Leaves the board fit for the next test. */
  async close(): Promise<void> {
    await this.detach();
    if (!this.isOn) await this.board.power?.(true);
    else if (this.hasFailed) await this.board.reset?.();
  }

  private fail(cause: string): RigError {
    this.hasFailed = true;
    const printed =
      this.log.length > 0 ? `. It last printed: ${quote(this.log[this.log.length - 1])}` : '';
    return new RigError(`${this.name}: ${cause}${printed}`);
  }

  private note(message: Uplink | Downlink): void {
    if (message.kind === 'hello') this.hello = message;
    if ('status' in message) this.status = message.status;
    if (message.kind === 'readings')
      for (const reading of message.readings) this.handedOver.add(readingKey(reading));
    this.journal.add(
      this.setup.id,
      () => `${this.setup.meshed ? 'serial' : 'mqtt'} ${describeMessage(message)}`,
    );
  }
}
