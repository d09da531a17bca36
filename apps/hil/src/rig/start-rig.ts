import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError, quote, requireNumber } from '@motewise/core';
import { allFinished, Cleanup } from '../cleanup.js';
import { createConsoleNode } from '../console/console-node.js';
import type { Boards } from '../drivers/open-boards.js';
import { openCaptureFile } from '../evidence/capture-file.js';
import { timelinePage } from '../evidence/page.js';
import { PCAP_HEADER, PcapEncoder } from '../evidence/pcap.js';
import { hasSerialRadio } from '../file/rig-boards.js';
import type { RigSpec } from '../file/rig-file.js';
import { RigError } from '../rig-error.js';
import { createAirFaults } from './air-faults.js';
import { AirLog } from './air-log.js';
import { Air } from './air.js';
import { joinChips, runFreely } from './chip-air.js';
import { startConsoles } from './consoles.js';
import { Floor } from './floor.js';
import { Journal } from './journal.js';
import { LockStep } from './lock-step.js';
import { startNetwork } from './network.js';
import type { Rig, RigOptions } from './rig.js';
import { createPlainTimeline } from './timeline.js';
import { SLOT_MS } from './wait.js';

/** Resolves when every console is connected, and every node has joined. */
export function startRig(spec: RigSpec, boards: Boards, options: RigOptions): Promise<Rig> {
  const cleanup = new Cleanup();
  return cleanup.guard(async () => {
    const { seed = spec.seed, simulate = [], wiring, pcap } = options;
    requireNumber(seed, 'seed', { integer: true, min: 0, max: 2 ** 32 - 1 });
    const ids = spec.boards.map(({ id }) => id);
    function indexOf(id: string): number {
      if (ids.includes(id)) return ids.indexOf(id);
      throw new InputError(`has no board ${quote(String(id))}; it has ${ids.join(', ')}`, {
        item: 'rig',
      });
    }
    function lack(reason: string): never {
      options.onLack?.(reason);
      throw new RigError(reason, true);
    }
    const lackGateway = (): never => lack('the rig has no gateway, since its boards are consoles');
    for (const id of [...simulate, ...(typeof wiring === 'object' ? wiring : [])]) {
      indexOf(id);
      if (!boards.nodes.has(id)) lack(`board ${quote(id)} is only a console`);
    }

    const journal = new Journal();
    const radioIds = spec.network.nodes.map(({ id }) => id);
    const log = new AirLog(journal, pcap ? openCaptureFile(pcap, radioIds) : undefined);
    const air = new Air(new Floor(spec.network, spec.ranges, seed), seed);
    const steps = new LockStep(air, log, journal);
    const surroundings = { journal, floor: air.floor, lack };

    await boards.renode?.start(seed);
    const advance = boards.renode && joinChips(boards.renode, air, log);
    const isAwaited = spec.boards.some((each) => each.driver === 'renode' && hasSerialRadio(each));
    if (advance && !isAwaited) steps.advance = () => advance(SLOT_MS);
    const seats = await startConsoles(spec, boards.consoles, { steps, journal, seed }, cleanup);
    if (advance && isAwaited) cleanup.add(runFreely(advance));
    await allFinished(seats.map(async ({ radio }) => radio?.greet()));

    const parts = { ...surroundings, boards: boards.nodes, steps };
    const network =
      boards.nodes.size > 0
        ? await startNetwork(spec, { ...options, seed }, parts, cleanup)
        : undefined;
    const nodes = [
      ...(network?.nodes ?? []),
      ...seats.map((seat) => createConsoleNode(seat, surroundings)),
    ].sort((one, other) => indexOf(one.id) - indexOf(other.id));

    const rig: Rig = {
      ...(network?.timeline ?? createPlainTimeline(steps, lackGateway)),
      ...createAirFaults(air, journal, indexOf),
      seed,
      networkKey: spec.networkKey,
      isMesh: network?.isMesh ?? false,
      get slot() {
        return journal.slot;
      },
      nodes,
      get sink() {
        return nodes[indexOf(spec.sink ?? lackGateway())];
      },
      node: (id) => nodes[indexOf(id)],
      get gateway() {
        return (network ?? lackGateway()).gateway();
      },
      frames: log.frames,
      taken: steps.taken,
      get collisions() {
        return air.collisions;
      },
      restartBroker: async (whileDown) => (network ?? lackGateway()).restartBroker(whileDown),
      restartGateway: async (whileDown) => (network ?? lackGateway()).restartGateway(whileDown),
      async saveEvidence(folder) {
        const packets = new PcapEncoder(radioIds).encode(log.frames);
        await mkdir(folder, { recursive: true });
        await writeFile(join(folder, 'seed.txt'), `${seed}\n`);
        await writeFile(join(folder, 'log.txt'), `${journal.lines().join('\n')}\n`);
        await writeFile(join(folder, 'air.pcap'), [PCAP_HEADER, packets]);
      },
      async savePage(file, about) {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, timelinePage(journal.entries, { ...about, ids, seed }));
      },
      close: () => cleanup.run(),
    };
    // Printing or copying a rig must not count as asking for what it lacks.
    const hidden = { enumerable: false };
    return network ? rig : Object.defineProperties(rig, { sink: hidden, gateway: hidden });
  });
}
