import Fastify from 'fastify';
import { Registry } from 'prom-client';
import { listenOnLoopback, LOOPBACK } from '../loopback.js';
import type { Views } from '../views.js';
import { renderMetrics } from './metrics.js';
import { describeApi } from './openapi.js';
import { ROUTES } from './routes.js';
import { renderStatusPage } from './status-page.js';

/** A page elsewhere can point a name of its own at loopback, and would then read the API. */
const LOCAL_HOST = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])(:\d+)?$/i;

export interface HttpServer {
  readonly url: string;
  close(): Promise<void>;
}

export async function startHttp(views: Views, port: number): Promise<HttpServer> {
  const app = Fastify();
  app.addHook('onRequest', async (request, reply) => {
    reply.header('x-content-type-options', 'nosniff');
    reply.header('content-security-policy', "default-src 'none'; style-src 'unsafe-inline'");
    if (!LOCAL_HOST.test(request.host))
      await reply.code(403).send({ error: 'ask for localhost or 127.0.0.1' });
  });
  app.get('/', (_, reply) => reply.type('text/html; charset=utf-8').send(renderStatusPage(views)));
  app.get('/healthz', (_, reply) => {
    const { healthy, phase, problem } = views.status();
    return reply.code(healthy ? 200 : 503).send({ healthy, phase, problem });
  });
  app.get('/metrics', async (_, reply) =>
    reply.type(Registry.PROMETHEUS_CONTENT_TYPE).send(await renderMetrics(views.status())),
  );
  app.get('/api/openapi.json', () => describeApi(ROUTES));
  for (const { path, query, answer, missing } of ROUTES) {
    app.get(path, (request, reply) => {
      const checked = query.safeParse(request.query);
      if (!checked.success) {
        const [{ path: name, message }] = checked.error.issues;
        return reply.code(400).send({ error: [...name, message].join(': ') });
      }
      return answer(views, checked.data) ?? reply.code(404).send({ error: missing });
    });
  }
  await app.ready();
  return {
    url: `http://${LOOPBACK}:${await listenOnLoopback(app.server, port, 'HTTP port')}`,
    async close() {
      const closed = new Promise((resolve) => app.server.close(resolve));
      app.server.closeAllConnections();
      await closed;
    },
  };
}
