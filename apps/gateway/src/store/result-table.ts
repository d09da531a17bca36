import type { Connection } from './database.js';

/** What a group's sensors read together in the round that starts at `slot`. */
export interface FusedValue {
  readonly slot: number;
  readonly value: number;
}

/** What the gateway has worked out: the latest of each kind as JSON, and every fused value. */
export class ResultTable {
  private readonly replace;
  private readonly insertFused;

  constructor(private readonly connection: Connection) {
    this.replace = connection.prepare('REPLACE INTO results VALUES (?, ?, ?)');
    this.insertFused = connection.prepare(
      'INSERT INTO fused (name, slot, value, stored_ms) VALUES (?, ?, ?, ?)',
    );
  }

  load(kind: 'positions' | 'group', name = ''): unknown {
    const row = this.connection
      .prepare('SELECT json FROM results WHERE kind = ? AND name = ?')
      .get([kind, name]);
    return row === undefined ? undefined : JSON.parse((row as { json: string }).json);
  }

  save(kind: 'positions' | 'group', name: string, result: object): void {
    this.replace.run([kind, name, JSON.stringify(result)]);
  }

  addFused(group: string, values: readonly FusedValue[], storedMs: number): void {
    for (const { slot, value } of values) this.insertFused.run([group, slot, value, storedMs]);
  }

  /** Oldest first: those past the id `after`, or without it the newest. */
  fused(
    group: string,
    limit: number,
    after?: number,
  ): (FusedValue & { id: number; storedMs: number })[] {
    const rows = this.connection
      .prepare(
        `SELECT id, slot, value, stored_ms AS storedMs FROM fused WHERE name = ? AND id > ? ORDER BY id ${after === undefined ? 'DESC' : 'ASC'} LIMIT ?`,
      )
      .all([group, after ?? 0, limit]) as (FusedValue & { id: number; storedMs: number })[];
    return after === undefined ? rows.reverse() : rows;
  }
}
