import { InputError, quote, requireNumber, type Random } from '@motewise/core';
import { neighborsOf } from '@motewise/graph';
import type { Scenario, ScenarioEvent } from './scenarios.js';

/** What the two algorithms' nodes have in common. */
export interface Gossiper<Message> {
  readonly id: string;
  readonly estimate: number | undefined;
  change(value: number): void;
  addNeighbor(id: string): void;
  removeNeighbor(id: string): void;
  send(): Message | undefined;
  receive(message: Message): Message | undefined;
}

/** A scenario's nodes in a uniform synchronous run: one acts at a time, and messages take no time. */
export class GossipRun<Message extends { to: string }, Node extends Gossiper<Message>> {
  /** The live ones, and what they read. */
  readonly nodes: Node[];
  readonly values: Map<string, number>;
  private readonly byId: Map<string, Node>;

  constructor(
    { graph, values }: Scenario,
    create: (id: string, value: number) => Node,
    private readonly loss: number,
    private readonly random: Random,
  ) {
    const { ids } = graph;
    if (values.length !== ids.length || ids.length === 0) {
      throw new InputError(
        `must be one for each node, and at least one; found ${values.length} for ${ids.length}`,
        { item: 'values' },
      );
    }
    this.values = new Map(
      ids.map((id, at) => [id, requireNumber(values[at], `value of node ${quote(id)}`)]),
    );
    this.nodes = ids.map((id, at) => create(id, values[at]));
    this.byId = new Map(this.nodes.map((node) => [node.id, node]));
    for (const [at, node] of this.nodes.entries()) {
      for (const neighbor of neighborsOf(graph, at)) node.addNeighbor(ids[neighbor]);
    }
  }

  step(): void {
    let message = this.nodes[this.random.int(this.nodes.length)].send();
    while (message && this.random.float() >= this.loss)
      message = this.byId.get(message.to)?.receive(message);
  }

  apply(event: ScenarioEvent): void {
    const place = { item: `event at step ${event.step}` };
    const find = (id: string): Node => {
      const node = this.byId.get(id);
      if (node) return node;
      throw new InputError(`names ${quote(String(id))}, which is no live node`, place);
    };
    if (event.kind === 'change') {
      find(event.id).change(event.value);
      this.values.set(event.id, event.value);
    } else if (event.kind === 'fail') {
      this.nodes.splice(this.nodes.indexOf(find(event.id)), 1);
      if (this.nodes.length === 0) throw new InputError('leaves no node', place);
      this.byId.delete(event.id);
      this.values.delete(event.id);
      for (const node of this.nodes) node.removeNeighbor(event.id);
    } else {
      const [one, other] = event.ids.map(find);
      const change = event.kind === 'cut' ? 'removeNeighbor' : 'addNeighbor';
      one[change](other.id);
      other[change](one.id);
    }
  }
}
