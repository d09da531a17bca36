import { z } from 'zod';
import { ConflictError } from '../runtime/conflict-error.js';
import { statusSchema } from '../operations/views.js';
import { route, type Route } from './route.js';

/** The power switches of a simulated site. Each throws an `InputError` for a node that it lacks. */
export interface SimulationHook {
  kill(id: string): unknown;
  revive(id: string): unknown;
  isAlive(id: string): boolean;
}

export function simulationRoutes(simulation: SimulationHook): Route[] {
  const summaries = { kill: "Cuts a simulated node's power", revive: 'Starts it again' };
  return (['kill', 'revive'] as const).map((action) =>
    route({
      method: 'POST',
      path: `/api/simulation/${action}`,
      summary: summaries[action],
      input: z.strictObject({ node: z.string() }),
      response: statusSchema,
      missing: 'no node has that id',
      answer(gateway, { node: id }) {
        const node = gateway.node(id);
        if (!node) return undefined;
        if (node.sink && action === 'kill')
          throw new ConflictError('no repair can make up for the sink');
        simulation[action](id);
        return gateway.status();
      },
    }),
  );
}
