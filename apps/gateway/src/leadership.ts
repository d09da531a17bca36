import { Controller, type ControllerParts } from './control/shell/controller.js';
import { startHomeAssistant, type AnnouncerParts } from './home-assistant/announcer.js';
import type { FuserParts } from './insight/fuser.js';
import { startInsights } from './insight/insights.js';
import type { LocatorParts } from './insight/locator.js';
import { Listener, type ListenerParts } from './meshtastic/listener.js';
import { recallPresence } from './meshtastic/profile.js';
import type { Requests } from './mqtt/requests.js';
import { recoverReadings } from './recovery/recover-readings.js';
import { ConflictError } from './runtime/conflict-error.js';
import type { Settings } from './settings/settings.js';
import { keepUp } from './store/upkeep.js';

const LOOK_MS = 1000;
/** A follower reads the links again after this many looks. Meanwhile it has the nodes' reports. */
const LOOKS_PER_LINK_LOAD = 60;

/** What the leader's tasks need between them. */
type TermParts = ControllerParts &
  ListenerParts &
  FuserParts &
  LocatorParts &
  AnnouncerParts & {
    readonly settings: Settings;
    readonly requests: Requests;
  };

/** The work that only one of a site's gateways may do. */
export interface Term {
  /** A site is either planned or, if it is a Meshtastic mesh, only listened to. */
  readonly controller?: Controller;
  readonly listener?: Listener;
  readonly end: () => Promise<void>;
}

function startTerm(whole: TermParts): Term {
  // These changes close when the term ends.
  const parts = { ...whole, changes: whole.changes.branch() };
  const { changes, requests, log, settings } = parts;
  requests.open();
  const listener = settings.meshtastic && new Listener(parts, settings.meshtastic);
  const insights = startInsights(parts);
  const chores = [keepUp(parts), recoverReadings(parts)].map((chore) =>
    chore.catch((error: Error) => changes.closed || log.error(error.message)),
  );
  const controller = listener ? undefined : new Controller(parts);
  const announcer = settings.homeAssistant && startHomeAssistant(parts, settings.homeAssistant);
  return {
    controller,
    listener,
    async end() {
      changes.close();
      requests.close();
      await Promise.all([
        (controller ?? listener)?.close(),
        announcer?.close(),
        insights.close(),
        ...chores,
      ]);
    },
  };
}

/** Plans the site whenever this gateway holds the store's lead, and otherwise follows the one that does. */
export class Leadership {
  term: Term | undefined;
  /** Why the store cannot be reached. */
  fault: Error | undefined;
  private running: Promise<unknown> | undefined;
  private looks = 0;

  constructor(private readonly parts: TermParts) {}

  async start(): Promise<void> {
    if (!this.parts.store.database.isShared) return void (this.term = startTerm(this.parts));
    await this.look();
    this.running = this.run().catch(() => undefined);
  }

  /** For commands. */
  requireTerm(): Term {
    if (this.term) return this.term;
    throw new ConflictError(
      'another gateway plans this site: ask the one whose status has `leader: true`',
    );
  }

  requireController(): Controller {
    const { controller } = this.requireTerm();
    if (controller) return controller;
    throw new ConflictError('this gateway only observes a Meshtastic mesh, and sends it nothing');
  }

  /** Call once `changes` has closed. */
  async close(): Promise<void> {
    await this.running;
    await this.term?.end();
  }

  private async run(): Promise<never> {
    for (;;) {
      await this.parts.changes.pause(LOOK_MS);
      await this.look();
    }
  }

  private async look(): Promise<void> {
    const { store, log, changes } = this.parts;
    const { database, committer } = store;
    const isDeposed = (): boolean => this.term !== undefined && !database.leads;
    try {
      // A term ends before the lock is sought again: another gateway may have led in between.
      await committer.inTurn(async () => isDeposed() || database.tryToLead());
      if (this.term) await store.loadCounters();
      else await this.follow();
      this.fault = undefined;
    } catch (error) {
      if (!this.fault) log.error({ cause: (error as Error).message }, 'cannot reach the store');
      this.fault = error as Error;
    }
    if (isDeposed()) await this.resign();
    changes.notify();
  }

  private async follow(): Promise<void> {
    const { store, roster, record, changes, settings } = this.parts;
    const { leads } = store.database;
    await store.load({ links: leads || ++this.looks % LOOKS_PER_LINK_LOAD === 0 });
    // Only the leader hears a Meshtastic mesh.
    if (leads || settings.meshtastic) roster.remember(await store.nodes.all());
    if (settings.meshtastic) recallPresence(this.parts, settings.meshtastic.silentMs);
    roster.setRemoved(store.facts.removed());
    if (!leads || changes.closed) return;
    // A node that came back while no gateway led is still marked.
    for (const { address } of roster.online()) store.facts.setRemoved(address, false);
    this.term = startTerm(this.parts);
    record({ kind: 'gateway.leading', message: 'a gateway took the lead' });
  }

  private async resign(): Promise<void> {
    const { term } = this;
    this.term = undefined;
    this.parts.log.warn('lost the lead');
    await term?.end();
  }
}
