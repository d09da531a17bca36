import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, quote, requireNumber } from '@motewise/core';
import type { GatewaySettings } from '@motewise/gateway';
import type { Wiring } from '@motewise/sim';
import { allFinished, Cleanup } from '../cleanup.js';
import type { Board } from '../drivers/board.js';
import { startSimulatedBoard } from '../drivers/simulated.js';
import type { RigSpec } from '../file/rig-file.js';
import { RigError } from '../rig-error.js';
import { createAirFaults } from './air-faults.js';
import { Air } from './air.js';
import { Floor } from './floor.js';
import { Journal } from './journal.js';
import { LockStep } from './lock-step.js';
import { airCapture } from './pcap.js';
import { createRigNode } from './rig-node.js';
import type { Rig } from './rig.js';
import { Seat } from './seat.js';
import { startServices } from './services.js';
import { createTimeline } from './timeline.js';
import { waitFor } from './wait.js';

const CONNECT_MS = 20_000;
/** A mesh joins at the pace of the boards' slots, and learns of a start from beacons, of which some collide. */
const MESH_SETTINGS: GatewaySettings = { settleMs: 8000, leadSlots: 160 };

export interface RigOptions {
  /** Default: that of the rig file. */
  readonly seed?: number;
  /** Boards to replace with simulated nodes. */
  readonly simulate?: readonly string[];
  /** Default: that of the rig file. */
  readonly wiring?: Wiring;
  readonly gateway?: Omit<GatewaySettings, 'data' | 'site' | 'broker' | 'httpPort' | 'mqttPort'>;
}

/** Resolves when every board has joined and has confirmed the survey, which takes no slots unless there is a mesh. */
export function startRig(
  spec: RigSpec,
  boards: readonly Board[],
  options: RigOptions,
): Promise<Rig> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const { seed = spec.seed, simulate = [], wiring = spec.wiring } = options;
    requireNumber(seed, 'seed', { integer: true, min: 0, max: 2 ** 32 - 1 });
    const ids = spec.boards.map(({ id }) => id);
    function indexOf(id: string): number {
      if (ids.includes(id)) return ids.indexOf(id);
      throw new InputError(`has no board ${quote(String(id))}; it has ${ids.join(', ')}`, {
        item: 'rig',
      });
    }
    simulate.forEach(indexOf);
    const wired = [spec.sink, ...(wiring === 'direct' ? ids : wiring === 'mesh' ? [] : wiring)];
    wired.forEach(indexOf);
    const isMesh = ids.some((id) => !wired.includes(id));

    const journal = new Journal();
    const { broker, bridge, startGateway } = await startServices(
      spec,
      { seed, ...(isMesh && MESH_SETTINGS), ...options.gateway },
      journal,
      cleanup,
    );
    const seats = ids.map((id, at) => {
      const board = simulate.includes(id) ? startSimulatedBoard() : boards[at];
      if (board !== boards[at]) cleanup.add(board.close);
      return new Seat(
        board,
        { id, address: at + 1, sink: id === spec.sink, seed, boot: 1, meshed: !wired.includes(id) },
        bridge,
        journal,
      );
    });
    cleanup.add(() => allFinished(seats.map((seat) => seat.close())));
    await allFinished(seats.map((seat) => seat.attach(seat.setup)));
    const unreachable = (): RigError =>
      new RigError('the broker cannot be reached: check `broker` in the rig file');
    await waitFor(() => seats.every(({ isOnline }) => isOnline), CONNECT_MS, unreachable);

    let gateway = await startGateway();
    cleanup.add(() => gateway.close());
    const air = new Air(new Floor(spec.network, spec.ranges, seed), seed);
    const steps = new LockStep(seats, air, journal);
    const sink = indexOf(spec.sink);
    const timeline = createTimeline({
      steps,
      journal,
      bridge,
      sink: seats[sink],
      gateway: () => gateway,
      isMesh,
    });

    let isOutage = false;
    function gatewayHasCaughtUp(): boolean {
      const views = new Map(gateway.nodes().map((view) => [view.id, view]));
      return seats.every(({ setup, isOn, hello }) => {
        if (setup.meshed) return true;
        const view = views.get(setup.id);
        return isOn ? view?.online && view.boot === hello?.boot && !view.awaited : !view?.online;
      });
    }
    const settle = async (): Promise<void> =>
      void (isOutage || (await timeline.waitFor(gatewayHasCaughtUp)));
    async function outage(name: string, work: () => Promise<void>): Promise<void> {
      journal.add('fault', `stop the ${name}`);
      isOutage = true;
      await work().finally(() => (isOutage = false));
      journal.add('fault', `the ${name} is back`);
      await settle();
    }
    const nodes = seats.map((seat) =>
      createRigNode(seat, { journal, sensors: steps.sensors, floor: air.floor, settle }),
    );
    await timeline.waitFor(() => gateway.status().phase === 'surveying');

    return {
      ...timeline,
      ...createAirFaults(air, journal, indexOf),
      seed,
      isMesh,
      get slot() {
        return journal.slot;
      },
      nodes,
      sink: nodes[sink],
      node: (id) => nodes[indexOf(id)],
      get gateway() {
        return gateway;
      },
      frames: steps.frames,
      taken: steps.taken,
      get collisions() {
        return air.collisions;
      },
      async restartBroker(whileDown) {
        const { restart } = broker;
        if (!restart)
          throw new RigError('the rig did not start its broker, and cannot restart it', true);
        await outage('broker', () =>
          restart(async () => {
            await timeline.waitFor(() => !gateway.status().healthy);
            await whileDown?.();
          }),
        );
      },
      restartGateway: (whileDown) =>
        outage('gateway', async () => {
          await gateway.close();
          await whileDown?.();
          gateway = await startGateway();
        }),
      async saveEvidence(folder) {
        await mkdir(folder, { recursive: true });
        await writeFile(join(folder, 'seed.txt'), `${seed}\n`);
        await writeFile(join(folder, 'log.txt'), `${journal.lines().join('\n')}\n`);
        await writeFile(join(folder, 'air.pcap'), airCapture(steps.frames, ids));
      },
      close: () => cleanup.run(),
    };
  });
}
