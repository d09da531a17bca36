import type { Neighbor } from '@motewise/protocol';
import type { Committer } from './committer.js';
import { placeholders, type DatabaseReader, type Statement } from './database.js';

/** Links kept into one node. A radio's table is far smaller. */
const MAX_HEARD = 2048;
const ROWS_PER_STATEMENT = 32;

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

type Row = [number, number, number, number, number | null, number | null, number];

function rowOf({ receiver, sender, sent, received, rssiDbm, rangeM, reportedMs }: StoredLink): Row {
  return [receiver, sender, sent, received, rssiDbm, rangeM, reportedMs];
}

/** The links in memory, with a copy on the disk that follows. */
export class LinkTable {
  /** By receiver, then by sender. */
  private readonly links = new Map<number, Map<number, StoredLink>>();

  constructor(
    private readonly database: DatabaseReader,
    private readonly committer: Committer,
  ) {}

  async load(): Promise<void> {
    const rows = await this.database.select<Row>('SELECT * FROM links');
    this.links.clear();
    for (const [receiver, sender, sent, received, rssiDbm, rangeM, reportedMs] of rows)
      this.into(receiver).set(sender, {
        receiver,
        sender,
        sent,
        received,
        rssiDbm,
        rangeM,
        reportedMs,
      });
  }

  /** A sample below `trustedSample`, as from a node that just restarted, replaces no larger one. */
  save(
    receiver: number,
    neighbors: readonly Neighbor[],
    reportedMs: number,
    trustedSample: number,
  ): void {
    const heard = this.into(receiver);
    for (const { address: sender, sent, received, rssiDeciDbm, rangeMm } of neighbors) {
      const former = heard.get(sender);
      if (former ? sent < Math.min(former.sent, trustedSample) : heard.size >= MAX_HEARD) continue;
      const rssiDbm = rssiDeciDbm === undefined ? null : rssiDeciDbm / 10;
      const rangeM = rangeMm === undefined ? null : rangeMm / 1000;
      heard.set(sender, { receiver, sender, sent, received, rssiDbm, rangeM, reportedMs });
    }
    this.write(receiver);
  }

  /** Sets all the links into one node. */
  replace(receiver: number, links: readonly StoredLink[]): void {
    this.links.set(receiver, new Map(links.map((link) => [link.sender, link])));
    this.write(receiver);
  }

  /** Drops the links into a node and out of it. */
  forget(address: number): void {
    for (const [receiver, heard] of this.links) if (heard.delete(address)) this.write(receiver);
    this.replace(address, []);
  }

  all(): StoredLink[] {
    return [...this.links.keys()]
      .sort((one, other) => one - other)
      .flatMap((receiver) => this.heardBy(receiver));
  }

  heardBy(receiver: number): StoredLink[] {
    return [...(this.links.get(receiver)?.values() ?? [])].sort(
      (one, other) => one.sender - other.sender,
    );
  }

  find(sender: number, receiver: number): StoredLink | undefined {
    return this.links.get(receiver)?.get(sender);
  }

  clear(): void {
    this.links.clear();
    this.committer.keep('links', [{ sql: 'DELETE FROM links' }]);
  }

  private into(receiver: number): Map<number, StoredLink> {
    const heard = this.links.get(receiver) ?? new Map<number, StoredLink>();
    this.links.set(receiver, heard);
    return heard;
  }

  private write(receiver: number): void {
    const statements: Statement[] = [
      { sql: 'DELETE FROM links WHERE receiver = $1', values: [receiver] },
    ];
    for (const rest = this.heardBy(receiver); rest.length > 0;) {
      const rows = rest.splice(0, ROWS_PER_STATEMENT).map(rowOf);
      statements.push({
        sql: `INSERT INTO links VALUES ${placeholders(rows.length, 7)}`,
        values: rows.flat(),
      });
    }
    this.committer.keep(`links/${receiver}`, statements);
  }
}
