import rateLimit from '@fastify/rate-limit';
import { InputError } from '@motewise/core';
import { readPem } from '@motewise/uplink';
import Fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import { Registry } from 'prom-client';
import type { Operations } from '../operations/operations.js';
import { ConflictError } from '../runtime/conflict-error.js';
import { listen } from '../runtime/listen.js';
import type { Settings } from '../settings/settings.js';
import { EventStreams, STREAM_PATH, type StreamParts } from './event-stream.js';
import { findRefusal } from './guard.js';
import { mapRoutes, type MapParts } from './map-routes.js';
import { renderMetrics } from './metrics.js';
import { describeApi } from './openapi.js';
import { addPage } from './page.js';
import type { Route } from './route.js';
import { ROUTES } from './routes.js';
import { simulationRoutes, type SimulationHook } from './simulation-routes.js';

export type HttpParts = StreamParts &
  MapParts & {
    readonly settings: Pick<Settings, 'httpHost' | 'httpPort' | 'httpTls' | 'maxRequestsPerSecond'>;
    readonly log: Logger;
  };

const LIMITS = { bodyLimit: 64 * 1024, requestTimeout: 30_000 };
const MAX_CONNECTIONS = 1000;
/** Requests are counted over this long, so that a page may load all at once. */
const RATE_WINDOW_SECONDS = 10;

const HEADERS = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

export interface HttpServer {
  readonly url: string;
  close(): Promise<void>;
}

async function addGuards(app: FastifyInstance, parts: HttpParts): Promise<void> {
  const max = RATE_WINDOW_SECONDS * parts.settings.maxRequestsPerSecond;
  await app.register(rateLimit, { global: false, max, timeWindow: 1000 * RATE_WINDOW_SECONDS });
  app.addHook('onRequest', app.rateLimit());
  app.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    const refusal = findRefusal(parts, request);
    if (refusal?.code === 401) reply.header('www-authenticate', 'Bearer');
    if (refusal) await reply.code(refusal.code).send({ error: refusal.error });
  });
  // A form on any page can send plain text.
  app.removeContentTypeParser('text/plain');
  app.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ error: 'no such route; see /api/openapi.json' }),
  );
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const code =
      error instanceof InputError
        ? 400
        : error instanceof ConflictError
          ? 409
          : (error.statusCode ?? 500);
    if (code < 500) return reply.code(code).send({ error: error.message });
    parts.log.error({ route: request.routeOptions.url, cause: error.message }, 'a request failed');
    return reply.code(500).send({ error: "the request failed; the gateway's log says why" });
  });
}

function addRoute(app: FastifyInstance, gateway: Operations, route: Route): void {
  const { method, path: url, input, missing } = route;
  app.route({
    method,
    url,
    async handler(request, reply) {
      const checked = input.safeParse(method === 'GET' ? request.query : (request.body ?? {}));
      if (!checked.success) {
        const [{ path, message }] = checked.error.issues;
        return reply.code(400).send({ error: [...path, message].join(': ') });
      }
      return (
        (await route.answer(gateway, checked.data)) ?? reply.code(404).send({ error: missing })
      );
    },
  });
}

export async function startHttp(
  parts: HttpParts,
  gateway: Operations,
  simulation?: SimulationHook,
): Promise<HttpServer> {
  const { httpHost, httpPort, httpTls } = parts.settings;
  const https = readPem('httpTls', httpTls);
  const app = (https ? Fastify({ ...LIMITS, https }) : Fastify(LIMITS)) as FastifyInstance;
  await addGuards(app, parts);
  const routes = [
    ...ROUTES,
    ...mapRoutes(parts, simulation),
    ...(simulation ? simulationRoutes(simulation) : []),
  ];
  addPage(app);
  app.get('/healthz', (_, reply) => {
    const { healthy, phase } = gateway.status();
    return reply.code(healthy ? 200 : 503).send({ healthy, phase });
  });
  app.get('/metrics', async (_, reply) =>
    reply.type(Registry.PROMETHEUS_CONTENT_TYPE).send(await renderMetrics(gateway.status())),
  );
  app.get('/api/openapi.json', () => describeApi(routes));
  app.get(
    STREAM_PATH,
    { exposeHeadRoute: false },
    (request, reply) => void streams.open(request, reply),
  );
  for (const route of routes) addRoute(app, gateway, route);
  await app.ready();
  app.server.maxConnections = MAX_CONNECTIONS;
  const address = await listen(app.server, httpHost, httpPort, 'HTTP');
  const streams = new EventStreams(parts, gateway);
  return {
    url: `${https ? 'https' : 'http'}://${address}`,
    async close() {
      streams.close();
      const closed = new Promise((resolve) => app.server.close(resolve));
      app.server.closeAllConnections();
      await closed;
    },
  };
}
