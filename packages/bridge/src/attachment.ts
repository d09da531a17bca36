import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '@motewise/core';
import type { Downlink, Reply, Uplink } from '@motewise/protocol';
import { BoardLink, type BoardSetup, type LinkOptions, type Request } from './board-link.js';
import { describePort, type PortSpec } from './ports.js';
import { Session, type SessionHost } from './session.js';

/** A poll finds a restart whose call was lost, and a board that has hung. */
const POLL_MS = 1000;
const REOPEN_MS = { first: 50, longest: 1000 };

export interface AttachOptions extends LinkOptions {
  /** Gets what goes between the board and the gateway. A hello follows each start of the board. */
  readonly onMessage?: (message: Uplink | Downlink) => void;
  /** Gets what stands in the way, with what to do about it. The bridge keeps trying. */
  readonly onProblem?: (problem: string) => void;
  /** An identity to give the board before it is first announced. */
  readonly setup?: BoardSetup;
  /** The number of the next slot. With it, the board runs a slot only when it is told to `step`. */
  readonly clock?: () => number;
}

export interface Attachment {
  /** The board has said hello, and its node is connected to the broker or talks through the mesh. */
  readonly online: boolean;
  /** The board is a sink, and a request is on its way to a node behind it. */
  readonly isBusy: boolean;
  /** Sends the board a command. Rejects with an `InputError` if it is not there, or falls silent. */
  exchange(request: Request): Promise<Reply>;
  close(): Promise<void>;
}

/** Keeps one port open and its board greeted, through unplugging, renumbering and restarts. */
export function attach(
  spec: PortSpec,
  options: AttachOptions,
  bridge: Pick<SessionHost, 'claim' | 'takesReadings'>,
): Attachment {
  const place = { item: describePort(spec) };
  const closing = new AbortController();
  let { setup } = options;
  let link: BoardLink | undefined;
  let session: Session | undefined;
  let fault = new InputError('is not open yet', place);
  let lastProblem: string | undefined;
  let reopenMs = REOPEN_MS.first;

  function tell(problem: string): void {
    if (problem !== lastProblem) options.onProblem?.(problem);
    lastProblem = problem;
  }

  async function serve(opened: BoardLink): Promise<Error> {
    const onProblem = (problem: string): void => tell(`${place.item}: ${problem}`);
    const current = new Session(opened, { ...options, ...bridge, onProblem });
    const poller = setInterval(() => current.poll(), POLL_MS);
    try {
      session = current;
      await current.start(setup);
      [setup, lastProblem, reopenMs] = [undefined, undefined, REOPEN_MS.first];
      return await opened.ended;
    } finally {
      clearInterval(poller);
      session = undefined;
      await opened.close();
      current.end();
    }
  }

  async function run(): Promise<void> {
    const { signal } = closing;
    while (!signal.aborted) {
      try {
        link = await BoardLink.open(spec, options);
        if (signal.aborted) return await link.close();
        throw await serve(link);
      } catch (error) {
        fault = new InputError(error instanceof InputError ? error.reason : String(error), place);
      }
      if (!signal.aborted) tell(fault.message);
      await delay(reopenMs, undefined, { signal }).catch(() => undefined);
      reopenMs = Math.min(2 * reopenMs, REOPEN_MS.longest);
    }
  }

  const running = run();
  return {
    get online() {
      return session?.isOnline ?? false;
    },
    get isBusy() {
      return session?.station?.mesh.isBusy ?? false;
    },
    exchange: (request) => session?.exchange(request) ?? Promise.reject(fault),
    async close() {
      closing.abort();
      await link?.close();
      await running;
    },
  };
}
