import type { BrokerConnectionOptions } from '@motewise/uplink';
import type { Logger } from 'pino';
import type { Changes } from './runtime/changes.js';
import type { NodeReports } from './site/node-reports.js';
import type { Requests, Send } from './mqtt/requests.js';
import type { Roster } from './site/roster.js';
import type { Access } from './security/access.js';
import type { Settings } from './settings/settings.js';
import type { GatewayEvent } from './store/event-table.js';
import type { Store } from './store/store.js';
import type { MessageCounts } from './site/message-counts.js';

/** The parts of a running gateway, as its other parts see them. */
export interface Context {
  readonly settings: Settings;
  readonly log: Logger;
  readonly access: Access;
  readonly store: Store;
  readonly roster: Roster;
  readonly changes: Changes;
  readonly reports: NodeReports;
  readonly counts: MessageCounts;
  readonly requests: Requests;
  readonly send: Send;
  /** The way in to the site's broker. The URL may hold a password. */
  readonly brokerLogin: Pick<BrokerConnectionOptions, 'url' | 'tls'>;
  /** Puts a result on MQTT as JSON, for whoever listens now. */
  readonly publish: (kind: 'position' | 'group', name: string, result: object) => void;
  /** Tells the operator of something: in the log, the store and the event stream. */
  readonly record: (event: Omit<GatewayEvent, 'id' | 'at'>) => void;
}
