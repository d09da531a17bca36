import { encodeRadioMessage, RadioMessageFilter } from './radio-messages.js';

const COMMAND = { nothing: 0, start: 1, slot: 2, frame: 3 };
const REPLY = { notStarted: 0x80, sends: 0x83 };
/** The longest command and the longest reply each take 23 ms at 115,200 baud. */
const RESEND_MS = 100;

/** What a radio does in a slot: it sends the frame if there is one, and listens otherwise. */
export interface RadioAction {
  readonly channel: number;
  readonly frame?: Uint8Array;
}

export interface RadioHost {
  readonly address: number;
  readonly seed: number;
  readonly patienceMs: number;
  write(bytes: Uint8Array): void;
  /** False for a board that is off. Throws for one that has crashed. */
  isRunning(): boolean;
  /** The error for a board that does not answer, and whether it has ever answered. */
  silence(hasAnswered: boolean): Error;
  /** It has lost its address, so it has restarted. */
  onRestart(): void;
}

const bytesOf = (value: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => (value >>> (8 * (count - 1 - at))) & 255);

/** A board's radio through `bench_radio.c`: one command at a time, repeated until its reply comes. */
export class SerialRadio {
  readonly filter = new RadioMessageFilter((message) => {
    if (message[0] === this.sequence) this.onReply?.(message);
  });
  private sequence = 0;
  private onReply?: (reply?: Buffer) => void;
  private hasAnswered = false;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: RadioHost) {}

  /** Waits until the board has started and knows its address. */
  async greet(): Promise<void> {
    // A board that was not reset may take the first command for a repeat from the test before.
    await this.inTurn(() => this.exchange([COMMAND.nothing, 0]).then(() => this.start()));
  }

  async step(slot: number): Promise<RadioAction | undefined> {
    const reply = await this.inTurn(() => this.request([COMMAND.slot, ...bytesOf(slot, 4)]));
    const channel = reply?.[2];
    if (!reply || !channel) return undefined;
    return reply[1] === REPLY.sends
      ? { channel, frame: Uint8Array.from(reply.subarray(3)) }
      : { channel };
  }

  async hear(frame: Uint8Array, rssiDbm = 0): Promise<void> {
    const rssi = Math.max(-128, Math.min(127, rssiDbm)) & 255;
    await this.inTurn(() => this.request([COMMAND.frame, rssi, ...frame]));
  }

  private inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }

  private async request(command: number[]): Promise<Buffer | undefined> {
    const reply = await this.exchange(command);
    if (reply?.[1] !== REPLY.notStarted) return reply;
    this.host.onRestart();
    await this.start();
    // A frame that came during the restart is lost.
    return command[0] === COMMAND.slot ? this.exchange(command) : undefined;
  }

  private async start(): Promise<void> {
    const { address, seed } = this.host;
    await this.exchange([COMMAND.start, ...bytesOf(address, 2), ...bytesOf(seed, 4)]);
  }

  private async exchange(command: number[]): Promise<Buffer | undefined> {
    const { host } = this;
    this.sequence = (this.sequence + 1) % 256;
    const bytes = encodeRadioMessage([this.sequence, ...command]);
    // Time is added up from the timers, so that a pause of this process is not blamed on the board.
    for (let waitedMs = 0; host.isRunning(); waitedMs += RESEND_MS) {
      if (waitedMs >= host.patienceMs) throw host.silence(this.hasAnswered);
      let timer: NodeJS.Timeout | undefined;
      const reply = await new Promise<Buffer | undefined>((resolve) => {
        this.onReply = resolve;
        timer = setTimeout(() => resolve(undefined), RESEND_MS);
        host.write(bytes);
      });
      clearTimeout(timer);
      this.hasAnswered ||= reply !== undefined;
      if (reply) return reply;
    }
    return undefined;
  }
}
