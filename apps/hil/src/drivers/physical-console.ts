import { setTimeout as delay } from 'node:timers/promises';
import { openPort } from '@motewise/bridge';
import { runCommand, type CommandSetting } from '../commands.js';
import type { BoardSpec } from '../file/rig-schema.js';
import { waitFor } from '../rig/wait.js';
import { RigError } from '../rig-error.js';
import type { ConsoleBoard, LineListener } from './board.js';
import { openPhysicalBoard } from './physical.js';

/** Short, since what a board prints before its port is open again may be lost. */
const REOPEN_MS = 10;
/** For the last bytes of the run before, which are still in the adapter. */
const DRAIN_MS = 50;

type Port = Awaited<ReturnType<typeof openPort>>;

/** A console on a serial port, which is opened again whenever it vanishes, as a USB port does in a reset. */
export function openPhysicalConsole(spec: BoardSpec, setting: CommandSetting): ConsoleBoard {
  const board = openPhysicalBoard(spec, setting);
  let listener: LineListener | undefined;
  let port: Port | undefined;
  let keeping: Promise<void> | undefined;
  let [isWanted, isOn, problem] = [false, true, 'its port does not open'];
  /** What was written while the port was away. */
  let unsent: Uint8Array[] = [];

  async function keepOpen(): Promise<void> {
    for (; isWanted; await delay(REOPEN_MS)) {
      const opened = await openPort(board.port).catch(
        (error: unknown) => void (problem = (error as Error).message),
      );
      if (!opened) continue;
      const closed = new Promise((resolve) => opened.once('close', resolve));
      const close = (): void => void (opened.isOpen && opened.close());
      port = opened.on('data', (bytes: Buffer) => listener?.onData(bytes)).on('error', close);
      listener?.onNote('its port is back');
      for (const bytes of unsent.splice(0)) opened.write(bytes);
      if (!isWanted) close();
      await closed;
      port = undefined;
      listener?.onNote('its port has gone');
    }
  }

  async function awaitPort(): Promise<void> {
    await waitFor(
      () => port,
      board.startMs,
      () => new RigError(`${setting.name}: ${problem}`),
    );
  }

  /** A command may need the port for itself, as a serial bootloader's does. */
  async function run(step: () => Promise<void>, command?: readonly string[]): Promise<void> {
    if (command?.some((word) => word.includes('$path'))) await release();
    try {
      await step();
    } finally {
      hold();
    }
    await awaitPort();
  }

  function hold(): void {
    isWanted = true;
    keeping ??= keepOpen();
  }

  async function release(): Promise<void> {
    isWanted = false;
    if (port?.isOpen) port.close();
    await keeping;
    keeping = undefined;
  }

  const { reset: resetBoard, power: powerBoard } = board;
  const reset = resetBoard && (() => run(resetBoard, spec.reset));
  const power =
    powerBoard &&
    ((on: boolean) => {
      isOn = on;
      return on ? run(() => powerBoard(true)) : powerBoard(false);
    });
  // Tests on the board run once after each start, so without a reset only flashing runs them again.
  const flash = (): Promise<void> => run(() => runCommand(spec, 'flash', setting), spec.flash);
  const restart = reset ?? (spec.harness && spec.flash && flash);

  return {
    async start(given) {
      listener = restart ? undefined : given;
      hold();
      await awaitPort();
      if (!restart) return;
      await delay(DRAIN_MS);
      listener = given;
      await restart();
    },
    write: (bytes) => void (isOn && (port?.isOpen ? port.write(bytes) : unsent.push(bytes))),
    reset,
    power,
    async stop() {
      [listener, unsent] = [undefined, []];
      await release();
      if (!isOn) await powerBoard?.((isOn = true));
    },
  };
}
