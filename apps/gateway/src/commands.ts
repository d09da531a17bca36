import type { Context } from './context.js';
import { findSink } from './control/plan-need.js';

/** What an operator's program can ask of the nodes. */
export interface Commands {
  /**
   * Sets the least time between readings on the online nodes, until they restart; 0 restores the
   * default. Resolves with the ids of those that did not confirm.
   */
  setSamplePeriod(slots: number): Promise<string[]>;
  /** Has the sink send up to 32 bytes to all nodes, through the plan's relays. Resolves with its id. */
  broadcast(payload: Uint8Array): Promise<number>;
}

export function createCommands(context: Context): Commands {
  const { roster, requests, store } = context;
  return {
    async setSamplePeriod(periodSlots) {
      const nodes = roster.online();
      const receipts = await Promise.all(
        nodes.map((node) => requests.ask(node, { kind: 'sampling', periodSlots })),
      );
      return nodes.filter((_, at) => !receipts[at]).map(({ id }) => id);
    },
    async broadcast(payload) {
      const sink = findSink(context);
      if (!sink) throw new Error('no sink is online');
      const last = Number(store.fact('broadcast') ?? 0);
      const id =
        1 +
        roster
          .online()
          .reduce((highest, { status }) => Math.max(highest, status?.broadcast ?? 0), last);
      store.setFact('broadcast', id);
      if (!(await requests.ask(sink, { kind: 'broadcast', id, payload })))
        throw new Error('the sink does not answer');
      return id;
    },
  };
}
