import { InputError } from '@motewise/core';
import { encodeDownlink, siteTopics } from '@motewise/protocol';
import { destination, pino, type Logger } from 'pino';
import { startHttp } from './http/server.js';
import type { SimulationHook } from './http/simulation-routes.js';
import { Leadership } from './leadership.js';
import { Inbox } from './mqtt/inbox.js';
import { Requests, type Send } from './mqtt/requests.js';
import { openSiteBroker } from './mqtt/site-broker.js';
import { createCommands } from './operations/commands.js';
import { createDemandOperations } from './operations/demand-operations.js';
import type { Operations } from './operations/operations.js';
import { createViews } from './operations/views.js';
import { Changes } from './runtime/changes.js';
import { SYSTEM_CLOCK } from './runtime/clock.js';
import { Access } from './security/access.js';
import { credentialsFile } from './security/credentials.js';
import { requireGuards } from './security/exposure.js';
import { resolveSettings, type GatewaySettings, type Settings } from './settings/settings.js';
import { DemandTable } from './site/demands.js';
import { MessageCounts } from './site/message-counts.js';
import { NodeReports } from './site/node-reports.js';
import { Roster } from './site/roster.js';
import type { NewEvent } from './store/event-table.js';
import type { StoredNode } from './store/node-table.js';
import { Store } from './store/store.js';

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
  store.facts.set('samplePeriod', 0);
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
    const roster = new Roster(nodes, settings.maxNodes, SYSTEM_CLOCK);
    roster.setRemoved(store.facts.removed());
    return await assemble({ settings, log, access, store, roster }, cleanup, simulation);
  } catch (error) {
    await undo(cleanup);
    throw error;
  }
}

async function assemble(
  opened: { settings: Settings; log: Logger; access: Access; store: Store; roster: Roster },
  cleanup: Cleanup,
  simulation: SimulationHook | undefined,
): Promise<Gateway> {
  const { settings, log, access, store, roster } = opened;
  const demands = new DemandTable(settings, store.results);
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
  // Each module's own type names the few of these that it can reach.
  const parts = {
    ...opened,
    clock: SYSTEM_CLOCK,
    demands,
    changes,
    reports: new NodeReports(),
    counts,
    send,
    brokerLogin: siteBroker.login,
    requests: new Requests(send, settings.patienceMs),
    publish: (kind: 'position' | 'group', name: string, result: object) =>
      void broker.publish(topics.out(kind, name), Buffer.from(JSON.stringify(result))),
    record(event: NewEvent): void {
      if (!leadership.term) return;
      store.events.add(event);
      const { message, ...details } = event;
      log[event.node === undefined ? 'info' : 'debug'](details, message);
      changes.notify();
    },
  };
  const leadership: Leadership = new Leadership(parts);
  const inbox = new Inbox(parts, {
    onHello: (node) => leadership.term?.controller?.greet(node),
    onMoving: () => leadership.term?.controller?.post({ kind: 'linksOutdated' }),
  });
  cleanup.push(async () => {
    changes.close();
    inbox.close();
    await leadership.close();
    await store.committer.flush().catch(() => undefined);
    await broker.close();
  });
  await leadership.start();

  const operations = {
    ...createViews(parts, leadership, broker),
    ...createCommands(parts, leadership),
    ...createDemandOperations(parts, () => leadership.requireController()),
  };
  if (settings.broker === undefined) await changes.until(() => broker.connected);
  const http = await startHttp(parts, operations, simulation);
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
