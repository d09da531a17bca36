/** The time, for code that is handed it and so can be tested on any other. */
export interface Clock {
  /** Never goes back, and starts anywhere. For waits. */
  nowMs(): number;
  /** Since 1970. For what is stored and shown. */
  dateMs(): number;
}

export const SYSTEM_CLOCK: Clock = { nowMs: () => performance.now(), dateMs: () => Date.now() };
