import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';

const TYPES = new Map([
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

/** The page can load and ask nothing but this gateway, and cannot turn text into markup. */
const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

function readBuilt(path: string): Promise<Buffer> {
  const manifest = createRequire(import.meta.url).resolve('@motewise/dashboard/package.json');
  return readFile(join(dirname(manifest), 'dist', path));
}

/** Serves the dashboard's built files. They hold nothing about the site, so they need no token. */
export function addPage(app: FastifyInstance): void {
  app.get('/', async (_, reply) => {
    const page = await readBuilt('index.html').catch(() => undefined);
    if (!page)
      return reply.code(503).send({ error: 'the dashboard is not built; run npm run build' });
    return reply
      .type('text/html; charset=utf-8')
      .header('content-security-policy', POLICY)
      .send(page);
  });
  app.get<{ Params: { name: string } }>('/assets/:name', async ({ params: { name } }, reply) => {
    const type = /^[\w-]+\.\w+$/.test(name) && TYPES.get(extname(name));
    const file = type && (await readBuilt(join('assets', name)).catch(() => undefined));
    if (!type || !file) return reply.callNotFound();
    // A file's name holds a hash of its content.
    return reply.type(type).header('cache-control', 'max-age=31536000, immutable').send(file);
  });
}
