import type { AirLayout } from './air-layout.js';

/** Sender, receiver, delivery ratio and RSSI. */
export type BasisLink = readonly [string, string, number, number | null];

/** A link that its cells showed to be worse than its beacons say. It is taken so until they have caught up. */
export interface Fade {
  readonly child: string;
  readonly parent: string;
  /** At most this, each way. */
  readonly pdr: number;
  readonly untilSlot: number;
}

/** What a plan rests on, and how it reaches the nodes. It is stored with the plan. */
export interface Footing {
  /** The links as they were estimated for it, before any fade. */
  readonly links: readonly BasisLink[];
  readonly fades: readonly Fade[];
  readonly layout: AirLayout;
  /** The version whose configs the unchanged nodes keep. */
  readonly amends?: number;
  /** Those nodes, each with the version that last changed it. */
  readonly unchanged: readonly (readonly [string, number])[];
}
