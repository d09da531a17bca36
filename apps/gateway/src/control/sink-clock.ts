import { quote } from '@motewise/core';
import type { Context } from '../context.js';
import type { KnownNode } from '../site/roster.js';

/** The sink's slot number. The gateway keeps no clock of slots, so it works in virtual time too. */
export async function readSinkClock({ requests }: Context, sink: KnownNode): Promise<number> {
  const receipt = await requests.ask(sink, { kind: 'ping' });
  if (receipt === undefined) throw new Error(`the sink ${quote(sink.id)} does not answer`);
  return receipt.status.slot;
}
