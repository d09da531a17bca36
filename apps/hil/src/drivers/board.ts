import type { PortSpec } from '@motewise/bridge';

/** A board on a port that the bridge opens. It leaves out what it cannot do. */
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

export interface LineListener {
  /** `timeUs` is the rig's time, if the driver knows it. */
  readonly onData: (bytes: Uint8Array, timeUs?: number) => void;
  /** The program or its emulator has ended by itself, with this exit code or for this reason. */
  readonly onExit: (outcome: number | string) => void;
  /** Something for the log, which is no fault. */
  readonly onNote: (text: string) => void;
}

/** A board whose serial line the bench reads itself. */
export interface ConsoleBoard extends Pick<Board, 'reset' | 'power'> {
  /** Starts it as fresh as it can be. The listener gets all that it prints from then on. */
  readonly start: (listener: LineListener, seed: number) => Promise<void>;
  /** Bytes that are sent while it is off are lost, as on a wire. */
  readonly write: (bytes: Uint8Array) => void;
  readonly stop: () => Promise<void>;
}
