import type { Logger } from 'pino';

/** Why a message was dropped, or with `brokenValue` a part of one. */
export const DROP_REASONS = [
  'topic',
  'retained',
  'oversized',
  'malformed',
  'unknownNode',
  'conflict',
  'full',
  'forbidden',
  'rate',
  'overloaded',
  'storeFault',
  'encrypted',
  'brokenValue',
] as const;
export type DropReason = (typeof DROP_REASONS)[number];

/** What has come in since this process started. */
export class MessageCounts {
  messages = 0;
  /** Rises with each stored neighbor report. */
  reports = 0;
  readonly dropped = Object.fromEntries(DROP_REASONS.map((reason) => [reason, 0])) as Record<
    DropReason,
    number
  >;

  constructor(private readonly log: Logger) {}

  drop(reason: DropReason, detail: { topic?: string; cause?: string } = {}): void {
    const count = ++this.dropped[reason];
    // The 1st, 10th, 100th and so on: a flood of junk must not become a flood of log.
    if (Number.isInteger(Math.log10(count))) {
      this.log.warn(
        { reason, count, topic: detail.topic?.slice(0, 200), cause: detail.cause?.slice(0, 300) },
        reason === 'brokenValue' ? 'dropped a value' : 'dropped a message',
      );
    }
  }
}
