import { ConflictError } from './runtime/conflict-error.js';
import type { Context } from './context.js';
import { Manager } from './control/controller.js';
import { startHomeAssistant } from './home-assistant/announcer.js';
import { startInsights } from './insight/insights.js';
import { Listener } from './meshtastic/listener.js';
import { recallPresence } from './meshtastic/profile.js';
import { keepUp } from './store/upkeep.js';

const LOOK_MS = 1000;
/** A follower reads the links again after this many looks. Meanwhile it has the nodes' reports. */
const LOOKS_PER_LINK_LOAD = 60;

/** The work that only one of a site's gateways may do. */
export interface Term {
  /** Its `changes` close when the term ends. */
  readonly context: Context;
  /** A site is either planned or, if it is a Meshtastic mesh, only listened to. */
  readonly manager?: Manager;
  readonly listener?: Listener;
  readonly end: () => Promise<void>;
}

function startTerm(whole: Context): Term {
  const context = { ...whole, changes: whole.changes.branch() };
  const { changes, requests, log, settings } = context;
  requests.open();
  const listener = settings.meshtastic && new Listener(context, settings.meshtastic);
  const insights = startInsights(context);
  const upkeep = keepUp(context).catch(
    (error: Error) => changes.closed || log.error(error.message),
  );
  const manager = listener ? undefined : new Manager(context);
  const announcer = settings.homeAssistant && startHomeAssistant(context, settings.homeAssistant);
  return {
    context,
    manager,
    listener,
    async end() {
      changes.close();
      requests.close();
      await Promise.all([
        (manager ?? listener)?.close(),
        announcer?.close(),
        insights.close(),
        upkeep,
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

  constructor(private readonly context: Context) {}

  async start(): Promise<void> {
    if (!this.context.store.database.isShared) return void (this.term = startTerm(this.context));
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

  requireManager(): Manager {
    const { manager } = this.requireTerm();
    if (manager) return manager;
    throw new ConflictError('this gateway only observes a Meshtastic mesh, and sends it nothing');
  }

  /** Call once `changes` has closed. */
  async close(): Promise<void> {
    await this.running;
    await this.term?.end();
  }

  private async run(): Promise<never> {
    for (;;) {
      await this.context.changes.pause(LOOK_MS);
      await this.look();
    }
  }

  private async look(): Promise<void> {
    const { store, log, changes } = this.context;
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
    const { store, roster, record, changes, settings } = this.context;
    const { leads } = store.database;
    await store.load({ links: leads || ++this.looks % LOOKS_PER_LINK_LOAD === 0 });
    // Only the leader hears a Meshtastic mesh.
    if (leads || settings.meshtastic) roster.remember(await store.nodes.all());
    if (settings.meshtastic) recallPresence(this.context, settings.meshtastic.silentMs);
    roster.setRemoved(store.facts.removed());
    if (!leads || changes.closed) return;
    // A node that came back while no gateway led is still marked.
    for (const { address } of roster.online()) store.facts.setRemoved(address, false);
    this.term = startTerm(this.context);
    record({ kind: 'gateway.leading', message: 'a gateway took the lead' });
  }

  private async resign(): Promise<void> {
    const { term } = this;
    this.term = undefined;
    this.context.log.warn('lost the lead');
    await term?.end();
  }
}
