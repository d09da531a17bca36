import { isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import type { Access } from '../security/access.js';
import type { Settings } from '../settings/settings.js';

export interface GuardParts {
  readonly settings: Pick<Settings, 'hostNames'>;
  readonly access: Pick<Access, 'isGuarded' | 'withSecret'>;
}

export interface Refusal {
  readonly code: 401 | 403;
  readonly error: string;
}

/** All else is the page itself, or says only whether the gateway lives. */
function needsToken(route: string | undefined): boolean {
  return (
    route === '/metrics' || (route?.startsWith('/api/') === true && route !== '/api/openapi.json')
  );
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** Why a request may not be answered, or undefined. */
export function findRefusal(
  { settings, access }: GuardParts,
  request: FastifyRequest,
): Refusal | undefined {
  const { host = '', origin, authorization } = request.headers;
  const isListed = (name: string | undefined): boolean =>
    settings.hostNames.some((each) => each.toLowerCase() === name);
  const asked = parseUrl(`${request.protocol}://${host}`);
  const name = asked?.hostname ?? '';
  // A page elsewhere can point a name of its own at this address, and would then read the API.
  if (name !== 'localhost' && !isIP(name.replace(/^\[|\]$/g, '')) && !isListed(name))
    return {
      code: 403,
      error: 'ask for localhost or an IP address, or add the name to the setting hostNames',
    };
  // Behind a proxy, the page has a listed name and the request may not.
  if (origin !== undefined && origin !== asked?.origin && !isListed(parseUrl(origin)?.hostname))
    return { code: 403, error: 'pages of other origins may not use this gateway' };

  if (!access.isGuarded('http') || !needsToken(request.routeOptions.url)) return undefined;
  const token = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
  const role = token && access.withSecret(token)?.role;
  if (role !== 'read' && role !== 'admin')
    return { code: 401, error: 'send a valid token, as "Authorization: Bearer TOKEN"' };
  const onlyReads = request.method === 'GET' || request.method === 'HEAD';
  return onlyReads || role === 'admin'
    ? undefined
    : { code: 403, error: 'this token may only read' };
}
