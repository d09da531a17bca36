import { createRandom, requireNumber } from '@motewise/core';
import {
  checkReading,
  encodeDownlink,
  QUANTITIES,
  type Measurement,
  type Status,
} from '@motewise/protocol';
import type { BoardConsole } from '../console/console.js';
import type { Floor, Position } from './floor.js';
import type { Journal } from './journal.js';
import type { Seat } from './seat.js';

/** What a node's sensors read: these values, values for each slot, or `own` for the board's. None takes no reading. */
export type Sensor = readonly Measurement[] | ((slot: number) => readonly Measurement[]) | 'own';

export const DEFAULT_SENSOR: Sensor = [{ quantity: QUANTITIES.temperatureC, value: 21.5 }];

/** One board, as a test sees it. */
export interface RigNode {
  readonly id: string;
  /** 0 for a board without a radio. */
  readonly address: number;
  /** The firmware and the boot number of its last hello. A console has no firmware's name, and its starts are counted. */
  readonly firmware: string;
  readonly boot: number;
  readonly isOn: boolean;
  /** It talks to the gateway through the sink. Its serial port is only its radio. */
  readonly isMeshed: boolean;
  /** The lines that it has printed on its serial port. */
  readonly log: readonly string[];
  /** Only a board with `protocol: console` can be written to. */
  readonly console: BoardConsole;
  /** Both need a medium that is a range. A move changes the links from the next slot on. */
  position(): Position;
  moveTo(position: Position): void;
  /** Asks the board itself. */
  status(): Promise<Status>;
  sense(sensor: Sensor): void;
  /** Each of these three resolves once the gateway has noticed, and has sent the node what it lacks. For a meshed node that takes slots, which they do not run. */
  reset(): Promise<void>;
  powerOff(): Promise<void>;
  powerOn(): Promise<void>;
  /** Changes this share of the bytes on its serial line, both ways. Returns the function that ends it. */
  corruptSerial(share: number): () => void;
}

export interface NodeSurroundings {
  readonly journal: Journal;
  readonly sensors: Map<string, Sensor>;
  readonly floor: Floor;
  readonly settle: () => Promise<void>;
  /** Called when a test asks for what the rig cannot do. */
  readonly lack: (reason: string) => never;
}

/** Past this, hardly a frame arrives whole. */
const MAX_CORRUPTED_SHARE = 0.1;

export function checkMeasurements(measurements: readonly Measurement[]): Measurement[] {
  return checkReading({ origin: 1, boot: 0, sequence: 0, slot: 0, measurements: [...measurements] })
    .measurements;
}

/** The part of a node that is the same for every protocol. */
export function placeAndNoise(
  seat: Pick<Seat, 'name' | 'distort'>,
  { id, address, seed }: { id: string; address: number; seed: number },
  { journal, floor, lack }: Pick<NodeSurroundings, 'journal' | 'floor' | 'lack'>,
): Pick<RigNode, 'position' | 'moveTo' | 'corruptSerial'> {
  const random = createRandom(seed, -address);
  const node = (): number => (address > 0 ? address - 1 : lack(`${seat.name} has no radio`));
  return {
    position: () => floor.positionOf(node()),
    moveTo(position) {
      floor.place(node(), position);
      journal.add('fault', `move ${id} to ${position.x}, ${position.y}`);
    },
    corruptSerial(share) {
      requireNumber(share, 'share', { min: 0, max: MAX_CORRUPTED_SHARE });
      journal.add('fault', `corrupt ${share} of the serial bytes of ${id}`);
      seat.distort = (bytes) =>
        Uint8Array.from(bytes, (byte) => (random.float() < share ? random.int(256) : byte));
      return () => (seat.distort = undefined);
    },
  };
}

export function createRigNode(seat: Seat, surroundings: NodeSurroundings): RigNode {
  const { journal, sensors, settle, lack } = surroundings;
  const { id, address } = seat.setup;
  const lacking = (key: string): never => lack(`${seat.name} has no ${key} command`);

  async function switchPower(on: boolean): Promise<void> {
    const power = seat.board.power ?? lacking('powerOff');
    if (on === seat.isOn) return;
    journal.add('fault', `power ${on ? 'on' : 'off'} ${id}`);
    seat.isOn = on;
    if (!on) await seat.detach();
    await power(on);
    if (on) await seat.attach();
    await settle();
  }

  return {
    ...placeAndNoise(seat, seat.setup, surroundings),
    id,
    address,
    get firmware() {
      return seat.hello?.firmware ?? '';
    },
    get boot() {
      return seat.hello?.boot ?? 0;
    },
    get isOn() {
      return seat.isOn;
    },
    isMeshed: seat.setup.meshed ?? false,
    log: seat.log,
    console: seat.console,
    async status() {
      await seat.exchange({
        kind: 'forward',
        downlink: encodeDownlink({ kind: 'ping', address, request: 0 }),
      });
      return seat.status as Status;
    },
    sense(sensor) {
      sensors.set(id, typeof sensor === 'object' ? checkMeasurements(sensor) : sensor);
    },
    async reset() {
      const reset = seat.board.reset ?? lacking('reset');
      if (!seat.isOn) throw new Error(`${seat.name} is off`);
      journal.add('fault', `reset ${id}`);
      await reset();
      await seat.awaitStart();
      await settle();
    },
    powerOff: () => switchPower(false),
    powerOn: () => switchPower(true),
  };
}
