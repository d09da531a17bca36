import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { findProgram, type Need } from '@motewise/firmware';
import { startBroker } from '@motewise/gateway';
import { spawnGuarded } from './guarded-process.js';
import { asRigFault, RigError } from './rig-error.js';

export const MOSQUITTO: Need = { program: 'mosquitto', install: 'apt-get install mosquitto' };

interface Running {
  readonly url: string;
  close(): Promise<void>;
}

export interface RigBroker {
  readonly url: string;
  /** Absent for a broker that the rig did not start. */
  readonly restart?: (whileDown: () => Promise<void>) => Promise<void>;
  readonly close: () => Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Without a configuration it listens on loopback only. It is killed, so it loses all that it holds. */
async function startMosquitto(given?: number): Promise<Running> {
  const port = given ?? (await freePort());
  const program = findProgram(MOSQUITTO.program) ?? MOSQUITTO.program;
  const { child, exited, errorText, stop } = spawnGuarded(program, ['-p', String(port)], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  await new Promise<void>((resolve, reject) => {
    child.stderr?.on('data', () => /version \S+ running/.test(errorText()) && resolve());
    void exited.then(() => reject(new RigError(`mosquitto did not start: ${errorText()}`)));
  });
  return { url: `mqtt://127.0.0.1:${port}`, close: stop };
}

/** `kind` is `embedded`, `mosquitto` or a URL. */
export async function openBroker(kind: string): Promise<RigBroker> {
  if (kind.includes('://')) return { url: kind, close: () => Promise.resolve() };
  const start = (port?: number): Promise<Running> =>
    kind === 'mosquitto' ? startMosquitto(port) : asRigFault(() => startBroker({ port }));
  let running: Running | undefined = await start();
  const { url } = running;
  async function close(): Promise<void> {
    await running?.close();
    running = undefined;
  }
  return {
    url,
    async restart(whileDown) {
      await close();
      await whileDown();
      running = await start(Number(new URL(url).port));
    },
    close,
  };
}
