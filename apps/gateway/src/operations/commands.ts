import { InputError, quote, requireNumber } from '@motewise/core';
import { REFUSALS } from '@motewise/protocol';
import type { Controller } from '../control/shell/controller.js';
import { findSink } from '../control/site-view.js';
import type { Leadership } from '../leadership.js';
import type { Requests } from '../mqtt/requests.js';
import { ConflictError } from '../runtime/conflict-error.js';
import { isOnline, type KnownNode } from '../site/roster.js';
import { createPlanCommands, type PlanCommands } from './plan-commands.js';
import { removeNode, type RemovalParts } from './removal.js';

export interface CommandParts extends RemovalParts {
  readonly requests: Pick<Requests, 'ask'>;
}

/** What an operator's program can ask of the nodes. */
export interface Commands extends PlanCommands {
  /**
   * Sets the least time between readings for every node, also those that restart or come later; 0
   * restores the default. Resolves with the ids of the online nodes that did not confirm.
   */
  setSamplePeriod(slots: number): Promise<string[]>;
  /** Has the sink send up to 32 bytes to all nodes, through the plan's relays. Resolves with its id. */
  broadcast(payload: Uint8Array): Promise<number>;
  /** Forgets an offline node and its links, until it is heard again. Its readings stay. */
  removeNode(id: string): Promise<void>;
  /** Measures all links again, and makes a new plan. */
  resurvey(): void;
  /**
   * Has mobile relays keep a straight chain from the sink to an explorer. Each must hear the next
   * one. Whenever they come to rest, the site is surveyed and planned again.
   */
  formChain(relays: readonly string[], explorer: string): Promise<void>;
}

export function createCommands(parts: CommandParts, leadership: Leadership): Commands {
  const { roster, requests, store } = parts;
  const leading = (): Controller => leadership.requireController();
  function requireSink(): KnownNode {
    leading();
    const sink = findSink({ roster, plans: store.plans });
    if (!sink) throw new ConflictError('no sink is online');
    return sink;
  }
  return {
    ...createPlanCommands(leading, store.plans),
    removeNode: async (id) => removeNode(parts, leadership.requireTerm().listener, id),
    async setSamplePeriod(periodSlots) {
      requireNumber(periodSlots, 'slots', { integer: true, min: 0, max: 0xffff_ffff });
      await leading().submit({ kind: 'samplingChanged', periodSlots });
      const nodes = roster.online();
      const receipts = await Promise.all(
        nodes.map((node) => requests.ask(node, { kind: 'sampling', periodSlots })),
      );
      return nodes.filter((_, at) => !receipts[at]).map(({ id }) => id);
    },
    resurvey: () => leading().post({ kind: 'linksOutdated' }),
    async formChain(relays, explorer) {
      const sink = requireSink();
      const chain = [sink.id, ...relays, explorer].map((id, at, ids) => {
        const [node, place] = [roster.byId(id), { item: `node ${quote(id)}` }];
        if (ids.indexOf(id) < at) throw new InputError('is in the chain twice', place);
        if (!node || !isOnline(node)) throw new InputError('is not online', place);
        return node;
      });
      const members = chain.slice(1, -1);
      const receipts = await Promise.all(
        members.map((node, at) =>
          requests.ask(node, {
            kind: 'chain',
            previous: chain[at].address,
            next: chain[at + 2].address,
          }),
        ),
      );
      const failed = receipts.findIndex((receipt) => receipt?.refusal !== REFUSALS.none);
      if (failed < 0) return;
      await Promise.all(
        members.map((node) => requests.ask(node, { kind: 'chain', previous: 0, next: 0 })),
      );
      throw new InputError(receipts[failed] ? 'cannot move' : 'does not answer', {
        item: `node ${quote(members[failed].id)}`,
      });
    },
    async broadcast(payload) {
      const sink = requireSink();
      const last = store.facts.get('broadcast');
      const id =
        1 +
        roster
          .online()
          .reduce((highest, { status }) => Math.max(highest, status?.broadcast ?? 0), last);
      store.facts.set('broadcast', id);
      if (!(await requests.ask(sink, { kind: 'broadcast', id, payload })))
        throw new ConflictError('the sink does not answer');
      return id;
    },
  };
}
