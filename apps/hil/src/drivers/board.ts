import type { PortSpec } from '@motewise/bridge';

/** What every driver gives the bench. A board leaves out what it cannot do. */
export interface Board {
  readonly port: PortSpec;
  /** How long it may take to answer after a start. */
  readonly startMs: number;
  /** Restarts it. Its flash stays. */
  readonly reset?: () => Promise<void>;
  readonly power?: (on: boolean) => Promise<void>;
  readonly close: () => Promise<void>;
}

export const DEFAULT_START_MS = 20_000;
