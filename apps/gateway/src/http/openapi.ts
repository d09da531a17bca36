import { z } from 'zod';
import { STREAM_PATH } from './event-stream.js';
import type { Route } from './route.js';

const asJson = (schema: z.ZodType): object => ({
  'application/json': { schema: z.toJSONSchema(schema, { io: 'input' }) },
});

const refusal = (description: string): object => ({
  description,
  content: asJson(z.object({ error: z.string() })),
});

const GUARD_RESPONSES = {
  401: refusal('the gateway has tokens, and the request has none of them'),
  403: refusal('the token may not do this, or the Host or Origin is foreign'),
  429: refusal('too many requests'),
};

function describeRoute({ method, summary, input, response, missing }: Route): object {
  const { properties = {}, required = [] } = z.toJSONSchema(input, { io: 'input' });
  const parameters = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  const responses = {
    200: { description: summary, content: asJson(response) },
    ...(parameters.length > 0 && { 400: refusal('a field is unknown or out of range') }),
    ...(missing && { 404: refusal(missing) }),
    ...(method === 'POST' && { 409: refusal('it cannot be done as things stand') }),
    ...GUARD_RESPONSES,
  };
  if (method === 'GET') return { get: { summary, parameters, responses } };
  return {
    post: {
      summary,
      requestBody: { required: required.length > 0, content: asJson(input) },
      responses,
    },
  };
}

const STREAM = {
  summary:
    'Server-sent events: each `event` as in /api/events, and the `status` whenever it has changed',
  parameters: [
    {
      name: 'Last-Event-ID',
      in: 'header',
      schema: { type: 'integer' },
      description: 'Starts with the events past this id',
    },
  ],
  responses: {
    200: {
      description: 'The stream',
      content: { 'text/event-stream': { schema: { type: 'string' } } },
    },
    503: refusal('too many streams are open'),
    ...GUARD_RESPONSES,
  },
};

export function describeApi(routes: readonly Route[]): object {
  const paths: Record<string, object> = { [STREAM_PATH]: { get: STREAM } };
  for (const route of routes) paths[route.path] = { ...paths[route.path], ...describeRoute(route) };
  return {
    openapi: '3.1.0',
    info: { title: 'Motewise gateway', version: '1' },
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    security: [{ token: [] }, {}],
    paths,
  };
}
