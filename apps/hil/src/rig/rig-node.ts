import { createRandom, requireNumber } from '@motewise/core';
import {
  checkReading,
  encodeDownlink,
  QUANTITIES,
  type Measurement,
  type Status,
} from '@motewise/protocol';
import { RigError } from '../rig-error.js';
import type { Floor, Position } from './floor.js';
import type { Journal } from './journal.js';
import type { Seat } from './seat.js';

/** What a node's sensors read: these values, values for each slot, or `own` for the board's. None takes no reading. */
export type Sensor = readonly Measurement[] | ((slot: number) => readonly Measurement[]) | 'own';

export const DEFAULT_SENSOR: Sensor = [{ quantity: QUANTITIES.temperatureC, value: 21.5 }];

/** One board, as a test sees it. */
export interface RigNode {
  readonly id: string;
  readonly address: number;
  /** The firmware and the boot number of its last hello. */
  readonly firmware: string;
  readonly boot: number;
  readonly isOn: boolean;
  /** It talks to the gateway through the sink. Its serial port is only its radio. */
  readonly isMeshed: boolean;
  /** The lines that it has printed on its serial port. */
  readonly log: readonly string[];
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
}

/** Past this, hardly a frame arrives whole. */
const MAX_CORRUPTED_SHARE = 0.1;

export function checkMeasurements(measurements: readonly Measurement[]): Measurement[] {
  return checkReading({ origin: 1, boot: 0, sequence: 0, slot: 0, measurements: [...measurements] })
    .measurements;
}

export function createRigNode(
  seat: Seat,
  { journal, sensors, floor, settle }: NodeSurroundings,
): RigNode {
  const { id, address, seed } = seat.setup;
  const random = createRandom(seed, -address);
  function lacking(key: string): never {
    throw new RigError(`${seat.name} has no ${key} command`, true);
  }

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
    position: () => floor.positionOf(address - 1),
    moveTo(position) {
      floor.place(address - 1, position);
      journal.add('fault', `move ${id} to ${position.x}, ${position.y}`);
    },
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
    corruptSerial(share) {
      requireNumber(share, 'share', { min: 0, max: MAX_CORRUPTED_SHARE });
      journal.add('fault', `corrupt ${share} of the serial bytes of ${id}`);
      seat.distort = (bytes) =>
        Uint8Array.from(bytes, (byte) => (random.float() < share ? random.int(256) : byte));
      return () => (seat.distort = undefined);
    },
  };
}
