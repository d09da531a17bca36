import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import {
  decodeReply,
  decodeUplink,
  encodeCommand,
  encodeDownlink,
  FrameDecoder,
  frameOf,
} from '@motewise/protocol';
import { needTool, scratchFolder } from '@motewise/test-support';
import { expect } from 'vitest';
import { buildFirmware, buildNeeds } from './index.js';

export async function build(context, target) {
  for (const { program, install } of buildNeeds(target)) {
    needTool(context, program, install.replace('apt-get install ', ''));
  }
  return (await buildFirmware({ target })).image;
}

export const POLL = { kind: 'poll' };
export const SETUP = { kind: 'setup', id: 'büro', address: 7, sink: false, seed: 1, boot: 1 };
export const step = (more = {}) => ({
  kind: 'step',
  acknowledged: false,
  measurements: [],
  ownSensors: false,
  ...more,
});
export const forward = (downlink) => ({
  kind: 'forward',
  downlink: encodeDownlink({ address: 7, request: 1, ...downlink }),
});

/** The command at a place in a conversation, from a host that has taken every reply before it. */
export function messageOf(command, at) {
  return encodeCommand({ sequence: at + 1, confirms: at, takesReadings: true, ...command });
}

export const lineOf = (commands) => Buffer.concat(commands.map(messageOf).map(frameOf));

export function messagesIn(line) {
  const messages = [];
  new FrameDecoder({ onMessage: (message) => messages.push(message), onStray() {} }).push(line);
  return messages;
}

/** The answers to commands, each with its uplink decoded. Throws if the board sent anything invalid. */
export function repliesIn(line) {
  return messagesIn(line)
    .map(decodeReply)
    .filter(({ sequence }) => sequence !== 0)
    .map((reply) => ({ ...reply, uplink: reply.uplink && decodeUplink(reply.uplink) }));
}

/** The firmware under the sanitizers. Each run is a start on the same storage. */
export async function hostBoard(context) {
  const image = await build(context, 'host');
  const storage = join(scratchFolder(), 'flash');
  function run(input, ...args) {
    const env = { ASAN_OPTIONS: 'detect_leaks=0' };
    const result = spawnSync(image, [storage, ...args], { input, env, maxBuffer: 2 ** 28 });
    expect(result.status, String(result.stderr)).toBe(0);
    return result;
  }
  return { storage, run, ask: (...commands) => repliesIn(run(lineOf(commands)).stdout) };
}
