import { StringDecoder } from 'node:string_decoder';
import { stripVTControlCharacters, types } from 'node:util';
import { InputError, quote, requireNumber } from '@motewise/core';
import { appendBounded } from '../rig/journal.js';
import { waitInSlots } from '../rig/wait.js';

const DEFAULT_TIMEOUT_MS = 5000;
const MAX_UNREAD_CHARACTERS = 4_000_000;
const MAX_LINE_CHARACTERS = 1000;
const MAX_LOG_LINES = 10_000;
const SHOWN_LINES = 20;
/** A line without its end counts as whole after this much silence, or this long after it first matched. */
const UNFINISHED_MS = { quiet: 100, longest: 1000 };

/** A board's serial line, as a test sees it. */
export interface BoardConsole {
  /** Sends text or bytes as they are: add the line end that the firmware expects. */
  write(data: string | Uint8Array): void;
  /**
   * Waits for the first match in the unread output, and consumes the output up to its end. It fails after
   * `timeoutMs`, by default 5,000. If the board follows the rig's time, slots run meanwhile.
   */
  expect(wanted: string | RegExp, options?: { timeoutMs?: number }): Promise<RegExpExecArray>;
  /** Waits for all of `timeoutMs`, and fails as soon as the unread output has a match. It consumes nothing. */
  expectNone(unwanted: string | RegExp, options?: { timeoutMs?: number }): Promise<void>;
  /** What the board has printed, and no `expect` has consumed. */
  readonly unread: string;
  /** Consumes all of that. */
  clear(): void;
  /** Calls the listener with the unread output, and then with each new piece. Returns the function that ends this. */
  follow(listener: (text: string) => void): () => void;
}

export interface ConsoleHost {
  /** For messages. */
  readonly name: string;
  readonly write: (bytes: Uint8Array) => void;
  readonly onLine: (line: string, timeUs?: number) => void;
  /** For a board that follows the rig's time: runs a slot, and gives that time. */
  readonly clock?: { runSlot(): Promise<unknown>; nowMs(): number };
}

/** A wait that came to nothing. `ending` says why the board has stopped, if it has. */
export class ConsoleError extends Error {
  constructor(
    message: string,
    readonly ending?: string,
  ) {
    super(message);
  }
}

/** A line without colors, and with its other control characters made visible. */
export function printable(line: string): string {
  const escape = (control: string): string =>
    `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return stripVTControlCharacters(line)
    .replace(/^\r+|\r+$/g, '')
    .replace(/[^\P{Cc}\t]/gu, escape);
}

function patternOf(wanted: string | RegExp): RegExp {
  if (typeof wanted === 'string') return new RegExp(wanted.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  if (types.isRegExp(wanted)) return new RegExp(wanted, wanted.flags.replace(/[gy]/g, ''));
  throw new InputError('must be text or a regular expression', { item: 'what to expect' });
}

const show = (wanted: string | RegExp): string =>
  typeof wanted === 'string' ? quote(wanted) : String(wanted);

/** Keeps all that a board prints from its start, so that a wait which begins late misses nothing. */
export class Console implements BoardConsole {
  unread = '';
  readonly lines: string[] = [];
  /** Why nothing more will come. */
  ending?: string;
  private readonly decoder = new StringDecoder();
  private readonly followers = new Set<(text: string) => void>();
  private unfinished = '';
  private receivedMs = 0;
  private droppedCharacters = 0;

  constructor(private readonly host: ConsoleHost) {}

  receive(bytes: Uint8Array, timeUs?: number): void {
    const text = this.decoder.write(bytes);
    if (text === '') return;
    this.receivedMs = this.nowMs();
    this.unread += text;
    if (this.unread.length > MAX_UNREAD_CHARACTERS) {
      const dropped = this.unread.length - MAX_UNREAD_CHARACTERS / 2;
      this.droppedCharacters += dropped;
      this.unread = this.unread.slice(dropped);
    }
    const lines = (this.unfinished + text).split('\n');
    this.unfinished = lines.pop() ?? '';
    for (const line of lines) this.addLine(line, timeUs);
    if (this.unfinished.length > MAX_LINE_CHARACTERS) this.endLine();
    for (const follower of this.followers) follower(text);
  }

  /** Logs a line that will never be finished. */
  endLine(): void {
    if (this.unfinished !== '') this.addLine(this.unfinished);
    this.unfinished = '';
  }

  write(data: string | Uint8Array): void {
    this.host.write(Buffer.from(data));
  }

  clear(): void {
    this.unread = '';
  }

  follow(listener: (text: string) => void): () => void {
    listener(this.unread);
    this.followers.add(listener);
    return () => void this.followers.delete(listener);
  }

  async expect(
    wanted: string | RegExp,
    { timeoutMs = DEFAULT_TIMEOUT_MS } = {},
  ): Promise<RegExpExecArray> {
    const pattern = patternOf(wanted);
    let matchedMs: number | undefined;
    // On "t=2" a pattern for a number must wait, since "1.5" may follow.
    const isSettled = (end: number): boolean =>
      typeof wanted === 'string' ||
      this.unread.includes('\n', end - 1) ||
      this.nowMs() - this.receivedMs >= UNFINISHED_MS.quiet ||
      this.nowMs() - (matchedMs ??= this.nowMs()) >= UNFINISHED_MS.longest;
    await this.wait(timeoutMs, () => {
      const early = pattern.exec(this.unread);
      return early !== null && isSettled(early.index + early[0].length);
    });
    const match = pattern.exec(this.unread);
    if (!match) {
      const cause = this.ending ? `${this.ending} before it printed` : 'did not print';
      throw this.failure(`${cause} ${show(wanted)}${this.ending ? '' : ` in ${timeoutMs} ms`}`);
    }
    this.unread = this.unread.slice(match.index + match[0].length);
    return match;
  }

  async expectNone(
    unwanted: string | RegExp,
    { timeoutMs = DEFAULT_TIMEOUT_MS } = {},
  ): Promise<void> {
    const pattern = patternOf(unwanted);
    await this.wait(timeoutMs, () => pattern.test(this.unread));
    if (pattern.test(this.unread)) throw this.failure(`printed ${show(unwanted)}`);
    if (this.ending) throw this.failure(this.ending);
  }

  /** An error about the board that shows its last lines. */
  failure(cause: string): ConsoleError {
    const open = this.unfinished === '' ? [] : [printable(this.unfinished)];
    const last = [...this.lines.slice(-SHOWN_LINES), ...open].map((line) => `\n  | ${line}`);
    const printed = last.length > 0 ? `Its last lines:${last.join('')}` : 'It has printed nothing';
    const dropped = this.droppedCharacters;
    const loss = dropped > 0 ? ` (the oldest ${dropped} unread characters were let go)` : '';
    return new ConsoleError(`${this.host.name} ${cause}${loss}. ${printed}`, this.ending);
  }

  private async wait(timeoutMs: number, isDone: () => boolean): Promise<void> {
    requireNumber(timeoutMs, 'timeoutMs', { min: 0 });
    const condition = (): boolean => this.ending !== undefined || isDone();
    await waitInSlots(condition, timeoutMs, this.host.clock);
  }

  private nowMs(): number {
    return this.host.clock?.nowMs() ?? performance.now();
  }

  private addLine(raw: string, timeUs?: number): void {
    const isLong = raw.length > MAX_LINE_CHARACTERS;
    const line = printable(raw.slice(0, MAX_LINE_CHARACTERS)) + (isLong ? '…' : '');
    appendBounded(this.lines, line, MAX_LOG_LINES);
    this.host.onLine(line, timeUs);
  }
}
