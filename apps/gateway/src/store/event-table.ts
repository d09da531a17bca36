import { z } from 'zod';
import type { Committer } from './committer.js';
import type { DatabaseReader } from './database.js';

export const KEPT_EVENTS = 1000;

export const eventSchema = z.object({
  id: z.int().min(1).describe('Rises by one with each event'),
  at: z.iso.datetime(),
  kind: z.string().describe('Such as node.online, node.offline or plan.active. Kinds may be added'),
  message: z.string(),
  node: z.string().optional(),
  planVersion: z.int().optional(),
});

export type GatewayEvent = z.infer<typeof eventSchema>;

export type NewEvent = Omit<GatewayEvent, 'id' | 'at'>;
/** Tells the operator of something: in the log, the store and the event stream. */
export type RecordEvent = (event: NewEvent) => void;

/** The newest events, in a ring. Only the gateway that plans the site records any. */
export class EventTable {
  /** Oldest first. */
  private events: GatewayEvent[] = [];

  constructor(
    private readonly database: DatabaseReader,
    private readonly committer: Committer,
  ) {}

  get lastId(): number {
    return this.events.at(-1)?.id ?? 0;
  }

  async load(): Promise<void> {
    const rows = await this.database.select<[string]>('SELECT json FROM events');
    this.events = rows
      .map(([json]) => JSON.parse(json) as GatewayEvent)
      .sort((one, other) => one.id - other.id);
  }

  add(details: NewEvent): void {
    const event = { id: this.lastId + 1, at: new Date().toISOString(), ...details };
    if (this.events.push(event) > KEPT_EVENTS) this.events.shift();
    const place = event.id % KEPT_EVENTS;
    this.committer.keep(`event/${place}`, [
      {
        sql: 'INSERT INTO events VALUES ($1, $2) ON CONFLICT (place) DO UPDATE SET json = excluded.json',
        values: [place, JSON.stringify(event)],
      },
    ]);
  }

  /** Oldest first: those past the id `after`, or without it the newest. */
  select(limit: number, after?: number): GatewayEvent[] {
    if (after === undefined) return this.events.slice(-limit);
    return this.events.filter(({ id }) => id > after).slice(0, limit);
  }
}
