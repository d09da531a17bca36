import type { Neighbor } from '@motewise/protocol';
import type { Connection } from './database.js';

/** What `receiver` last reported of `sender`'s beacons. */
export interface StoredLink {
  readonly receiver: number;
  readonly sender: number;
  readonly sent: number;
  readonly received: number;
  readonly rssiDbm: number | null;
  readonly rangeM: number | null;
  readonly reportedMs: number;
}

const SELECT = `SELECT receiver, sender, sent, received, rssi_dbm AS rssiDbm, range_m AS rangeM,
  reported_ms AS reportedMs FROM links`;

export class LinkTable {
  private readonly upsert;
  private readonly selectOne;
  private readonly selectHeardBy;

  constructor(private readonly connection: Connection) {
    this.upsert = connection.prepare(
      `INSERT INTO links VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
       SET sent = excluded.sent, received = excluded.received, rssi_dbm = excluded.rssi_dbm,
           range_m = excluded.range_m, reported_ms = excluded.reported_ms
       WHERE excluded.sent >= min(sent, ?)`,
    );
    this.selectOne = connection.prepare(`${SELECT} WHERE receiver = ? AND sender = ?`);
    this.selectHeardBy = connection.prepare(`${SELECT} WHERE receiver = ?`);
  }

  /** A sample below `trustedSample`, as from a node that just restarted, replaces no larger one. */
  save(
    receiver: number,
    neighbors: readonly Neighbor[],
    reportedMs: number,
    trustedSample: number,
  ): void {
    for (const { address, sent, received, rssiDeciDbm, rangeMm } of neighbors) {
      const rssiDbm = rssiDeciDbm === undefined ? null : rssiDeciDbm / 10;
      const rangeM = rangeMm === undefined ? null : rangeMm / 1000;
      this.upsert.run([
        receiver,
        address,
        sent,
        received,
        rssiDbm,
        rangeM,
        reportedMs,
        trustedSample,
      ]);
    }
  }

  all(): StoredLink[] {
    return this.connection.prepare(`${SELECT} ORDER BY receiver, sender`).all() as StoredLink[];
  }

  heardBy(receiver: number): StoredLink[] {
    return this.selectHeardBy.all([receiver]) as StoredLink[];
  }

  find(sender: number, receiver: number): StoredLink | undefined {
    return this.selectOne.get([receiver, sender]) as StoredLink | undefined;
  }

  clear(): void {
    this.connection.exec('DELETE FROM links');
  }
}
