import { encodeDownlink, siteTopics, type Uplink } from '@motewise/protocol';
import {
  connectBroker,
  readPem,
  type BrokerConnection,
  type BrokerConnectionOptions,
} from '@motewise/uplink';
import type { Logger } from 'pino';
import type { Access } from '../security/access.js';
import { discoveryPrefixOf } from '../security/topic-rights.js';
import type { Settings } from '../settings/settings.js';
import type { MessageCounts } from '../site/message-counts.js';
import { startProtectedBroker } from './embedded-broker.js';

/** Connections to the embedded broker besides the nodes': the gateway's own, and people's tools. */
const SPARE_CONNECTIONS = 100;

/** A new kind of uplink fails to compile until it is here. */
const UPLINK_KINDS = Object.keys({
  hello: 0,
  goodbye: 0,
  report: 0,
  readings: 0,
  receipt: 0,
} satisfies Record<Uplink['kind'], 0>);

/** The way in to the site's broker. The URL may hold a password. */
export type BrokerLogin = Pick<BrokerConnectionOptions, 'url' | 'tls'>;

export interface BrokerListener {
  readonly onConnect: () => void;
  readonly onDisconnect: () => void;
  readonly onMessage: (topic: string, payload: Uint8Array, retained: boolean) => void;
}

/** The broker that a site's nodes use: the embedded one, or the operator's. */
export interface SiteBroker {
  /** Without a user name or a password. */
  readonly url: string;
  readonly login: BrokerLogin;
  connect(listener: BrokerListener): BrokerConnection;
  close(): Promise<void>;
}

/** Gateways that share a store also share out the readings. Each hears all else, ready to take the lead. */
function subscriptions({ site, broker, database, shareIngest }: Settings): string[] {
  const { allUplinks } = siteTopics(site);
  if (broker === undefined || database === undefined || !shareIngest) return [allUplinks];
  return UPLINK_KINDS.map(
    (kind) =>
      `${kind === 'readings' ? '$share/motewise/' : ''}${allUplinks.replace(/#$/, `+/${kind}`)}`,
  );
}

export async function openSiteBroker(
  settings: Settings,
  access: Access,
  counts: MessageCounts,
  log: Logger,
): Promise<SiteBroker> {
  const { site, maxNodes, mqttTls } = settings;
  const discoveryPrefix = discoveryPrefixOf(settings);
  const tls = readPem('brokerTls', settings.brokerTls);
  const embedded =
    settings.broker === undefined
      ? await startProtectedBroker(
          {
            port: settings.mqttPort,
            maxConnections: maxNodes + SPARE_CONNECTIONS,
            onOversized: () => counts.drop('oversized'),
          },
          {
            host: settings.mqttHost,
            ownConnections: discoveryPrefix === undefined ? 1 : 2,
            tls: readPem('mqttTls', mqttTls && { ...mqttTls, ca: mqttTls.clientCa }),
            guard: {
              access,
              site,
              maxNodes,
              discoveryPrefix,
              onForbidden: (cause) => counts.drop('forbidden', { cause }),
            },
          },
        )
      : undefined;
  const url = embedded?.ownUrl ?? String(settings.broker);
  let lastError: string | undefined;
  return {
    url: embedded?.url ?? withoutLogin(url),
    login: { url, tls },
    connect({ onConnect, onDisconnect, onMessage }) {
      const connection = connectBroker({
        url,
        tls,
        subscriptions: subscriptions(settings),
        onMessage,
        onConnect() {
          log.info('connected to the broker');
          lastError = undefined;
          connection.publish(
            siteTopics(site).everyNode,
            encodeDownlink({ kind: 'identify', address: 0, request: 0 }),
          );
          onConnect();
        },
        onDisconnect() {
          log.warn('lost the broker');
          onDisconnect();
        },
        onError({ message }) {
          if (message !== lastError) log.warn({ cause: message }, 'cannot reach the broker');
          lastError = message;
        },
      });
      return connection;
    },
    close: async () => embedded?.close(),
  };
}

function withoutLogin(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}
