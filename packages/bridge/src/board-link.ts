import { randomInt } from 'node:crypto';
import { InputError } from '@motewise/core';
import {
  decodeReply,
  encodeCommand,
  FrameDecoder,
  frameOf,
  type Command,
  type Reply,
} from '@motewise/protocol';
import type { SerialPort } from 'serialport';
import { openPort } from './open-port.js';
import { describePort, type PortSpec } from './ports.js';
import { Repeater } from './repeater.js';

const DEFAULT_PATIENCE_MS = 5000;

type Without<Message, Field extends string> = Message extends unknown
  ? Omit<Message, Field>
  : never;

/** A command without the fields that the bridge fills in. */
export type Request = Without<Command, 'sequence' | 'confirms' | 'takesReadings' | 'slot'>;
export type BoardSetup = Omit<Extract<Request, { kind: 'setup' }>, 'kind'>;

export interface LinkOptions {
  /** How long a board may leave a command unanswered. Default 5,000. */
  readonly patienceMs?: number;
  /** Gets each line that the board prints, and the bytes of damaged frames, with controls escaped. */
  readonly onLog?: (line: string) => void;
  /** Changes the bytes that go either way, to test with noise. */
  readonly distort?: (bytes: Uint8Array) => Uint8Array;
}

interface Pending {
  readonly sequence: number;
  readonly resolve: (reply: Reply) => void;
  readonly reject: (error: Error) => void;
  readonly repeater: Repeater;
}

/** A board that prints is still at work. Anything else between zeros is an answer that was damaged. */
function isText(stray: Uint8Array): boolean {
  return stray.every((byte) => byte >= 0x20 || '\t\n\r\x1b'.includes(String.fromCharCode(byte)));
}

function linesOf(stray: Uint8Array): string[] {
  const escape = (control: string): string =>
    `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return Buffer.from(stray)
    .toString()
    .split(/[\r\n]+/)
    .filter(Boolean)
    .map((line) => line.replace(/[^\P{Cc}\t]/gu, escape));
}

/** An open port with a board on it: one command at a time, repeated until its reply comes. */
export class BoardLink {
  /** Resolves with the cause once the port has closed. */
  readonly ended: Promise<Error>;
  /** Called when the board asks for a command and none is on its way. */
  onAttention?: () => void;
  /** Starts anywhere, or a board could take a new host's first command for a repeat. */
  private sequence = randomInt(2 ** 27);
  private pending?: Pending;
  private cause?: Error;
  private readonly decoder = new FrameDecoder({
    onMessage: (message) => this.receive(message),
    onStray: (bytes) => {
      for (const line of linesOf(bytes)) this.options.onLog?.(line);
      if (!isText(bytes)) this.pending?.repeater.hurry();
    },
  });

  private constructor(
    private readonly port: SerialPort,
    private readonly spec: PortSpec,
    private readonly options: LinkOptions,
  ) {
    this.ended = new Promise((resolve) =>
      port.once('close', () => resolve(this.fail('was unplugged'))),
    );
    port.on('error', ({ message }) => void this.close(`failed: ${message}`));
    port.on('data', (clean: Buffer) => {
      const bytes = options.distort?.(clean) ?? clean;
      this.pending?.repeater.heard(bytes.length === 1 || bytes.at(-1) !== 0);
      this.decoder.push(bytes);
    });
  }

  static async open(spec: PortSpec, options: LinkOptions): Promise<BoardLink> {
    return new BoardLink(await openPort(spec), spec, options);
  }

  /** Rejects, and closes the port, if the board stays silent. The caller waits before it calls again. */
  async exchange(command: Without<Command, 'sequence'>): Promise<Reply> {
    if (this.cause) throw this.cause;
    const sequence = (this.sequence = (this.sequence % 0xffff_ffff) + 1);
    const frame = frameOf(encodeCommand({ ...command, sequence }));
    const { patienceMs = DEFAULT_PATIENCE_MS, distort } = this.options;
    let repeater: Repeater | undefined;
    try {
      return await new Promise<Reply>((resolve, reject) => {
        repeater = new Repeater({
          frameBytes: frame.length,
          baudRate: this.port.baudRate,
          patienceMs,
          write: () => this.port.write(distort?.(frame) ?? frame),
          onSilence: () => void this.close(this.silence(patienceMs)),
        });
        this.pending = { sequence, resolve, reject, repeater };
      });
    } finally {
      repeater?.stop();
      this.pending = undefined;
    }
  }

  async close(reason = 'was closed'): Promise<void> {
    this.fail(reason);
    if (this.port.isOpen) this.port.close();
    await this.ended;
  }

  private silence(patienceMs: number): string {
    const baud = `${this.port.baudRate} baud`;
    return `gave no answer for ${patienceMs / 1000} s: check that it has power and runs Motewise firmware at ${baud}`;
  }

  private fail(reason: string): Error {
    this.cause ??= new InputError(reason, { item: describePort(this.spec) });
    this.pending?.reject(this.cause);
    this.decoder.flush();
    return this.cause;
  }

  private receive(message: Uint8Array): void {
    let reply: Reply;
    try {
      reply = decodeReply(message);
    } catch (error) {
      return this.options.onLog?.(`a reply cannot be read: ${(error as Error).message}`);
    }
    if (reply.sequence === this.pending?.sequence) this.pending.resolve(reply);
    else if (reply.sequence === 0 && this.pending) this.pending.repeater.hurry();
    else if (reply.sequence === 0) this.onAttention?.();
  }
}

/** Gives a board a new identity, which erases its plan. */
export async function setUpBoard(spec: PortSpec, setup: BoardSetup): Promise<void> {
  const link = await BoardLink.open(spec, {});
  try {
    const reply = await link.exchange({
      kind: 'setup',
      confirms: 0,
      takesReadings: false,
      ...setup,
    });
    if (reply.rejected) throw new InputError('refused the identity', { item: describePort(spec) });
  } finally {
    await link.close();
  }
}
