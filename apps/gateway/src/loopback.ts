import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { InputError } from '@motewise/core';

export const LOOPBACK = '127.0.0.1';

/** A whole site may connect at once. */
const BACKLOG = 4096;

/** Returns the port that the server got. `item` names the setting, for the error. */
export async function listenOnLoopback(
  server: Server,
  port: number,
  item: string,
): Promise<number> {
  try {
    await once(server.listen({ host: LOOPBACK, port, backlog: BACKLOG }), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? `${port} is in use` : message;
    throw new InputError(`${reason}; choose another, or 0 for any free port`, { item });
  }
  return (server.address() as AddressInfo).port;
}
