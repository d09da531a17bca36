import type { ServerResponse } from 'node:http';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Views } from '../operations/views.js';
import { KEPT_EVENTS } from '../store/event-table.js';
import type { Store } from '../store/store.js';
import { findRefusal, type GuardParts } from './guard.js';

export interface StreamParts extends GuardParts {
  readonly store: Pick<Store, 'events'>;
}

export const STREAM_PATH = '/api/stream';

const MAX_STREAMS = 100;
const TICK_MS = 250;
/** The status goes out at most this often, and a comment at least every so many times, for proxies. */
const STATUS = { everyTicks: 4, keepAliveTicks: 60 };
/** A client this far behind is dropped. It can come back with the last id that it saw. */
const MAX_UNSENT_BYTES = 1024 * 1024;

interface Stream {
  readonly request: FastifyRequest;
  readonly response: ServerResponse;
  lastId: number;
  status: string;
}

/** Sends events and the status to all who listen. */
export class EventStreams {
  private readonly streams = new Set<Stream>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS);
  private ticks = 0;

  constructor(
    private readonly parts: StreamParts,
    private readonly views: Views,
  ) {}

  open(request: FastifyRequest, reply: FastifyReply): unknown {
    if (this.streams.size >= MAX_STREAMS)
      return reply.code(503).send({ error: `${MAX_STREAMS} streams are open already` });
    const response = reply.hijack().raw;
    response.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
    });
    const { lastId } = this.parts.store.events;
    const seen = Number(request.headers['last-event-id']);
    const stream = { request, response, lastId: seen <= lastId ? seen : lastId, status: '' };
    this.streams.add(stream);
    response.once('close', () => this.streams.delete(stream));
    this.sendStatus(stream, JSON.stringify(this.views.status()));
    return undefined;
  }

  close(): void {
    clearInterval(this.timer);
    for (const { response } of this.streams) response.end();
    this.streams.clear();
  }

  private tick(): void {
    if (this.streams.size === 0) return;
    const status = ++this.ticks % STATUS.everyTicks === 0 && JSON.stringify(this.views.status());
    for (const stream of this.streams) {
      const { request, response } = stream;
      // Its token may have been removed since it opened.
      if (
        response.writableLength > MAX_UNSENT_BYTES ||
        (status && findRefusal(this.parts, request))
      ) {
        response.destroy();
        continue;
      }
      for (const event of this.views.events({ after: stream.lastId, limit: KEPT_EVENTS })) {
        response.write(`id: ${event.id}\nevent: event\ndata: ${JSON.stringify(event)}\n\n`);
        stream.lastId = event.id;
      }
      if (status) this.sendStatus(stream, status);
      if (this.ticks % STATUS.keepAliveTicks === 0) response.write(':\n\n');
    }
  }

  private sendStatus(stream: Stream, status: string): void {
    if (status !== stream.status) stream.response.write(`event: status\ndata: ${status}\n\n`);
    stream.status = status;
  }
}
