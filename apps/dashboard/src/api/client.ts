const TOKEN_KEY = 'motewise-token';

/** The gateway answered, and said no. */
export class Refusal extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** A browser may forbid storage. The token then lasts until the page is left. */
function ifStorageWorks<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

let token = ifStorageWorks((storage) => storage.getItem(TOKEN_KEY)) ?? '';

export const hasToken = (): boolean => token !== '';

export function setToken(given: string): void {
  token = given;
  ifStorageWorks((storage) =>
    given ? storage.setItem(TOKEN_KEY, given) : storage.removeItem(TOKEN_KEY),
  );
}

export type Query = Readonly<Record<string, string | number | undefined>>;

export function withQuery(path: string, query: Query = {}): string {
  const fields = new URLSearchParams();
  for (const [name, value] of Object.entries(query))
    if (value !== undefined) fields.set(name, String(value));
  const text = fields.toString();
  return text ? `${path}?${text}` : path;
}

/** A GET, or with a body a POST. `path` is under `api/`. */
export async function request(
  path: string,
  signal?: AbortSignal,
  body?: object,
): Promise<Response> {
  const response = await fetch(`api/${path}`, {
    signal,
    method: body ? 'POST' : 'GET',
    body: body && JSON.stringify(body),
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
  });
  if (response.ok) return response;
  const answer = (await response.json().catch(() => ({}))) as { error?: string };
  throw new Refusal(response.status, answer.error ?? `the answer was HTTP ${response.status}`);
}

export async function get<Answer>(path: string, signal: AbortSignal): Promise<Answer> {
  return (await request(path, signal)).json() as Promise<Answer>;
}

export async function post<Answer>(path: string, body: object = {}): Promise<Answer> {
  return (await request(path, undefined, body)).json() as Promise<Answer>;
}

export function causeOf(error: unknown): string {
  return error instanceof Refusal ? error.message : 'the gateway did not answer';
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
