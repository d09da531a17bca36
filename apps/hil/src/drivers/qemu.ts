import { closeSync, constants, openSync } from 'node:fs';
import type { Need } from '@motewise/firmware';
import { Cleanup } from '../cleanup.js';
import { spawnGuarded } from '../guarded-process.js';
import { DEFAULT_START_MS, type Board } from './board.js';
import { connectQmp } from './qmp.js';

export const QEMU: Need = {
  program: 'qemu-system-arm',
  install: 'apt-get install qemu-system-arm',
};

const FLAGS = '-M microbit -display none -monitor none -serial pty -qmp stdio -kernel'.split(' ');

/** An emulated BBC micro:bit v1. `name` is for messages. */
export function startQemuBoard(image: string, name: string): Promise<Board> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const qemu = spawnGuarded(QEMU.program, [...FLAGS, image], { stdio: 'pipe' });
    cleanup.add(qemu.stop);
    const qmp = connectQmp(qemu, name);
    await qmp('qmp_capabilities');
    const devices = (await qmp('query-chardev')) as { filename: string }[];
    const path = devices.flatMap(({ filename }) => /pty:(.*)/.exec(filename)?.[1] ?? [])[0];
    // QEMU looks only once a second for a pty that has been opened again, so it is kept open.
    const held = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
    cleanup.add(() => closeSync(held));

    async function reset(): Promise<void> {
      await qmp('system_reset', 'RESET');
    }
    return {
      port: { path },
      startMs: DEFAULT_START_MS,
      reset,
      async power(on) {
        if (on) await reset();
        await qmp(on ? 'cont' : 'stop');
      },
      close: () => cleanup.run(),
    };
  });
}
