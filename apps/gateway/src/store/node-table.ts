import type { Capacity } from '@motewise/protocol';
import type { Committer } from './committer.js';
import { placeholders, type DatabaseReader } from './database.js';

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

const UPSERT = `INSERT INTO nodes VALUES ${placeholders(1, 9)} ON CONFLICT (address) DO UPDATE
  SET boot = $3, sink = $4, firmware = $5, neighbor_capacity = $6, queue_capacity = $7, cell_capacity = $8, relay_capacity = $9`;

export async function selectNodes(database: DatabaseReader): Promise<StoredNode[]> {
  const rows = await database.select<Row>('SELECT * FROM nodes ORDER BY address');
  return rows.map(([address, id, boot, sink, firmware, neighbors, queue, cells, relays]) => ({
    address,
    id,
    boot,
    sink: sink === 1,
    firmware,
    capacity: { neighbors, queue, cells, relays },
  }));
}

export class NodeTable {
  /** Each node's row as it was last written, so that a repeated hello writes nothing. */
  private readonly written = new Map<number, string>();

  constructor(
    private readonly database: DatabaseReader,
    private readonly committer: Committer,
  ) {}

  async all(): Promise<StoredNode[]> {
    const nodes = await selectNodes(this.database);
    for (const node of nodes) this.written.set(node.address, JSON.stringify(rowOf(node)));
    return nodes;
  }

  /** Any gateway may, since it must know a node to take its readings. */
  save(node: StoredNode): void {
    const values = rowOf(node);
    const text = JSON.stringify(values);
    if (this.written.get(node.address) === text) return;
    this.written.set(node.address, text);
    this.committer.keep(`node/${node.address}`, [{ sql: UPSERT, values }], { asLeader: false });
  }
}

function rowOf({ address, id, boot, sink, firmware, capacity }: StoredNode): Row {
  const { neighbors, queue, cells, relays } = capacity;
  return [address, id, boot, Number(sink), firmware, neighbors, queue, cells, relays];
}
