import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { createRandom } from '@motewise/core';
import { expect, onTestFinished, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const random = createRandom();
const pairs = Array.from({ length: 400 }, (_, a) =>
  Array.from({ length: a }, (_, b) => `e ${a + 1} ${b + 1}`),
);
const edges = pairs.flat().filter(() => random.float() < 0.2);
/** A random graph, on which no search ends with a proof. */
const FILES = { 'hard.col': [`p edge 400 ${edges.length}`, ...edges].join('\n') };

/** In ticks of 10 ms. A search shows no sign that it has begun, but for the processor time that it uses. */
const userTimeOf = (pid) =>
  Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[11]);

test.skipIf(process.platform !== 'linux').each(['mis', 'color'])(
  'the first Ctrl-C ends %s with its best answer',
  async (verb) => {
    const child = workspace(FILES).start(verb, 'hard.col', '--time-limit', '3600', '--json');
    onTestFinished(() => void child.kill('SIGKILL'));
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    while (userTimeOf(child.pid) < 200) await setTimeout(50);
    child.kill('SIGINT');
    const [stdout, stderr, [status]] = await ended;
    expect([status, stderr]).toEqual([0, expect.stringContaining('best answer so far')]);
    expect(JSON.parse(stdout).optimal).toBe(false);
  },
);
