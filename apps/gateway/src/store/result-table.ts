import type { Committer } from './committer.js';
import type { DatabaseReader, Statement } from './database.js';

/** What a group's sensors read together in the round that starts at `slot`. */
export interface FusedValue {
  readonly slot: number;
  readonly value: number;
}

export interface Result {
  readonly kind: 'positions' | 'group' | 'profile' | 'demands';
  readonly name: string;
  readonly value: object;
  /** A group's new values, which are stored together with its state. */
  readonly fused?: readonly FusedValue[];
}

const UPSERT =
  'INSERT INTO results VALUES ($1, $2, $3) ON CONFLICT (kind, name) DO UPDATE SET json = excluded.json';

/** What the gateway has worked out: the latest of each kind as JSON, and every fused value. */
export class ResultTable {
  private latest = new Map<string, unknown>();

  constructor(
    private readonly database: DatabaseReader,
    private readonly committer: Committer,
  ) {}

  async load(): Promise<void> {
    const rows = await this.database.select<[string, string, string]>(
      'SELECT kind, name, json FROM results',
    );
    this.latest = new Map(rows.map(([kind, name, json]) => [`${kind}/${name}`, JSON.parse(json)]));
  }

  /** As it was last committed or kept. Do not change it. */
  get(kind: Result['kind'], name = ''): unknown {
    return this.latest.get(`${kind}/${name}`);
  }

  /** Holds at once, and reaches the disk later. */
  keep({ kind, name, value }: Result): void {
    this.latest.set(`${kind}/${name}`, value);
    this.committer.keep(`result/${kind}/${name}`, [
      { sql: UPSERT, values: [kind, name, JSON.stringify(value)] },
    ]);
  }

  async save(results: readonly Result[]): Promise<void> {
    const texts = results.map(({ value }) => JSON.stringify(value));
    const statements = results.flatMap(({ kind, name, fused = [] }, at): Statement[] => [
      { sql: UPSERT, values: [kind, name, texts[at]] },
      ...fused.map(({ slot, value }) => ({
        sql: 'INSERT INTO fused (name, slot, value, stored_ms) VALUES ($1, $2, $3, $4)',
        values: [name, slot, value, Date.now()],
      })),
    ]);
    await this.committer.write(statements);
    results.forEach(({ kind, name }, at) =>
      this.latest.set(`${kind}/${name}`, JSON.parse(texts[at])),
    );
  }

  /** Oldest first: those past the id `after`, or without it the newest. */
  async fused(
    group: string,
    limit: number,
    after?: number,
  ): Promise<(FusedValue & { id: number; storedMs: number })[]> {
    const rows = await this.database.select<[number, number, number, number]>(
      `SELECT id, slot, value, stored_ms FROM fused WHERE name = $1 AND id > $2 ORDER BY id ${after === undefined ? 'DESC' : 'ASC'} LIMIT $3`,
      [group, after ?? 0, limit],
    );
    if (after === undefined) rows.reverse();
    return rows.map(([id, slot, value, storedMs]) => ({ id, slot, value, storedMs }));
  }
}
