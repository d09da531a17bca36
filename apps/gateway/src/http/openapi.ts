import { z } from 'zod';
import type { Route } from './routes.js';

function describeRoute({ summary, query, response, missing }: Route): object {
  const { properties = {}, required = [] } = z.toJSONSchema(query, { io: 'input' });
  const parameters = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    schema,
  }));
  const content = { 'application/json': { schema: z.toJSONSchema(response, { io: 'input' }) } };
  const responses = {
    200: { description: summary, content },
    ...(parameters.length > 0 && {
      400: { description: 'a parameter is unknown or out of range' },
    }),
    ...(missing && { 404: { description: missing } }),
  };
  return { get: { summary, parameters, responses } };
}

export function describeApi(routes: readonly Route[]): object {
  return {
    openapi: '3.1.0',
    info: { title: 'Motewise gateway', version: '1' },
    paths: Object.fromEntries(routes.map((route) => [route.path, describeRoute(route)])),
  };
}
