import { InputError, quote } from '@motewise/core';
import { REFUSALS } from '@motewise/protocol';
import { ConflictError } from '../runtime/conflict-error.js';
import type { Context } from '../context.js';
import { createPlanCommands, type PlanCommands } from '../control/operator.js';
import { findSink } from '../control/diagnosis/trigger.js';
import { requestSurvey } from '../control/survey/survey.js';
import type { Leadership } from '../leadership.js';
import { removeNode } from './removal.js';
import { isOnline, type KnownNode } from '../site/roster.js';

/** What an operator's program can ask of the nodes. */
export interface Commands extends PlanCommands {
  /**
   * Sets the least time between readings on the online nodes, until they restart; 0 restores the
   * default. Resolves with the ids of those that did not confirm.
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

function requireSink(context: Context): KnownNode {
  const sink = findSink(context);
  if (!sink) throw new ConflictError('no sink is online');
  return sink;
}

export function createCommands(leadership: Leadership): Commands {
  const leading = (): Context => leadership.requireManager().desk.context;
  return {
    ...createPlanCommands(() => leadership.requireManager().desk),
    removeNode: async (id) => removeNode(leadership.requireTerm(), id),
    async setSamplePeriod(periodSlots) {
      const { roster, requests } = leading();
      await leadership.requireManager().desk.waiveTrial('the sample period changed');
      const nodes = roster.online();
      const receipts = await Promise.all(
        nodes.map((node) => requests.ask(node, { kind: 'sampling', periodSlots })),
      );
      return nodes.filter((_, at) => !receipts[at]).map(({ id }) => id);
    },
    resurvey: () => requestSurvey(leading()),
    async formChain(relays, explorer) {
      const { roster, requests } = leading();
      const sink = requireSink(leading());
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
      const { roster, requests, store } = leading();
      const sink = requireSink(leading());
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
