import { once } from 'node:events';
import { isIPv6, type AddressInfo, type Server } from 'node:net';
import { InputError } from '@motewise/core';

export const LOOPBACK = '127.0.0.1';

/** A whole site may connect at once. */
const BACKLOG = 4096;

export const isLoopback = (address: string): boolean => /^127\.\d+\.\d+\.\d+$|^::1$/.test(address);

/** Returns `host:port` for reaching the server from this machine. `door` is for the error. */
export async function listen(
  server: Server,
  host: string,
  port: number,
  door: 'HTTP' | 'MQTT',
): Promise<string> {
  try {
    await once(server.listen({ host, port, backlog: BACKLOG }), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EADDRNOTAVAIL')
      throw new InputError(`${host} is no address of this machine`, { item: `${door} host` });
    const reason = code === 'EADDRINUSE' ? `${port} is in use` : message;
    throw new InputError(`${reason}; choose another, or 0 for any free port`, {
      item: `${door} port`,
    });
  }
  const reached = host === '0.0.0.0' || host === '::' ? LOOPBACK : host;
  return `${isIPv6(reached) ? `[${reached}]` : reached}:${(server.address() as AddressInfo).port}`;
}
