import { placeAndNoise, type NodeSurroundings, type RigNode } from '../rig/rig-node.js';
import type { ConsoleSeat } from './console-seat.js';

export function createConsoleNode(
  seat: ConsoleSeat,
  surroundings: Pick<NodeSurroundings, 'journal' | 'floor' | 'lack'>,
): RigNode {
  const { journal, lack } = surroundings;
  const { spec, address, seed } = seat.setup;
  const { id } = spec;
  const lackProtocol = (): never => lack(`${seat.name} is only a console`);

  async function switchPower(on: boolean): Promise<void> {
    const power = seat.board.power ?? lack(`${seat.name} has no powerOff command`);
    if (on === seat.isOn) return;
    journal.add('fault', `power ${on ? 'on' : 'off'} ${id}`);
    if (on) return seat.restart(() => power(true));
    seat.isOn = false;
    await power(false);
  }

  return {
    ...placeAndNoise(seat, { id, address, seed }, surroundings),
    id,
    address,
    firmware: '',
    get boot() {
      return seat.boot;
    },
    get isOn() {
      return seat.isOn;
    },
    isMeshed: false,
    log: seat.console.lines,
    console: seat.console,
    status: () => Promise.resolve().then(lackProtocol),
    sense: lackProtocol,
    async reset() {
      const reset = seat.board.reset ?? lack(`${seat.name} has no reset command`);
      if (!seat.isOn) throw new Error(`${seat.name} is off`);
      journal.add('fault', `reset ${id}`);
      await seat.restart(reset);
    },
    powerOff: () => switchPower(false),
    powerOn: () => switchPower(true),
  };
}
