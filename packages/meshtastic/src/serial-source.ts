import { randomInt } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { openPort } from '@motewise/bridge';
import { frameOf, FrameReader } from './frames.js';
import type { Observer } from './observer.js';
import type { Source, SourceListener } from './source.js';
import { encode } from './wire.js';

/** Opening the port may restart the device, so it is asked until it answers. */
const ASK_MS = 3000;
/** A device forgets a client that is silent for 15 minutes. */
const HEARTBEAT_MS = 60_000;
/** A device that restarts need not say so, and then sends only log text until it is asked again. */
const QUIET_MS = 300_000;
const REOPEN_MS = { first: 50, longest: 2000 };
const WAKE_UP = Buffer.alloc(32, 0xc3);
/** Some lower ids ask for only a part of the device's state. */
const LEAST_CONFIG_ID = 100_000;

type Port = Awaited<ReturnType<typeof openPort>>;

/** Asks for nothing that the device would put on the air. Returns the way to end its timer. */
function converse(port: Port, observer: Observer, listener: SourceListener): () => void {
  let [hasAnswered, quietMs, unbeatenMs] = [false, 0, 0];
  function ask(): void {
    hasAnswered = false;
    const wantConfig = randomInt(LEAST_CONFIG_ID, 2 ** 32);
    port.write(Buffer.concat([WAKE_UP, frameOf(encode('ToDevice', { wantConfig }))]));
  }
  const frames = new FrameReader((body) => {
    const outcome = observer.readFromRadio(body);
    listener.onOutcome(outcome);
    if (outcome.fault?.reason === 'malformed') return false;
    if (outcome.hasRestarted) ask();
    if (outcome.observations.length === 0) return true;
    [hasAnswered, quietMs] = [true, 0];
    listener.onProblem(undefined);
    return true;
  });
  const timer = setInterval(() => {
    if (!hasAnswered)
      listener.onProblem(`${port.path}: no Meshtastic node answers: check that its serial is on`);
    if (!hasAnswered || (quietMs += ASK_MS) >= QUIET_MS) return ask();
    if ((unbeatenMs += ASK_MS) < HEARTBEAT_MS) return;
    unbeatenMs = 0;
    port.write(frameOf(encode('ToDevice', { heartbeat: {} })));
  }, ASK_MS);
  port.on('data', (bytes: Buffer) => frames.push(bytes));
  ask();
  return () => clearInterval(timer);
}

async function serve(port: Port, start: () => () => void, signal: AbortSignal): Promise<void> {
  const closed = new Promise((resolve) => port.once('close', resolve));
  const close = (): void => void (port.isOpen && port.close(() => undefined));
  port.on('error', close);
  signal.addEventListener('abort', close);
  const stop = signal.aborted ? close() : start();
  await closed;
  stop?.();
  signal.removeEventListener('abort', close);
}

/** Keeps one port open, through unplugging and restarts. */
export function listenToPort(path: string, observer: Observer, listener: SourceListener): Source {
  const closing = new AbortController();
  const { signal } = closing;
  async function run(): Promise<void> {
    for (let waitMs = REOPEN_MS.first; !signal.aborted;) {
      let problem = `${path}: was unplugged`;
      try {
        const port = await openPort({ path });
        await serve(port, () => converse(port, observer, listener), signal);
        waitMs = REOPEN_MS.first;
      } catch (error) {
        problem = (error as Error).message;
      }
      if (!signal.aborted) listener.onProblem(problem);
      await delay(waitMs, undefined, { signal }).catch(() => undefined);
      waitMs = Math.min(2 * waitMs, REOPEN_MS.longest);
    }
  }
  const running = run();
  return {
    close() {
      closing.abort();
      return running;
    },
  };
}
