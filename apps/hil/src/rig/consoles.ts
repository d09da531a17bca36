// Seats the boards that run the user's firmware, and joins their radios to the air.
import { hoppedChannel } from '@motewise/protocol';
import { allFinished, type Cleanup } from '../cleanup.js';
import { ConsoleSeat } from '../console/console-seat.js';
import type { SerialRadio } from '../console/serial-radio.js';
import type { ConsoleBoard } from '../drivers/board.js';
import type { RigSpec } from '../file/rig-file.js';
import type { BoardSpec } from '../file/rig-schema.js';
import type { Journal } from './journal.js';
import type { LockStep, SlotRadio } from './lock-step.js';
import { SLOT_MS } from './wait.js';

const CHANNEL_OFFSETS = Array.from({ length: 16 }, (_, offset) => offset);

function slotRadioOf(radio: SerialRadio, { framing }: BoardSpec): SlotRadio {
  return {
    async step(slot) {
      const action = await radio.step(slot);
      // The medium hops, so a fixed channel is another offset in each slot.
      const channelOffset = CHANNEL_OFFSETS.find(
        (offset) => hoppedChannel(slot, offset) === action?.channel,
      );
      if (channelOffset === undefined) return undefined;
      return { channelOffset, frame: action?.frame, addressee: 0, txPowerDbm: 0 };
    },
    hear: (frame, { rssiDbm }) => radio.hear(frame, rssiDbm).then(() => false),
    describe: (record) => ({
      ...record,
      frame: undefined,
      ...(framing === 'ieee802154' && { framing }),
    }),
  };
}

export async function startConsoles(
  rig: Pick<RigSpec, 'boards' | 'network'>,
  boards: ReadonlyMap<string, ConsoleBoard>,
  { steps, journal, seed }: { steps: LockStep; journal: Journal; seed: number },
  cleanup: Cleanup,
): Promise<ConsoleSeat[]> {
  const rigClock = {
    runSlot: () => steps.runSlot({ isShared: true }),
    nowMs: () => SLOT_MS * journal.slot,
  };
  const seats = rig.boards.flatMap((spec) => {
    const board = boards.get(spec.id);
    if (!board) return [];
    const node = rig.network.nodes.findIndex(({ id }) => id === spec.id);
    const isClocked = spec.radio === 'serial' || (spec.driver === 'renode' && steps.advance);
    const clock = isClocked ? rigClock : undefined;
    const seat = new ConsoleSeat(board, { spec, address: node + 1, seed, clock }, journal);
    if (seat.radio) steps.radios[node] = slotRadioOf(seat.radio, spec);
    return seat;
  });
  cleanup.add(() => allFinished(seats.map((seat) => seat.close())));
  await allFinished(seats.map((seat) => seat.start()));
  return seats;
}
