import type { Found } from './search.js';
import type { Layout } from './survey.js';

export interface LaidOut extends Found {
  /** The anchors, and the nodes that were placed without a guess. */
  readonly certain: Uint8Array;
  readonly free: number[];
  /** The independent layouts that this one was put together from. */
  readonly attempts: readonly Layout[];
}
