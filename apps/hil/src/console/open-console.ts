import { InputError, quote } from '@motewise/core';
import { openBench } from '../bench.js';
import { readRigFile } from '../file/rig-file.js';
import type { Waiting } from '../lock.js';
import { joinHeldRig } from './held-rig.js';
import { attachTerminal, type Terminal } from './terminal.js';

/**
 * Joins a board's console to a pair of streams, until the input ends. It starts the rig, unless
 * `hil run --keep` is holding it.
 */
export async function openConsole(
  path: string,
  id: string,
  options: Terminal & Waiting,
): Promise<void> {
  const { input, output, signal, onNotice } = options;
  const { file, boards } = await readRigFile(path);
  const ids = boards.map((board) => board.id);
  if (!ids.includes(id))
    throw new InputError(`has no board ${quote(id)}; it has ${ids.join(', ')}`, { file: path });

  const held = await joinHeldRig(file, id);
  if (held) {
    onNotice?.(`the console of ${quote(id)}, on the rig that is held`);
    signal?.addEventListener('abort', () => held.destroy());
    input.pipe(held).pipe(output, { end: false });
    await new Promise((resolve) => held.once('close', resolve));
    input.unpipe(held).pause();
    return;
  }
  const bench = await openBench(path, options);
  try {
    const rig = await bench.start();
    onNotice?.(`the console of ${quote(id)}, from its start`);
    const ending = await attachTerminal(rig.node(id).console, options);
    if (ending) onNotice?.(`the board ${ending}`);
  } finally {
    await bench.close();
  }
}
