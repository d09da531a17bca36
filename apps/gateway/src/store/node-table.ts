import type { Capacity } from '@motewise/protocol';
import type { Connection } from './database.js';

/** What a node said of itself in its last hello. */
export interface StoredNode {
  readonly address: number;
  readonly id: string;
  readonly boot: number;
  readonly sink: boolean;
  readonly firmware: string;
  readonly capacity: Capacity;
}

type Row = [number, string, number, number, string, number, number, number, number];

export class NodeTable {
  private readonly upsert;

  constructor(private readonly connection: Connection) {
    this.upsert = connection.prepare('REPLACE INTO nodes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)');
  }

  save({
    address,
    id,
    boot,
    sink,
    firmware,
    capacity: { neighbors, queue, cells, relays },
  }: StoredNode): void {
    this.upsert.run([
      address,
      id,
      boot,
      Number(sink),
      firmware,
      neighbors,
      queue,
      cells,
      relays,
    ] satisfies Row);
  }

  all(): StoredNode[] {
    const rows = this.connection
      .prepare('SELECT * FROM nodes ORDER BY address')
      .raw()
      .all() as Row[];
    return rows.map(([address, id, boot, sink, firmware, neighbors, queue, cells, relays]) => ({
      address,
      id,
      boot,
      sink: sink === 1,
      firmware,
      capacity: { neighbors, queue, cells, relays },
    }));
  }
}
