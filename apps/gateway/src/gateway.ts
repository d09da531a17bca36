import { encodeDownlink, siteTopics } from '@motewise/protocol';
import { connectBroker, type BrokerConnection } from '@motewise/uplink';
import { destination, pino } from 'pino';
import { Changes } from './changes.js';
import { createCommands, type Commands } from './commands.js';
import type { Context } from './context.js';
import { Manager } from './control/manager.js';
import { startHttp } from './http/server.js';
import { startInsights } from './insight/insights.js';
import { startBroker } from './mqtt/embedded-broker.js';
import { Inbox } from './mqtt/inbox.js';
import { Requests, type Send } from './mqtt/requests.js';
import { Roster } from './roster.js';
import { resolveSettings, type GatewaySettings, type Settings } from './settings.js';
import type { StoredNode } from './store/node-table.js';
import { Store } from './store/store.js';
import { Tally } from './tally.js';
import { createViews, type Views } from './views.js';

/** Connections to the embedded broker besides the nodes': the gateway's own, and people's tools. */
const SPARE_CONNECTIONS = 100;

export interface GatewayOptions extends GatewaySettings {
  /** Keep each new plan as proposed until `approve` is called. */
  readonly holdPlans?: boolean;
  /**
   * Gets the stored nodes before anything is written. If it returns true the gateway sets the stored
   * links and plan aside and surveys again. Readings stay.
   */
  readonly startOver?: (nodes: readonly StoredNode[]) => boolean;
  /** Takes the log's JSON lines in place of stderr. */
  readonly onLog?: (line: string) => void;
}

export interface Gateway extends Views, Commands {
  readonly httpUrl: string;
  /** The embedded broker, or the external one as it was given. */
  readonly mqttUrl: string;
  /** Resolves with the first truthy value of `condition`, which is tried after every change. */
  until<Value>(condition: () => Value | false | undefined): Promise<Value>;
  /** Lets a held plan go out. */
  approve(): void;
  close(): Promise<void>;
}

/** Steps that undo a start, taken last first. */
type Cleanup = (() => unknown)[];

async function undo(cleanup: Cleanup): Promise<void> {
  const step = cleanup.pop();
  if (step === undefined) return;
  try {
    await step();
  } finally {
    await undo(cleanup);
  }
}

/** Resolves once it serves HTTP and, with the embedded broker, listens to the nodes. */
export async function startGateway(options: GatewayOptions = {}): Promise<Gateway> {
  const { holdPlans, startOver, onLog, ...given } = options;
  const settings = resolveSettings(given);
  const store = Store.open(settings.data, settings.site);
  const cleanup: Cleanup = [() => store.close()];
  try {
    if (startOver?.(store.nodes.all())) {
      store.setFact('surveyed', 0);
      store.plans.retireAll();
    }
    return await assemble(settings, store, { holdPlans, onLog }, cleanup);
  } catch (error) {
    await undo(cleanup);
    throw error;
  }
}

async function assemble(
  settings: Settings,
  store: Store,
  { holdPlans = false, onLog }: GatewayOptions,
  cleanup: Cleanup,
): Promise<Gateway> {
  const log = pino(
    { level: settings.logLevel, base: undefined },
    onLog ? { write: onLog } : destination({ fd: 2, sync: true }),
  );
  const topics = siteTopics(settings.site);
  const roster = new Roster(store.nodes.all(), settings.maxNodes);
  const tally = new Tally(store.readings.count(), log);

  let mqttUrl = settings.broker;
  if (mqttUrl === undefined) {
    const embedded = await startBroker({
      port: settings.mqttPort,
      maxConnections: settings.maxNodes + SPARE_CONNECTIONS,
      onOversized: () => tally.drop('oversized'),
    });
    cleanup.push(() => embedded.close());
    mqttUrl = embedded.url;
  }

  const send: Send = (nodeId, message) =>
    broker.publish(topics.down(nodeId, message.kind), encodeDownlink(message));
  const publish: Context['publish'] = (kind, name, result) =>
    void broker.publish(topics.out(kind, name), Buffer.from(JSON.stringify(result)));
  let lastBrokerError: string | undefined;
  const broker: BrokerConnection = connectBroker({
    url: mqttUrl,
    subscriptions: [topics.allUplinks],
    onConnect() {
      log.info('connected to the broker');
      lastBrokerError = undefined;
      broker.publish(
        topics.everyNode,
        encodeDownlink({ kind: 'identify', address: 0, request: 0 }),
      );
      changes.notify();
    },
    onDisconnect() {
      log.warn('lost the broker');
      roster.disconnectAll();
    },
    onMessage(topic, payload, retained) {
      if (!changes.closed) inbox.receive(topic, payload, retained);
    },
    onError({ message }) {
      if (message !== lastBrokerError) log.warn({ cause: message }, 'cannot reach the broker');
      lastBrokerError = message;
    },
  });
  const changes = new Changes();
  const requests = new Requests(send, settings.patienceMs);
  const context: Context = {
    settings,
    log,
    store,
    roster,
    changes,
    tally,
    requests,
    send,
    publish,
  };
  const insights = startInsights(context);
  const manager = new Manager(context, holdPlans);
  const inbox = new Inbox(context, topics, (node) => manager.catchUp(node));
  cleanup.push(async () => {
    changes.close();
    requests.close();
    store.commit();
    await Promise.all([manager.close(), insights.close()]);
    await broker.close();
  });

  const views = createViews(context, insights.views, () => ({
    progress: manager.progress,
    connected: broker.connected,
  }));
  if (settings.broker === undefined) await changes.until(() => broker.connected);
  const http = await startHttp(views, settings.httpPort);
  cleanup.push(() => http.close());
  let closing: Promise<void> | undefined;
  return {
    ...views,
    ...createCommands(context),
    httpUrl: http.url,
    mqttUrl,
    until: (condition) => changes.until(condition),
    approve: () => manager.approve(),
    close: () => (closing ??= undo(cleanup)),
  };
}
