/** A start bit, eight of data and a stop bit. */
const BITS_PER_BYTE = 10;
/** The time that a board has for its work, from the command's last byte. */
const WAIT_MS = { first: 150, longest: 1000 };
/** After a damaged answer there is nothing to wait for. So many repeats may come early, between two on time. */
const MAX_EARLY = 8;
/** Silence that shows that a board has finished. Within a frame it must outlast a USB adapter's 16 ms of buffering. */
const QUIET = { bytes: 16, leastMs: 2, inFrameMs: 20 };
/** The longest reply. A board that prints without pause gets its repeat after that many bytes' time. */
const LONGEST_ANSWER_BYTES = 8192;

export interface RepeaterOptions {
  readonly frameBytes: number;
  readonly baudRate: number;
  readonly patienceMs: number;
  readonly write: () => void;
  readonly onSilence: () => void;
}

/**
 * Sends a command, and repeats it until it is stopped. A board does not read while it works or answers, and an
 * nRF51 holds only six bytes meanwhile. So no repeat starts while the last copy or the answer is on the wire.
 */
export class Repeater {
  private readonly byteMs: number;
  private timer?: NodeJS.Timeout;
  private quietTimer?: NodeJS.Timeout;
  private waitMs = WAIT_MS.first;
  /** Added up from the timers, so that a pause of this process is not blamed on the board. */
  private waitedMs = 0;
  private earlyLeft = MAX_EARLY;
  private isDue = false;
  private sentUntilMs = 0;
  private quietFromMs = 0;
  private dueSinceMs = 0;

  constructor(private readonly options: RepeaterOptions) {
    this.byteMs = (1000 * BITS_PER_BYTE) / options.baudRate;
    this.send();
    this.startTimer();
  }

  /** Bytes have come from the board. `isInFrame` unless the last was a frame's end. */
  heard(isInFrame: boolean): void {
    const quietMs = Math.max(
      QUIET.bytes * this.byteMs,
      isInFrame ? QUIET.inFrameMs : QUIET.leastMs,
    );
    this.quietFromMs = performance.now() + quietMs;
  }

  /** The board has answered, but not with the reply. */
  hurry(): void {
    if (!this.isDue && this.earlyLeft-- > 0) this.repeat();
  }

  stop(): void {
    clearTimeout(this.timer);
    clearTimeout(this.quietTimer);
  }

  private send(): void {
    this.isDue = false;
    this.sentUntilMs = performance.now() + this.options.frameBytes * this.byteMs;
    this.options.write();
  }

  private startTimer(): void {
    const { frameBytes, patienceMs, onSilence } = this.options;
    const onTime = (): void => {
      if ((this.waitedMs += this.waitMs) >= patienceMs) return onSilence();
      this.waitMs = Math.min(1.5 * this.waitMs, WAIT_MS.longest, patienceMs - this.waitedMs);
      this.earlyLeft = MAX_EARLY;
      this.startTimer();
      if (!this.isDue) this.repeat();
    };
    this.timer = setTimeout(onTime, frameBytes * this.byteMs + this.waitMs);
  }

  private repeat(): void {
    [this.isDue, this.dueSinceMs] = [true, performance.now()];
    const sendWhenFree = (): void => {
      const latestMs = this.dueSinceMs + LONGEST_ANSWER_BYTES * this.byteMs;
      const freeMs = Math.max(this.sentUntilMs, Math.min(this.quietFromMs, latestMs));
      const leftMs = freeMs - performance.now();
      if (leftMs > 0) this.quietTimer = setTimeout(sendWhenFree, Math.ceil(leftMs));
      else this.send();
    };
    sendWhenFree();
  }
}
