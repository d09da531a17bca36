import { airFrameBytes, type AirFrame } from '@motewise/protocol';
import {
  BYTE_US,
  IDLE_US,
  MISS_ACK_US,
  RECEIVE_ACK_US,
  RECEIVE_US,
  SELF_REPORT_READINGS,
  SELF_REPORT_SLOTS,
  SEND_ACK_US,
  SEND_US,
} from './constants.js';
import type { RadioAction } from './transmitter.js';

/** A node's own count of the time that its radio is on, under a sleeping plan. */
export class DutyMeter {
  private onUs = 0;
  /** Undefined while it does not count. */
  private sinceSlot: number | undefined;
  private dueSlot = 0;

  stop(): void {
    this.sinceSlot = undefined;
  }

  countAction({ frame }: RadioAction): void {
    if (this.sinceSlot !== undefined)
      this.onUs += frame ? SEND_US + BYTE_US * airFrameBytes(frame) : IDLE_US;
  }

  countAckWait(acknowledged: boolean): void {
    this.onUs += acknowledged ? RECEIVE_ACK_US : MISS_ACK_US;
  }

  countReception(frame: AirFrame, acknowledges: boolean): void {
    if (this.sinceSlot === undefined) return;
    this.onUs +=
      RECEIVE_US - IDLE_US + BYTE_US * airFrameBytes(frame) + (acknowledges ? SEND_ACK_US : 0);
  }

  /**
   * Call in the slot of each reading, so that a report travels with one. Gives the duty cycle in
   * millionths when that is due. `stagger`, from 0 to 1, spreads the nodes' reports.
   */
  take(slot: number, periodSlots: number, stagger: number): number | undefined {
    const { sinceSlot, onUs } = this;
    if (sinceSlot !== undefined && slot < this.dueSlot) return undefined;
    const slots = Math.max(SELF_REPORT_SLOTS, SELF_REPORT_READINGS * periodSlots);
    [this.onUs, this.sinceSlot] = [0, slot];
    this.dueSlot =
      slot + (sinceSlot === undefined ? (slots >> 2) + Math.floor(stagger * slots) : slots);
    // A slot has 10,000 µs.
    return sinceSlot === undefined ? undefined : Math.floor((100 * onUs) / (slot - sinceSlot));
  }
}
