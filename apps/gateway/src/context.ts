import type { Logger } from 'pino';
import type { Changes } from './changes.js';
import type { Requests, Send } from './mqtt/requests.js';
import type { Roster } from './roster.js';
import type { Settings } from './settings.js';
import type { Store } from './store/store.js';
import type { Tally } from './tally.js';

/** The parts of a running gateway, as its other parts see them. */
export interface Context {
  readonly settings: Settings;
  readonly log: Logger;
  readonly store: Store;
  readonly roster: Roster;
  readonly changes: Changes;
  readonly tally: Tally;
  readonly requests: Requests;
  readonly send: Send;
  /** Puts a result on MQTT as JSON, for whoever listens now. */
  readonly publish: (kind: 'position' | 'group', name: string, result: object) => void;
}
