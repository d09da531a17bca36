import type { Outcome } from './observer.js';

export interface SourceListener {
  readonly onOutcome: (outcome: Outcome) => void;
  /** Gets what stands in the way, or undefined once nothing does. */
  readonly onProblem: (problem: string | undefined) => void;
}

/** Somewhere that a mesh's packets come from. It keeps trying until it is closed. */
export interface Source {
  close(): Promise<void>;
}
