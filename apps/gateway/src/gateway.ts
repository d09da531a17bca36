import { InputError } from '@motewise/core';
import { encodeDownlink, siteTopics } from '@motewise/protocol';
import { destination, pino, type Logger } from 'pino';
import { Changes } from './runtime/changes.js';
import { createCommands, type Commands } from './operations/commands.js';
import type { Context } from './context.js';
import { NodeReports } from './site/node-reports.js';
import { startHttp } from './http/server.js';
import type { SimulationHook } from './http/simulation-routes.js';
import { Leadership } from './leadership.js';
import { Inbox } from './mqtt/inbox.js';
import { Requests, type Send } from './mqtt/requests.js';
import { openSiteBroker } from './mqtt/site-broker.js';
import { Roster } from './site/roster.js';
import { Access } from './security/access.js';
import { credentialsFile } from './security/credentials.js';
import { requireGuards } from './security/exposure.js';
import { resolveSettings, type GatewaySettings, type Settings } from './settings/settings.js';
import type { StoredNode } from './store/node-table.js';
import { Store } from './store/store.js';
import { MessageCounts } from './site/message-counts.js';
import { createViews, type Views } from './operations/views.js';

export interface GatewayOptions extends GatewaySettings {
  /**
   * Gets the stored nodes before anything is written. If it returns true the gateway sets the stored
   * links and plan aside and surveys again. Readings stay.
   */
  readonly startOver?: (nodes: readonly StoredNode[]) => boolean;
  /** Takes the log's JSON lines in place of stderr. */
  readonly onLog?: (line: string) => void;
  /** For a simulated site. With it an admin can kill and revive nodes, as the dashboard offers. */
  readonly simulation?: SimulationHook;
}

/** What both a program and the HTTP API can see and do. */
export type Operations = Views & Commands;

export interface Gateway extends Operations {
  readonly httpUrl: string;
  /** The embedded broker, or the external one without its login. */
  readonly mqttUrl: string;
  /** Resolves with the first truthy value of `condition`, which is tried after every change. */
  until<Value>(condition: () => Value | false | undefined): Promise<Value>;
  /** Commits and acknowledges what it has taken in, then lets go of its ports and its store. */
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

function createLog({ logLevel, site }: Settings, onLog: GatewayOptions['onLog']): Logger {
  return pino(
    {
      level: logLevel,
      base: { site },
      formatters: { level: (level) => ({ level }) },
      timestamp: pino.stdTimeFunctions.isoTime,
    },
    // A log on a full disk is no reason to stop.
    onLog
      ? { write: onLog }
      : destination({ fd: 2, sync: true, maxLength: 1_000_000 }).on('error', () => undefined),
  );
}

async function setAside(store: Store): Promise<void> {
  await store.committer.inTurn(() => store.database.tryToLead());
  if (!store.database.leads)
    throw new InputError(
      'another gateway plans this site; ask it for a survey with POST /api/resurvey',
    );
  store.facts.set('surveyed', 0);
  store.facts.set('pinned', 0);
  await store.plans.retireAll();
}

/** The nodes of a planned site would be left without repairs. */
function requireUnplanned({ plans }: Store): void {
  if (plans.active ?? plans.pending)
    throw new InputError('needs a store of its own, and this one holds a planned site', {
      item: 'meshtastic',
    });
}

/** Resolves once it serves HTTP and, with the embedded broker, listens to the nodes. */
export async function startGateway(options: GatewayOptions = {}): Promise<Gateway> {
  const { startOver, onLog, simulation, ...given } = options;
  const settings = resolveSettings(given);
  const log = createLog(settings, onLog);
  const access = new Access(credentialsFile(given));
  requireGuards(settings, access, log);
  const store = await Store.open(settings);
  const cleanup: Cleanup = [() => store.close(), () => access.close()];
  try {
    access.watch(log);
    const nodes = await store.nodes.all();
    if (settings.meshtastic) requireUnplanned(store);
    if (startOver?.(nodes)) await setAside(store);
    const roster = new Roster(nodes, settings.maxNodes);
    roster.setRemoved(store.facts.removed());
    return await assemble({ settings, log, access, store, roster }, cleanup, simulation);
  } catch (error) {
    await undo(cleanup);
    throw error;
  }
}

async function assemble(
  parts: Pick<Context, 'settings' | 'log' | 'access' | 'store' | 'roster'>,
  cleanup: Cleanup,
  simulation: SimulationHook | undefined,
): Promise<Gateway> {
  const { settings, log, access, store, roster } = parts;
  const topics = siteTopics(settings.site);
  const counts = new MessageCounts(log);
  const siteBroker = await openSiteBroker(settings, access, counts, log);
  cleanup.push(() => siteBroker.close());

  const broker = siteBroker.connect({
    onConnect: () => changes.notify(),
    onDisconnect: () => roster.disconnectAll(),
    onMessage: (topic, payload, retained) =>
      changes.closed || inbox.receive(topic, payload, retained),
  });
  const send: Send = (nodeId, message) =>
    broker.publish(topics.down(nodeId, message.kind), encodeDownlink(message));
  const changes = new Changes();
  const context: Context = {
    ...parts,
    changes,
    reports: new NodeReports(),
    counts,
    send,
    brokerLogin: siteBroker.login,
    requests: new Requests(send, settings.patienceMs),
    publish: (kind, name, result) =>
      void broker.publish(topics.out(kind, name), Buffer.from(JSON.stringify(result))),
    record(event) {
      if (!leadership.term) return;
      store.events.add(event);
      const { message, ...details } = event;
      log[event.node === undefined ? 'info' : 'debug'](details, message);
      changes.notify();
    },
  };
  const leadership = new Leadership(context);
  const inbox = new Inbox(context, (node) => leadership.term?.manager?.catchUp(node));
  cleanup.push(async () => {
    changes.close();
    inbox.close();
    await leadership.close();
    await store.committer.flush().catch(() => undefined);
    await broker.close();
  });
  await leadership.start();

  const operations = { ...createViews(context, leadership, broker), ...createCommands(leadership) };
  if (settings.broker === undefined) await changes.until(() => broker.connected);
  const http = await startHttp(context, operations, simulation);
  cleanup.push(() => http.close());
  let closing: Promise<void> | undefined;
  return {
    ...operations,
    httpUrl: http.url,
    mqttUrl: siteBroker.url,
    until: (condition) => changes.until(condition),
    close: () => (closing ??= undo(cleanup)),
  };
}
