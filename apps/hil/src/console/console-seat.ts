import { createRandom, InputError, quote } from '@motewise/core';
import type { ConsoleBoard } from '../drivers/board.js';
import type { BoardSpec } from '../file/rig-schema.js';
import { RigError } from '../rig-error.js';
import type { Journal } from '../rig/journal.js';
import { Console, printable, type ConsoleHost } from './console.js';
import { SerialRadio } from './serial-radio.js';

const RADIO_PATIENCE_SECONDS = 10;
/** In one test. It bounds what can pile up for a board that does not read. */
const MAX_WRITTEN_BYTES = 16_000_000;

export interface ConsoleSetup {
  readonly spec: BoardSpec;
  /** 0 for a board without a radio. */
  readonly address: number;
  readonly seed: number;
  readonly clock: ConsoleHost['clock'];
}

/** The place on the rig of a board that runs the user's firmware: its console, its power, and its radio if that is serial. */
export class ConsoleSeat {
  readonly name: string;
  readonly console: Console;
  readonly radio?: SerialRadio;
  isOn = true;
  /** The starts that the bench knows of. */
  boot = 1;
  distort?: (bytes: Uint8Array) => Uint8Array;
  private hasCrashed = false;
  private writtenBytes = 0;

  constructor(
    readonly board: ConsoleBoard,
    readonly setup: ConsoleSetup,
    private readonly journal: Journal,
  ) {
    const { spec, address, seed, clock } = setup;
    const { id, timeoutSeconds = RADIO_PATIENCE_SECONDS } = spec;
    this.name = `board ${quote(id)}`;
    this.console = new Console({
      name: this.name,
      clock,
      write: (bytes) => this.write(bytes),
      onLine: (line, timeUs) => journal.addAt(timeUs, id, `prints ${line}`),
    });
    if (spec.radio !== 'serial') return;
    this.radio = new SerialRadio({
      address,
      seed: Math.floor(2 ** 32 * createRandom(seed, 1000 + address).float()),
      patienceMs: 1000 * timeoutSeconds,
      write: (bytes) => this.send(bytes),
      isRunning: () => {
        if (this.hasCrashed) throw this.console.failure(this.console.ending ?? 'has crashed');
        return this.isOn && this.console.ending === undefined;
      },
      silence: (hasAnswered) => {
        const cause = `has not answered the radio for ${timeoutSeconds} s`;
        if (hasAnswered) return this.console.failure(cause);
        const advice = 'it must hand every byte that it receives to bench_radio_input';
        return new RigError(this.console.failure(`${cause}: ${advice}`).message);
      },
      onRestart: () => journal.add('fault', `${id} has restarted by itself (boot ${++this.boot})`),
    });
  }

  async start(): Promise<void> {
    const { console, journal, setup } = this;
    const { id } = setup.spec;
    await this.board.start(
      {
        onData: (clean, timeUs) => {
          const bytes = this.distort?.(clean) ?? clean;
          console.receive(this.radio?.filter.push(bytes) ?? bytes, timeUs);
        },
        onExit: (outcome) => {
          console.endLine();
          console.ending = `ended (${typeof outcome === 'number' ? 'exit code ' : ''}${outcome})`;
          this.hasCrashed = outcome !== 0;
          journal.add('fault', `${id} ${console.ending}`);
        },
        onNote: (text) => journal.add(id, text),
      },
      setup.seed,
    );
  }

  /** `action` is the driver's reset, or its switching on. */
  async restart(action: () => Promise<void>): Promise<void> {
    this.console.endLine();
    [this.console.ending, this.hasCrashed] = [undefined, false];
    await action();
    this.isOn = true;
    this.boot++;
    await this.radio?.greet();
  }

  async close(): Promise<void> {
    await this.board.stop();
    this.console.endLine();
    this.console.ending = 'was closed with its rig';
  }

  private write(bytes: Uint8Array): void {
    if (!this.isOn) throw new Error(`${this.name} is off`);
    if (this.console.ending) throw this.console.failure(this.console.ending);
    if ((this.writtenBytes += bytes.length) > MAX_WRITTEN_BYTES)
      throw new InputError(`takes at most ${MAX_WRITTEN_BYTES} bytes a test`, { item: this.name });
    const text = Buffer.from(bytes.subarray(0, 200)).toString().replace(/\n$/, '');
    this.journal.add(this.setup.spec.id, `is sent ${printable(text)}`);
    this.send(bytes);
  }

  private send(bytes: Uint8Array): void {
    this.board.write(this.distort?.(bytes) ?? bytes);
  }
}
