import type { Downlink, Reading, Uplink } from '@motewise/protocol';
import { Assembly } from './assembly.js';

/** Well past a node's heartbeat. */
const LONGEST_QUIET_SLOTS = 30_000;
/** A node that takes readings is asked for a sign of life once this many have failed to come. */
const QUIET_READINGS = 8;
/**
 * A sleeping node sends no heartbeats, and asking costs the nodes on its route energy. So it is asked after
 * fewer readings, which may be days; or if it takes none, once two reports on itself have failed to come.
 */
const SLEEPING_QUIET = { readings: 3, reportSlots: 450_000, reportPeriods: 20 };

/** The sink's counts, which stand still in a survey. Waits for an answer are in shared slots. */
export interface MeshTime {
  slots: number;
  sharedSlots: number;
}

/** A request on its way to a node. */
export interface OpenRequest {
  readonly message: Downlink;
  /** Tries so far, and those since the node was last heard. */
  tries: number;
  unheardTries: number;
  firstSent: number;
  lastSent: MeshTime;
  /** The hops and the fragments of the latest try. */
  steps: number;
}

/** What the sink's host knows of one node behind the sink. */
export class Member {
  /** Its next hop to the sink. */
  via = 0;
  /** It has a link of its own, and is known here only as a part of routes. */
  isWired = false;
  boot: number | undefined;
  formerBoot: number | undefined;
  assembly = new Assembly();
  /** Its last hello, with its latest status. */
  hello: Uplink<'hello'> | undefined;
  lastReceipt: Uplink<'receipt'> | undefined;
  /** The gateway has had its hello, and no goodbye since. */
  isPresent = false;
  /** It has not been heard since it left requests unanswered. */
  isGone = false;
  /** Only the first is on the air, since a node has one place for a receipt. */
  requests: OpenRequest[] = [];
  heard: MeshTime = { slots: 0, sharedSlots: 0 };
  /** Since when it has been heard without a hello of this boot, in shared slots. */
  namelessSince: number | undefined;
  private lastReading: Reading | undefined;
  private readingSlots = Infinity;

  constructor(readonly address: number) {}

  get isNamed(): boolean {
    return this.isPresent && this.hello?.boot === this.boot;
  }

  /** It was asked for a sign of life, or has let two tries pass without one. */
  get isInDoubt(): boolean {
    const open = this.requests.at(0);
    return open !== undefined && (isProbe(open) || open.unheardTries > 2);
  }

  isQuiet(now: MeshTime): boolean {
    return now.slots - this.heard.slots > this.quietSlots;
  }

  private get quietSlots(): number {
    const periodSlots = this.hello?.status.readingSlots;
    if (periodSlots === undefined)
      return Math.min(LONGEST_QUIET_SLOTS, QUIET_READINGS * this.readingSlots);
    const { readings, reportSlots, reportPeriods } = SLEEPING_QUIET;
    const untilReport = Math.max(reportSlots, reportPeriods * periodSlots);
    const untilReading = readings * Math.max(periodSlots, this.readingSlots);
    return Math.max(LONGEST_QUIET_SLOTS, Math.min(untilReport, untilReading));
  }

  /** The silence was that of its sensors. */
  expectNoReadings(): void {
    this.readingSlots = Infinity;
  }

  hear(now: MeshTime): void {
    this.heard = { ...now };
    this.isGone = false;
    if (!this.isNamed) this.namelessSince ??= now.sharedSlots;
    this.requests = this.requests.filter((open) => !isProbe(open));
    for (const open of this.requests) open.unheardTries = 0;
  }

  hearReading(reading: Reading, now: MeshTime): void {
    const last = this.lastReading;
    if (last?.boot === reading.boot && reading.sequence > last.sequence && reading.slot > last.slot)
      this.readingSlots = (reading.slot - last.slot) / (reading.sequence - last.sequence);
    this.lastReading = reading;
    this.hear(now);
  }

  ask(message: Downlink): void {
    this.requests.push({
      message,
      tries: 0,
      unheardTries: 0,
      firstSent: 0,
      lastSent: this.heard,
      steps: 0,
    });
  }
}

/** The gateway never numbers a request 0. */
function isProbe({ message }: OpenRequest): boolean {
  return message.kind === 'ping' && message.request === 0;
}
