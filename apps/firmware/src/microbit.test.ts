// The micro:bit image, on an emulated board.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { frameOf } from '@motewise/protocol';
import { needTool, scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { build, repliesIn } from './conversation.fixture.js';
import { behaviorOf, randomLife } from './random-life.fixture.js';

const STACK = { start: 0x2000_0000, bytes: 4864 };

it('has no heap', async (context) => {
  const symbols = execFileSync('arm-none-eabi-nm', [await build(context, 'microbit')], {
    encoding: 'utf8',
  });
  expect(symbols).toContain('mw_board_work');
  expect(symbols).not.toMatch(/malloc|sbrk/);
});

it('does what the simulated node does, in three quarters of its stack', async (context) => {
  const qemu = needTool(context, 'qemu-system-arm');
  const image = await build(context, 'microbit');
  const [control, dump] = ['qmp', 'stack'].map((name) => join(scratchFolder(), name));
  const flags = `-M microbit -display none -monitor none -serial stdio -qmp unix:${control},server=on,wait=off`;
  const board = spawn(qemu, [...flags.split(' '), '-kernel', image]);
  onTestFinished(() => void board.kill('SIGKILL'));

  const { messages, replies } = randomLife(100, 2500);
  const answers = [];
  let unread = Buffer.alloc(0);
  const finished = new Promise((resolve) =>
    board.stdout.on('data', (chunk) => {
      unread = Buffer.concat([unread, chunk]);
      const end = unread.lastIndexOf(0) + 1;
      answers.push(...repliesIn(unread.subarray(0, end)));
      unread = unread.subarray(end);
      if (answers.length === messages.length) resolve(undefined);
    }),
  );
  await once(board.stdout, 'data');
  board.stdin.write(Buffer.concat(messages.map(frameOf)));
  await finished;
  expect(behaviorOf(answers)).toEqual(behaviorOf(replies));

  // The emulator's RAM starts as zeros, so the lowest byte that is not marks the stack's depth.
  const save = {
    execute: 'memsave',
    arguments: { val: STACK.start, size: STACK.bytes, filename: dump },
  };
  const requests = [{ execute: 'qmp_capabilities' }, save, { execute: 'quit' }];
  connect(control)
    .on('error', () => {})
    .resume()
    .write(requests.map((each) => JSON.stringify(each)).join(''));
  await once(board, 'exit');
  const untouched = readFileSync(dump).findIndex((byte) => byte !== 0);
  expect(untouched).toBeGreaterThan(STACK.bytes / 4);
});
