import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import {
  decodeCommand,
  decodeDownlink,
  encodeReply,
  encodeUplink,
  FrameDecoder,
  frameOf,
} from '@motewise/protocol';
import { connectNode } from '@motewise/uplink';
import { onTestFinished, vi } from 'vitest';
import { hello, reading, status } from '../../../../gateway/src/gateway.fixture.js';
import { loadPty } from '../../../../hil/src/drivers/pty.js';
import { BIN } from '../../command.fixture.js';

export const motewise = (...args) => [process.execPath, BIN, ...args.map(String)];

/** A real process, which the test can kill and start again. */
export function service([program, ...args], options = {}) {
  let child, exited;
  const self = {
    log: '',
    start() {
      child = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
      child.stderr.on('data', (chunk) => (self.log += chunk));
      exited = once(child, 'exit');
    },
    /** Resolves with its exit code and signal. */
    kill: (signal = 'SIGKILL') => (child.kill(signal), exited),
  };
  self.start();
  onTestFinished(() => self.kill());
  return self;
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 10 });

/** Undefined while the gateway does not answer. */
export const ask = (port, path) =>
  fetch(`http://127.0.0.1:${port}${path}`).then(
    (response) => (response.ok ? response.json() : undefined),
    () => undefined,
  );

/** Every stored reading as `address/sequence`, sorted. A repeat would show twice. */
export async function storedKeys(port) {
  const keys = [];
  for (let after = 0; ;) {
    const page = await ask(port, `/api/readings?after=${after}&limit=10000`);
    if (page.length === 0) return keys.sort();
    for (const { address, sequence } of page) keys.push(`${address}/${sequence}`);
    after = page.at(-1).id;
  }
}

export const keysOf = (address, count) =>
  Array.from({ length: count }, (_, sequence) => `${address}/${sequence}`);

/** A board on a pty that always has readings, and forgets each once the bridge confirms it. */
export function busyBoard(id, address) {
  const { master, slave, pty: path } = loadPty().open(80, 24);
  const line = new ReadStream(master).on('error', () => {});
  const board = { path, address, forgotten: 0, limit: Infinity };
  let last;
  function answer(bytes) {
    const command = decodeCommand(bytes);
    const { sequence, confirms, takesReadings } = command;
    if (sequence !== last?.sequence) {
      if (confirms === last?.sequence) board.forgotten += last.offered;
      const greets =
        command.kind === 'forward' && decodeDownlink(command.downlink).kind === 'identify';
      const offered = greets || !takesReadings ? 0 : Math.min(4, board.limit - board.forgotten);
      const readings = Array.from({ length: offered }, (_, at) =>
        reading(address, board.forgotten + at),
      );
      const message = greets
        ? hello(id, address)
        : offered > 0 && { kind: 'readings', address, readings };
      const uplink = message ? encodeUplink(message) : undefined;
      const more = takesReadings && board.forgotten < board.limit;
      last = {
        sequence,
        offered,
        frame: frameOf(encodeReply({ sequence, boot: 1, uplink, more, maxDownlinkBytes: 704 })),
      };
    }
    line.write(last.frame);
  }
  const decoder = new FrameDecoder({ onMessage: answer, onStray() {} });
  line.on('data', (bytes) => decoder.push(bytes));
  onTestFinished(() => (line.destroy(), closeSync(slave)));
  return board;
}

/** A node with a link of its own, which keeps `window` readings on their way until it is stopped. */
export function busyNode(url, id, address, window = 40) {
  const node = {
    address,
    sent: 0,
    get acknowledged() {
      return node.sent - link.unacknowledged;
    },
    stop: () => ((window = 0), link.drained()),
  };
  const link = connectNode({
    url,
    id,
    address,
    resendMs: 300,
    onDownlink({ kind, request }) {
      if (kind === 'identify') link.send(hello(id, address));
      else if (kind !== 'ack') link.send({ kind: 'receipt', address, request, status, refusal: 0 });
      while (link.unacknowledged < window)
        link.send({ kind: 'readings', address, readings: [reading(address, node.sent++)] });
    },
  });
  onTestFinished(() => link.close());
  return node;
}
