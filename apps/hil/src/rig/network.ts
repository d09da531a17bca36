// The part of a rig that speaks Motewise's protocol: its boards, the bridge, the broker and the gateway.
import type { Gateway, GatewaySettings } from '@motewise/gateway';
import { allFinished, type Cleanup } from '../cleanup.js';
import type { Board } from '../drivers/board.js';
import { startSimulatedBoard } from '../drivers/simulated.js';
import type { RigSpec } from '../file/rig-file.js';
import { RigError } from '../rig-error.js';
import type { LockStep } from './lock-step.js';
import { createRigNode, type NodeSurroundings, type RigNode } from './rig-node.js';
import type { Rig, RigOptions, Timeline } from './rig.js';
import { Seat } from './seat.js';
import { startServices } from './services.js';
import { createTimeline } from './timeline.js';
import { waitFor } from './wait.js';

const CONNECT_MS = 20_000;
/** A mesh joins at the pace of the boards' slots, and learns of a start from beacons, of which some collide. */
const MESH_SETTINGS: GatewaySettings = { settleMs: 8000, leadSlots: 160 };

export interface MotewiseNetwork extends Pick<Rig, 'isMesh' | 'restartBroker' | 'restartGateway'> {
  readonly timeline: Timeline;
  readonly nodes: readonly RigNode[];
  readonly gateway: () => Gateway;
}

export interface NetworkParts extends Pick<NodeSurroundings, 'journal' | 'floor' | 'lack'> {
  readonly boards: ReadonlyMap<string, Board>;
  readonly steps: LockStep;
}

/** Resolves when every board has joined and has confirmed the survey, which takes no slots unless there is a mesh. */
export async function startNetwork(
  spec: RigSpec,
  options: RigOptions & { readonly seed: number },
  { boards, steps, ...surroundings }: NetworkParts,
  cleanup: Cleanup,
): Promise<MotewiseNetwork> {
  const { journal, lack } = surroundings;
  const { seed, simulate = [], wiring = spec.wiring } = options;
  const isMeshed = (id: string): boolean =>
    id !== spec.sink && wiring !== 'direct' && (wiring === 'mesh' || !wiring.includes(id));
  const isMesh = [...boards.keys()].some(isMeshed);

  const { broker, bridge, startGateway } = await startServices(
    spec,
    { seed, ...(isMesh && MESH_SETTINGS), ...options.gateway },
    journal,
    cleanup,
  );
  const seats = spec.network.nodes.flatMap(({ id }, at) => {
    const own = boards.get(id);
    if (!own) return [];
    const board = simulate.includes(id) ? startSimulatedBoard() : own;
    if (board !== own) cleanup.add(board.close);
    const setup = {
      id,
      address: at + 1,
      sink: id === spec.sink,
      seed,
      boot: 1,
      meshed: isMeshed(id),
    };
    return new Seat(board, setup, bridge, journal);
  });
  cleanup.add(() => allFinished(seats.map((seat) => seat.close())));
  await allFinished(seats.map((seat) => seat.attach(seat.setup)));
  const unreachable = (): RigError =>
    new RigError('the broker cannot be reached: check `broker` in the rig file');
  await waitFor(() => seats.every(({ isOnline }) => isOnline), CONNECT_MS, unreachable);

  let gateway = await startGateway();
  cleanup.add(() => gateway.close());
  for (const seat of seats) steps.addSeat(seat);
  const [sink] = seats.filter(({ setup }) => setup.sink);
  const timeline = createTimeline({ steps, journal, bridge, sink, gateway: () => gateway, isMesh });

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
    createRigNode(seat, { ...surroundings, sensors: steps.sensors, settle }),
  );
  // A sink alone has nothing to survey.
  await (seats.length === 1
    ? settle()
    : timeline.waitFor(() => gateway.status().phase === 'surveying'));

  return {
    timeline,
    isMesh,
    nodes,
    gateway: () => gateway,
    async restartBroker(whileDown) {
      const restart =
        broker.restart ?? lack('the rig did not start its broker, and cannot restart it');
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
  };
}
